// The properties of an XMP packet, and how the caller's are read. ISO 16684-1.
import { parseXml, XmlElement, XmlText } from '@rgrove/parse-xml';
import { messageOf, QuoinError } from '../../../../../src/base/errors.js';
import { escapeXml } from '../../../../../src/base/escape.js';

export const NAMESPACES = {
  rdf: 'http://www.w3.org/1999/02/22-rdf-syntax-ns#',
  dc: 'http://purl.org/dc/elements/1.1/',
  xmp: 'http://ns.adobe.com/xap/1.0/',
  pdf: 'http://ns.adobe.com/pdf/1.3/',
  pdfaid: 'http://www.aiim.org/pdfa/ns/id/',
  pdfuaid: 'http://www.aiim.org/pdfua/ns/id/',
  pdfaExtension: 'http://www.aiim.org/pdfa/ns/extension/',
  pdfaSchema: 'http://www.aiim.org/pdfa/ns/schema#',
  pdfaProperty: 'http://www.aiim.org/pdfa/ns/property#',
};

/** An element or an attribute, with its namespace worked out. */
export interface XmpNode {
  readonly prefix: string;
  readonly name: string;
  readonly namespace: string;
  readonly attributes: readonly XmpNode[];
  readonly content: string | readonly XmpNode[];
}

const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
const PROLOGUE = /^\s*<\?xml\s.*?\?>/s;

export const invalidXmp = (reason: string): QuoinError => new QuoinError('INVALID_ARGUMENT', `xmp ${reason}`);
export const keyOf = ({ namespace, name }: XmpNode): string => namespace + name;
export const childrenOf = ({ content }: XmpNode): readonly XmpNode[] => (typeof content === 'string' ? [] : content);

export function node(
  qualified: `${keyof typeof NAMESPACES | 'xml'}:${string}`,
  content: XmpNode['content'],
  ...attributes: XmpNode[]
): XmpNode {
  return resolved(qualified, { ...NAMESPACES, xml: XML_NAMESPACE }, content, attributes);
}

function resolved(
  qualified: string,
  scope: Record<string, string>,
  content: XmpNode['content'],
  attributes: readonly XmpNode[] = [],
): XmpNode {
  const [name, prefix = ''] = qualified.split(':').reverse();
  if (!prefix || !Object.hasOwn(scope, prefix))
    throw invalidXmp(`has ${qualified}, whose prefix is missing or not declared`);
  return { prefix, name, namespace: scope[prefix], attributes, content };
}

function read(element: XmlElement, outer: Record<string, string>): XmpNode {
  const scope = { ...outer };
  const given = Object.entries(element.attributes);
  for (const [name, value] of given) if (name.startsWith('xmlns:')) scope[name.slice('xmlns:'.length)] = value;
  const attributes = given
    .filter(([name]) => name.includes(':') && !name.startsWith('xmlns:'))
    .map(([name, value]) => resolved(name, scope, value));
  const children = element.children.filter((child) => child instanceof XmlElement);
  const text = element.children.map((child) => (child instanceof XmlText ? child.text : '')).join('');
  if (children.length > 0 && text.trim()) throw invalidXmp(`has text outside a property: ${text.trim().slice(0, 40)}`);
  return resolved(
    element.name,
    scope,
    children.length > 0 ? children.map((child) => read(child, scope)) : text,
    attributes,
  );
}

function propertiesIn(parent: XmpNode): XmpNode[] {
  return childrenOf(parent).flatMap((child) => {
    if (keyOf(child) === `${NAMESPACES.rdf}RDF` || child.name === 'xmpmeta') return propertiesIn(child);
    if (keyOf(child) !== `${NAMESPACES.rdf}Description`)
      throw invalidXmp(`must hold rdf:Description elements, not ${child.prefix}:${child.name}`);
    const isProperty = ({ namespace }: XmpNode): boolean => namespace !== NAMESPACES.rdf && namespace !== XML_NAMESPACE;
    return [...child.attributes.filter(isProperty), ...childrenOf(child)];
  });
}

/** From `rdf:Description` elements, with or without the packet around them. */
export function readProperties(text: string): XmpNode[] {
  let root: XmlElement;
  try {
    root = parseXml(`<rdf:RDF>${text.replace(PROLOGUE, '').trim()}</rdf:RDF>`).root!;
  } catch (error) {
    throw invalidXmp(`is not well-formed XML: ${messageOf(error).split('\n')[0]}`);
  }
  const tree = read(root, { ...NAMESPACES, xml: XML_NAMESPACE });
  if (typeof tree.content === 'string' && tree.content.trim()) throw invalidXmp('must hold rdf:Description elements');
  return propertiesIn(tree);
}

/** `scope` has the prefixes that are declared around it. */
export function serialize(
  element: XmpNode,
  scope: Record<string, string> = { xml: XML_NAMESPACE },
  indent = '',
): string {
  const { prefix, name, attributes, content } = element;
  const inner = { ...scope };
  let start = `${prefix}:${name}`;
  for (const each of attributes) start += ` ${each.prefix}:${each.name}="${escapeXml(String(each.content))}"`;
  // Declared for the children too, where the simplest readers look for them.
  const children = childrenOf(element);
  const declared = new Set<string>();
  for (const each of [element, ...attributes, ...children]) {
    if (inner[each.prefix] !== each.namespace && !declared.has(each.prefix))
      start += ` xmlns:${each.prefix}="${escapeXml((inner[each.prefix] = each.namespace))}"`;
    declared.add(each.prefix);
  }
  const body =
    typeof content === 'string'
      ? escapeXml(content)
      : `\n${children.map((child) => serialize(child, inner, `${indent} `)).join('')}${indent}`;
  return `${indent}<${start}>${body}</${prefix}:${name}>\n`;
}
