// PDF/A wants a description of every property that XMP of 2005 did not know. ISO 19005-2, section 6.6.2.3.
import { addTo } from '../../../../../src/base/maps.js';
import { childrenOf, invalidXmp, keyOf, NAMESPACES, node, type XmpNode } from './properties.js';

const SCHEMAS = `${NAMESPACES.pdfaExtension}schemas`;
const ADOBE_SCHEMAS =
  /^http:\/\/ns\.adobe\.com\/(xap\/1\.0\/(rights\/|mm\/|bj\/|t\/pg\/)?|xmp\/1\.0\/DynamicMedia\/|pdf\/1\.3\/|(photoshop|camera-raw-settings|tiff)\/1\.0\/|exif\/1\.0\/(aux\/)?)$/;
/** The properties of Dublin Core, by the kind of array that each is. */
const DUBLIN_CORE = {
  text: ['coverage', 'format', 'identifier', 'source'],
  Alt: ['description', 'rights', 'title'],
  Seq: ['creator', 'date'],
  Bag: ['contributor', 'language', 'publisher', 'relation', 'subject', 'type'],
};

const nameOf = ({ prefix, name }: XmpNode): string => `${prefix}:${name}`;
const isText = ({ content, attributes }: XmpNode): boolean => typeof content === 'string' && attributes.length === 0;
const record = (...fields: XmpNode[]): XmpNode => node('rdf:li', fields, node('rdf:parseType', 'Resource'));

function fieldsIn(parent: XmpNode, key: string): string[] {
  return [...parent.attributes, ...childrenOf(parent)].flatMap((child) =>
    keyOf(child) === key ? String(child.content).trim() : fieldsIn(child, key),
  );
}

function checkDublinCore(property: XmpNode): void {
  const kind = Object.entries(DUBLIN_CORE).find(([, names]) => names.includes(property.name))?.[0];
  if (!kind) throw invalidXmp(`has ${nameOf(property)}, which Dublin Core lacks and PDF/A so forbids`);
  if ((childrenOf(property)[0]?.name ?? 'text') !== kind)
    throw invalidXmp(`has ${nameOf(property)}, which PDF/A needs as ${kind === 'text' ? kind : `an rdf:${kind}`}`);
}

function schemaOf(properties: readonly XmpNode[]): XmpNode {
  const [{ namespace, prefix }] = properties;
  const described = properties.map((property) => {
    if (!isText(property))
      throw invalidXmp(
        `has ${nameOf(property)}, which is not plain text: for PDF/A, describe it in pdfaExtension:schemas`,
      );
    const isOurs = namespace === NAMESPACES.pdfuaid;
    return record(
      node('pdfaProperty:name', property.name),
      node('pdfaProperty:valueType', isOurs && property.name === 'part' ? 'Integer' : 'Text'),
      node('pdfaProperty:category', isOurs ? 'internal' : 'external'),
      node('pdfaProperty:description', nameOf(property)),
    );
  });
  return record(
    node('pdfaSchema:schema', namespace),
    node('pdfaSchema:namespaceURI', namespace),
    node('pdfaSchema:prefix', prefix),
    node('pdfaSchema:property', [node('rdf:Seq', described)]),
  );
}

/** The properties, with one list of schemas: those that are given, and one for each namespace that lacks its own. */
export function withExtensionSchemas(all: readonly XmpNode[]): XmpNode[] {
  const properties = all.filter((property) => keyOf(property) !== SCHEMAS);
  const given = all
    .filter((property) => keyOf(property) === SCHEMAS)
    .flatMap(childrenOf)
    .flatMap(childrenOf);
  const described = new Map(
    given.map((schema) => [
      fieldsIn(schema, `${NAMESPACES.pdfaSchema}namespaceURI`)[0],
      fieldsIn(schema, `${NAMESPACES.pdfaProperty}name`),
    ]),
  );
  const lacking = new Map<string, XmpNode[]>();
  for (const property of properties) {
    const { namespace, name } = property;
    if (namespace === NAMESPACES.dc) checkDublinCore(property);
    else if (namespace === NAMESPACES.pdfaid || ADOBE_SCHEMAS.test(namespace)) continue;
    else if (!described.has(namespace)) addTo(lacking, namespace, property);
    else if (!described.get(namespace)!.includes(name))
      throw invalidXmp(`has ${nameOf(property)}, which its schema in pdfaExtension:schemas leaves out`);
  }
  const schemas = [...given, ...[...lacking.values()].map(schemaOf)];
  return schemas.length > 0 ? [...properties, node('pdfaExtension:schemas', [node('rdf:Bag', schemas)])] : properties;
}
