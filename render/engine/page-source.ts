import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { QuoinError } from '../../src/base/errors.js';
import { checkLimit, type Limits } from '../../src/base/limits.js';
import type { Warn } from '../../src/base/warnings.js';
import { type JsxElement, type JsxOptions, jsxToDocument } from '../../src/dom/jsx.js';
import type { DomDocument } from '../../src/dom/node.js';
import { parseHtml } from '../../src/dom/parse-html.js';
import { sniffFormat } from '../images/sniff.js';
import { readSvg } from '../images/svg-file.js';
import { decodeHtml } from '../resources/decode-text.js';
import { readInput } from '../resources/read-input.js';
import { findReact } from './react-internals.js';

/** `html` as bytes is decoded as a file would be. */
export type PageSource =
  { readonly file: string | URL } | { readonly html: string | Uint8Array } | { readonly jsx: JsxElement };

export interface ReadSource {
  readonly document: DomDocument;
  /** The folder that the page may read from. */
  readonly root: string | undefined;
}

/** Without the name to go by, an `<svg>` may as well be the start of a page: only a whole SVG document counts. */
function isSvgFile(name: string, bytes: Uint8Array): boolean {
  if (/\.(?:svg|x?html?)$/i.test(name)) return /svg$/i.test(name);
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const firstTag = /<([a-z]+)([^>]*)/i.exec(file.toString('latin1', 0, 4096));
  const end = file.toString('latin1', Math.max(0, file.length - 256));
  return firstTag?.[1] === 'svg' && firstTag[2].includes('xmlns=') && /<\/svg>\s*$/.test(end);
}

function parseBytes(name: string, bytes: Uint8Array, url: string | undefined, limits: Limits, warn: Warn): DomDocument {
  checkLimit(limits, 'htmlBytes', bytes.length);
  const format = sniffFormat(bytes);
  if (format && format !== 'svg')
    throw new QuoinError('UNSUPPORTED_FORMAT', `${name} is a ${format.toUpperCase()} file, not HTML`);
  if ((format ?? 'svg') === 'svg' && isSvgFile(name, bytes)) return readSvg(url, bytes, limits);
  const { text, encoding, problem } = decodeHtml(bytes);
  if (problem) warn({ code: 'ENCODING', message: problem, file: url });
  return parseHtml(text, { url, encoding, limits });
}

export async function readSource(
  source: PageSource,
  options: { root?: string; baseUrl?: string } & Pick<JsxOptions, 'onElement'>,
  limits: Limits,
  warn: Warn,
): Promise<ReadSource> {
  const { root, baseUrl, onElement } = options;
  const given = typeof source === 'object' && source ? source : {};
  if ('file' in given && (typeof given.file === 'string' || given.file instanceof URL)) {
    const file = path.resolve(given.file instanceof URL ? fileURLToPath(given.file) : given.file);
    const document = parseBytes(
      String(given.file),
      readInput(given.file, limits, 'htmlBytes'),
      baseUrl ?? pathToFileURL(file).href,
      limits,
      warn,
    );
    return { document, root: root ?? path.dirname(file) };
  }
  const url = baseUrl ?? (root === undefined ? undefined : pathToFileURL(path.resolve(root) + path.sep).href);
  if ('jsx' in given && given.jsx)
    return { document: await jsxToDocument(given.jsx, { url, limits, findReact, onElement }), root };
  if ('html' in given && typeof given.html === 'string')
    return { document: parseHtml(given.html, { url, limits }), root };
  if ('html' in given && given.html instanceof Uint8Array)
    return { document: parseBytes('The input', given.html, url, limits, warn), root };
  throw new QuoinError('INVALID_ARGUMENT', 'The source must be { file }, { html } or { jsx }');
}
