import { type DomDocument, type DomElement, type DomNode, type DomParent, HTML_NAMESPACE } from './node.js';

const VOID = /^(?:area|base|basefont|bgsound|br|col|embed|frame|hr|img|input|keygen|link|meta|param|source|track|wbr)$/;
const RAW_TEXT = /^(?:style|script|xmp|iframe|noembed|noframes|plaintext)$/;
const DROPS_FIRST_NEWLINE = /^(?:pre|textarea|listing)$/;
const ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\u00a0': '&nbsp;',
  '\r': '&#13;',
};

const holdsRawText = ({ namespace, localName }: DomElement): boolean =>
  namespace === HTML_NAMESPACE && RAW_TEXT.test(localName);
const escape = (text: string, special: RegExp): string => text.replace(special, (char) => ESCAPES[char]);
const contentsOf = (parent: DomParent): readonly DomNode[] =>
  ((parent.type === 'element' && parent.templateContent) || parent).children;

/** Raw text has no escapes. A backslash, which CSS and scripts read past, keeps it from closing its own element. */
function rawText(text: string, { localName }: DomElement): string {
  return localName === 'plaintext' ? text : text.replace(new RegExp(`</(?=${localName}[\\s/>])`, 'gi'), '<\\/');
}

/** https://html.spec.whatwg.org/multipage/parsing.html#serialising-html-fragments, made to parse back to the same tree. */
function serialize(nodes: readonly DomNode[]): string {
  let html = '';
  const pending: (DomNode | string)[] = nodes.toReversed();
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (typeof node === 'string') html += node;
    else if (node.type === 'comment') html += `<!--${node.data}-->`;
    else if (node.type === 'text') html += escape(node.data, /[&<>\u00a0\r]/g);
    else {
      const attributes = node.attributes.map(({ name, value }) => ` ${name}="${escape(value, /[&<>"\u00a0\r]/g)}"`);
      const [name, children] = [node.localName, contentsOf(node)];
      const isHtml = node.namespace === HTML_NAMESPACE;
      html += `<${name}${attributes.join('')}>`;
      if (isHtml && VOID.test(name)) continue;
      if (isHtml && DROPS_FIRST_NEWLINE.test(name) && children[0]?.type === 'text' && children[0].data.startsWith('\n'))
        html += '\n';
      pending.push(`</${name}>`);
      if (holdsRawText(node)) html += rawText(node.textContent, node);
      else for (let i = children.length - 1; i >= 0; i--) pending.push(children[i]);
    }
  }
  return html;
}

export function innerHtml(parent: DomParent): string {
  if (parent.type === 'document') return doctypeOf(parent) + serialize(parent.children);
  return holdsRawText(parent) ? parent.textContent : serialize(contentsOf(parent));
}

/** Of a document, the whole text with its doctype. */
export function outerHtml(node: DomNode | DomParent): string {
  return node.type === 'document' ? innerHtml(node) : serialize([node]);
}

/** With its identifiers, which decide the document's mode. */
function doctypeOf({ doctype }: DomDocument): string {
  if (!doctype) return '';
  const { name, publicId, systemId } = doctype;
  const identifiers = [publicId, systemId].filter(Boolean).map((id) => (id.includes('"') ? ` '${id}'` : ` "${id}"`));
  if (identifiers.length === 0) return `<!DOCTYPE ${name}>`;
  return `<!DOCTYPE ${name} ${publicId ? 'PUBLIC' : 'SYSTEM'}${identifiers.join('')}>`;
}
