// SVG files. The library checks that they are well formed; entities and namespaces are done here.
import { parseXml, XmlElement, XmlError, XmlProcessingInstruction, XmlText } from '@rgrove/parse-xml';
import { checkpoint } from '../base/checkpoint.js';
import { QuoinError } from '../base/errors.js';
import { checkLimit, type Limits, withinStack } from '../base/limits.js';
import {
  type Attribute,
  DomDocument,
  DomElement,
  type DomParent,
  DomText,
  HTML_NAMESPACE,
  SVG_NAMESPACE,
} from './node.js';

const XLINK_NAMESPACE = 'http://www.w3.org/1999/xlink';
const DECLARATION = /<!ENTITY\s+([^\s%"'<>]+)\s+(?:"([^"]*)"|'([^']*)')\s*>/g;
const LITERAL_OR_REFERENCE = /<!\[CDATA\[.*?(?:\]\]>|$)|<!--.*?(?:-->|$)|&([^\s&;<#]+);/gs;
const PSEUDO_ATTRIBUTE = /\b(href|type|media|title)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;

const malformed = (reason: string, cause?: unknown): QuoinError =>
  new QuoinError('INVALID_INPUT', `damaged SVG picture: ${reason}`, { cause });

/** Only those that the file itself spells out: an external entity is never read. They may hold markup. */
function expandEntities(text: string, limits: Limits): string {
  const subsetStart = text.indexOf('<!ENTITY');
  const subsetLength = subsetStart < 0 ? -1 : text.slice(subsetStart).search(/\]\s*>/);
  if (subsetLength < 0) return text;
  const bodyStart = subsetStart + subsetLength;
  const declared = new Map<string, string>();
  for (const [, name, double, single] of text.slice(subsetStart, bodyStart).matchAll(DECLARATION))
    if (!declared.has(name)) declared.set(name, double ?? single);
  let expanded = 0;
  const expand = (part: string, open: readonly string[]): string =>
    part.replace(LITERAL_OR_REFERENCE, (written, name: string) => {
      const value = declared.get(name);
      if (value === undefined) return written;
      if (open.includes(name)) throw malformed(`the entity "${name}" holds itself`);
      checkLimit(limits, 'nestingDepth', open.length);
      checkLimit(limits, 'entityExpansion', (expanded += value.length));
      checkpoint();
      // Quotes that are no part of a tag must not end the attribute that the reference stands in.
      const safe = value.includes('<') ? value : value.replaceAll('"', '&quot;').replaceAll("'", '&apos;');
      return expand(safe, [...open, name]);
    });
  return text.slice(0, bodyStart) + expand(text.slice(bodyStart), []);
}

class TreeBuilder {
  private elements = 0;

  constructor(
    private readonly document: DomDocument,
    private readonly limits: Limits,
  ) {}

  /** `outer` holds namespaces by prefix, with the default one under the empty string. */
  add(source: XmlElement, parent: DomParent, outer: ReadonlyMap<string, string>, depth: number): DomElement {
    checkLimit(this.limits, 'elements', ++this.elements);
    checkLimit(this.limits, 'nestingDepth', depth);
    checkpoint();
    const written = Object.entries(source.attributes);
    let namespaces = outer;
    for (const [name, value] of written) {
      if (name !== 'xmlns' && !name.startsWith('xmlns:')) continue;
      if (namespaces === outer) namespaces = new Map(outer);
      (namespaces as Map<string, string>).set(name.slice('xmlns:'.length), value);
    }
    const attributes = written.map(([name, value]): Attribute => {
      const isLink = name.endsWith(':href') && namespaces.get(name.split(':')[0]) === XLINK_NAMESPACE;
      return { name: isLink ? 'xlink:href' : name, value };
    });
    const colon = source.name.indexOf(':');
    const namespace = namespaces.get(source.name.slice(0, Math.max(0, colon))) ?? '';
    const element = attach(new DomElement(this.document, source.name.slice(colon + 1), namespace, attributes), parent);
    for (const child of source.children) {
      if (child instanceof XmlElement) this.add(child, element, namespaces, depth + 1);
      else if (child instanceof XmlText) attach(new DomText(this.document, child.text), element);
    }
    return element;
  }
}

function attach<Node extends DomElement | DomText>(node: Node, parent: DomParent): Node {
  node.parent = parent;
  parent.children.push(node);
  return node;
}

/** The `<link>` that means the same as `<?xml-stylesheet?>`. */
function linkFor({ content }: XmlProcessingInstruction, document: DomDocument): DomElement {
  const attributes = [...content.matchAll(PSEUDO_ATTRIBUTE)].map(([, name, a, b]) => ({ name, value: a ?? b }));
  return new DomElement(document, 'link', HTML_NAMESPACE, [{ name: 'rel', value: 'stylesheet' }, ...attributes]);
}

/** Throws `INVALID_INPUT` for anything but well-formed XML with an `<svg>` at its root. */
export function parseSvg(text: string, url: string | undefined, limits: Limits): DomDocument {
  const document = new DomDocument(url);
  withinStack(() => {
    let parsed;
    try {
      parsed = parseXml(expandEntities(text.trimStart(), limits));
    } catch (error) {
      throw error instanceof XmlError ? malformed(error.message.split('\n')[0], error) : error;
    }
    // Chromium refuses a root without a namespace, but what it stands for is plain.
    const root = new TreeBuilder(document, limits).add(parsed.root!, document, new Map([['', SVG_NAMESPACE]]), 1);
    if (root.localName !== 'svg' || root.namespace !== SVG_NAMESPACE) throw malformed('its root is no <svg> element');
    for (const node of parsed.children)
      if (node instanceof XmlProcessingInstruction && node.name === 'xml-stylesheet')
        attach(linkFor(node, document), root);
  });
  return document;
}
