import { createEngine } from '../../render/index.js';
import { decode } from './pixels.js';

export const engine = await createEngine({ systemFonts: false });

export const [WHITE, RED, LIME, BLUE] = [[255, 255, 255, 255], [255, 0, 0, 255], [0, 255, 0, 255], [0, 0, 255, 255]];

export function open(body, options) {
  return engine.open({ html: `<!doctype html><style>body{margin:0}</style>${body}` }, { width: 200, height: 200, ...options });
}

export async function pictureOf(page, options) {
  return decode(await page.toBuffer('png', options));
}

export async function draw(body, options) {
  return pictureOf(await open(body, options));
}
