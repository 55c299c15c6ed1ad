// Each template is drawn by Satori 0.29, which next/og ships, and by `quoin/og`.
import { readFileSync } from 'node:fs';
import { createElement as h } from 'react';
import satori from 'satori';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { ImageResponse } from '../../render/og.ts';
import { decode, largestDifference } from '../support/pixels.js';
import { TEMPLATES } from '../support/og-templates.js';

const face = (name, family, file, weight) => ({
  name,
  weight,
  data: readFileSync(`node_modules/@expo-google-fonts/${family.toLowerCase()}/${file}/${family}_${file}.ttf`),
});
const OPTIONS = {
  width: 400,
  height: 240,
  fonts: [face('Mono', 'Cousine', '400Regular', 400), face('Book', 'Tinos', '700Bold', 700)],
};
const BLUR = 4;
/** Of 255, after the blur. Yoga rounds boxes to whole pixels, and an edge that is off by one stays below this. */
const ALLOWED = 48;

async function blurred(file) {
  const flat = await sharp(file).flatten({ background: 'white' }).toBuffer();
  return decode(await sharp(flat).blur(BLUR).png().toBuffer());
}

test.each(Object.entries(TEMPLATES))('%s', async (_, content) => {
  const template = h('div', { style: { display: 'flex', width: '100%', height: '100%', fontSize: 24 } }, content);
  const theirs = Buffer.from(await satori(template, OPTIONS));
  const ours = Buffer.from(await new ImageResponse(template, OPTIONS).arrayBuffer());
  const [a, b] = await Promise.all([theirs, ours].map(blurred));
  expect(a.data.some((value) => value < 200)).toBe(true);
  expect(largestDifference(a.data, b.data)).toBeLessThan(ALLOWED);
});
