// A document's metadata as XMP. ISO 32000-1, section 14.3.2.
import { addTo } from '../../../../../src/base/maps.js';
import type { PdfOutputOptions } from '../../../../../src/page/pdf/options.js';
import type { Description } from '../../../../../src/paint/document-parts.js';
import { withExtensionSchemas } from './extension-schemas.js';
import { invalidXmp, keyOf, NAMESPACES, node, readProperties, serialize, type XmpNode } from './properties.js';

export const PRODUCER = 'Quoin';

const inAnyLanguage = (text: string): XmpNode[] => [
  node('rdf:Alt', [node('rdf:li', text, node('xml:lang', 'x-default'))]),
];
const isClaim = ({ namespace }: XmpNode): boolean =>
  namespace === NAMESPACES.pdfaid || namespace === NAMESPACES.pdfuaid;

function ownProperties(description: Description, { pdfa, pdfua }: PdfOutputOptions): XmpNode[] {
  const { title, author, subject, keywords, language } = description;
  const date = description.date?.toISOString().replace(/\.\d+/, '');
  return [
    title && node('dc:title', inAnyLanguage(title)),
    author && node('dc:creator', [node('rdf:Seq', [node('rdf:li', author)])]),
    subject && node('dc:description', inAnyLanguage(subject)),
    language && node('dc:language', [node('rdf:Bag', [node('rdf:li', language)])]),
    keywords && node('pdf:Keywords', keywords),
    node('pdf:Producer', PRODUCER),
    date && [node('xmp:CreateDate', date), node('xmp:ModifyDate', date)],
    pdfa && [node('pdfaid:part', pdfa[0]), node('pdfaid:conformance', pdfa[1].toUpperCase())],
    pdfua && node('pdfuaid:part', '1'),
  ].flatMap((property) => property || []);
}

/** A property of the caller's takes the place of ours, but may claim no standard that was not checked. */
function merged(own: readonly XmpNode[], given: readonly XmpNode[]): XmpNode[] {
  const byKey = new Map(own.map((property) => [keyOf(property), property]));
  const schemas = given.filter(({ namespace }) => namespace === NAMESPACES.pdfaExtension);
  for (const property of given.filter((each) => !schemas.includes(each))) {
    if (!isClaim(property)) byKey.set(keyOf(property), property);
    else if (byKey.get(keyOf(property))?.content !== String(property.content).trim())
      throw invalidXmp(`claims a standard with ${property.prefix}:${property.name}: use the option pdfa or pdfua`);
  }
  return [...byKey.values(), ...schemas];
}

export function xmpPacket(description: Description, options: PdfOutputOptions): string {
  const properties = merged(ownProperties(description, options), options.xmp ? readProperties(options.xmp) : []);
  const byNamespace = new Map<string, XmpNode[]>();
  for (const property of options.pdfa ? withExtensionSchemas(properties) : properties)
    addTo(byNamespace, property.namespace, property);
  const descriptions = [...byNamespace.values()].map((each) => node('rdf:Description', each, node('rdf:about', '')));
  return (
    '<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>\n<x:xmpmeta xmlns:x="adobe:ns:meta/">\n' +
    `${serialize(node('rdf:RDF', descriptions))}</x:xmpmeta>\n<?xpacket end="r"?>`
  );
}
