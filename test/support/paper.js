import { startParsing } from '../../render/pdf/pdfjs/load.ts';
import { engine } from './page.js';

/** Pages of 200 by 100 px without margins, which hold five lines. */
export function openOnPaper(body, options = {}) {
  const html = `<!doctype html><style>body{margin:0;font:16px/20px Arial}p,h1{margin:0;font:inherit}</style>${body}`;
  return engine.open({ html }, { paper: { width: 200, height: 100 }, margin: 0, ...options });
}

export const lines = (count) => Array.from({ length: count }, (_, index) => `<p>${index + 1}</p>`).join('');

export const pagesOf = (page, selector) => page.querySelectorAll(selector).map(({ pageNumbers }) => pageNumbers.join());

/** The pieces of text on each page of the PDF, in the order in which they are drawn. */
export async function printedText(page, options) {
  const task = startParsing(new Uint8Array(await page.toBuffer('pdf', options)), undefined, () => {});
  const pdf = await task.promise;
  const texts = [];
  for (let number = 1; number <= pdf.numPages; number++) {
    const { items } = await (await pdf.getPage(number)).getTextContent();
    texts.push(items.flatMap(({ str }) => str.trim() || []).join(' '));
  }
  await task.destroy();
  return texts;
}
