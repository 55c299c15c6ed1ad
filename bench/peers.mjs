// The peers that are libraries, each as a function from HTML text to the bytes of a PNG or a PDF.
import { readFileSync } from 'node:fs';
import { fromHtml } from '@takumi-rs/helpers/html';
import { ensureSystemPackages } from '../scripts/system-packages.mjs';

ensureSystemPackages(['fonts-liberation']);

/**
 * The font that the pages name, and Takumi's fastest by a little. The Arimo that Quoin carries has the same advances,
 * but eight times as much in OpenType layout tables, which cost Takumi up to a tenth on the article. Wider gaps
 * between the two fonts vanish when they take turns in one process. The version matters more: 2.16 takes over twice as
 * long as 2.17 with either font.
 */
const FONTS = Object.entries({ Regular: 400, Bold: 700 }).map(([face, weight]) => ({
  name: 'Liberation Sans',
  weight,
  data: readFileSync(`/usr/share/fonts/truetype/liberation/LiberationSans-${face}.ttf`),
}));

async function withFonts(renderer) {
  for (const font of FONTS) await renderer.registerFont(font);
  return renderer;
}

export async function startTakumi() {
  const { Renderer } = await import('@takumi-rs/core');
  const renderer = await withFonts(new Renderer());
  return (html, size) => {
    const { node, css } = fromHtml(html);
    return renderer.render(node, { ...size, css });
  };
}

/** Untagged, as Quoin's are by default. */
export async function startTakumiPdf() {
  const { PdfRenderer } = await import('takumi-pdf');
  const renderer = await withFonts(new PdfRenderer());
  return (html) => {
    const { node, css } = fromHtml(html);
    return renderer.render(node, { css, size: 'letter', margin: 48, tagged: false });
  };
}

export async function startSatori() {
  const { Resvg } = await import('@resvg/resvg-js');
  const { default: satori } = await import('satori');
  const { html: toTree } = await import('satori-html');
  return async (html, size) => {
    const svg = await satori(toTree(html), { ...size, fonts: FONTS });
    return new Resvg(svg, { font: { loadSystemFonts: false } }).render().asPng();
  };
}
