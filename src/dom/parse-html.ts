import { parseFragment as parse5Fragment, Parser } from 'parse5';
import { checkLimit, DEFAULT_LIMITS, type Limits } from '../base/limits.js';
import { DomDocument, type DomElement, type DomNode } from './node.js';
import { QuickTokenizer, RunTokenizer } from './quick-tokenizer.js';
import { attachShadowRoots } from './shadow-trees.js';
import { createAdapter, type Nodes } from './tree-adapter.js';

export interface ParseOptions {
  readonly url?: string;
  /** Where it differs from `url`, as in a `srcdoc` frame. */
  readonly baseUrl?: string;
  readonly encoding?: string;
  /** Record where each element stands in the text. Several times slower. */
  readonly positions?: boolean;
  /** A `srcdoc` document is never in quirks mode. */
  readonly srcdoc?: boolean;
  readonly limits?: Limits;
}

/** https://html.spec.whatwg.org/multipage/parsing.html, with scripting off. */
export function parseHtml(text: string, options: ParseOptions = {}): DomDocument {
  const limits = options.limits ?? DEFAULT_LIMITS;
  checkLimit(limits, 'htmlBytes', text.length);
  const markup = text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
  const document = new DomDocument(options.url, options.encoding);
  const treeAdapter = createAdapter(document, limits, text.length - markup.length);
  const parser = new Parser<Nodes>({ treeAdapter, scriptingEnabled: false, sourceCodeLocationInfo: options.positions });
  parser.tokenizer = new (options.positions ? RunTokenizer : QuickTokenizer)(parser.options, parser);
  parser.tokenizer.write(markup, true);
  if (options.srcdoc) document.mode = 'no-quirks';
  document.baseUrl = options.baseUrl ?? document.url;
  if (/<base\s/i.test(markup)) applyBaseElement(document);
  if (/shadowrootmode/i.test(markup)) attachShadowRoots(document);
  document.sourceText = text;
  return document;
}

/** The nodes that `text` gives as the `innerHTML` of `context`. They have no parent yet. */
export function parseFragment(text: string, context: DomElement, limits: Limits = DEFAULT_LIMITS): DomNode[] {
  checkLimit(limits, 'htmlBytes', text.length);
  const treeAdapter = createAdapter(context.ownerDocument, limits, 0);
  const { children } = parse5Fragment<Nodes>(context, text, { treeAdapter, scriptingEnabled: false });
  for (const node of children) node.parent = null;
  return children;
}

function applyBaseElement(document: DomDocument): void {
  const base = document.descendants().find((element) => element.isHtml('base') && element.hasAttribute('href'));
  const href = base?.getAttribute('href');
  if (href && URL.canParse(href, document.baseUrl)) document.baseUrl = new URL(href, document.baseUrl).href;
}
