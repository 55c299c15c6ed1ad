import { execFileSync } from 'node:child_process';
import { inflateSync } from 'node:zlib';
import { ensureSystemPackages } from '../../scripts/system-packages.mjs';
import { engine, fromPackages } from './page.js';

export const installPoppler = () => ensureSystemPackages(['poppler-utils']);

export const poppler = (tool, input, ...args) => execFileSync(tool, args, { input, maxBuffer: 2 ** 26 });

/** One of fixtures/documents, on paper. */
export const openDocument = (name, from = engine) =>
  from.open({ file: `fixtures/documents/${name}.html` }, { paper: 'A4', root: '.', loader: fromPackages });

/** The file as text, with its deflated streams inflated. */
export function sourceOf(pdf) {
  return pdf
    .toString('latin1')
    .replace(/(?<=FlateDecode\/Length \d+>>\nstream\n).*?(?=\nendstream)/gs, (data) =>
      inflateSync(Buffer.from(data, 'latin1')).toString('latin1'),
    );
}

/** As Poppler reads it: a line for each tag, attribute and piece of text, indented by its depth. */
function tagsOf(pdf) {
  return String(poppler('pdfinfo', pdf, '-struct-text', '-'))
    .replace(/ \((block|inline)\)|:$| \d+ 0$/gm, '')
    .trimEnd();
}

/** Each tag as `Role(kids)`, with its text. */
export function structureOf(pdf) {
  const open = [];
  let text = '';
  for (const [, indent, line] of `${tagsOf(pdf)}\nEnd`.matchAll(/^( *)(.+)$/gm)) {
    for (; open.at(-1) >= indent.length; open.pop()) text += ')';
    if (line.startsWith('"')) text += line.slice(1, -1);
    else if (line.startsWith('/') || line === 'Object') text += `[${line.replaceAll('/', '')}]`;
    else {
      text += `${line}(`;
      open.push(indent.length);
    }
  }
  return text.slice('Document('.length, -')End('.length);
}
