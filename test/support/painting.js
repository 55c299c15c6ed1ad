import { open } from './page.js';
import { decode } from './pixels.js';

export const [WHITE, RED, LIME, BLUE] = [
  [255, 255, 255, 255],
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
];

export async function pictureOf(page, options) {
  return decode(await page.toBuffer('png', options));
}

export async function draw(body, options) {
  return pictureOf(await open(body, options));
}
