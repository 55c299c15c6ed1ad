import { expect, test } from 'vitest';
import { engine, open } from '../../support/page.js';

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('');
/** Twelve levels, each of which holds ten references to the one before. */
const pyramid = (name, reference) =>
  times(12, (i) => `<${name} id=a${i + 1}>${reference(`#a${i}`).repeat(10)}</${name}>`);
const limits = { svgElements: 5000, entityExpansion: 10_000 };
const ENTITIES = `<!DOCTYPE svg [<!ENTITY a0 "">${times(12, (i) => `<!ENTITY a${i + 1} "${`&a${i};`.repeat(10)}">`)}]><svg>&a12;</svg>`;

test.each([
  ['svgElements', pyramid('g', (id) => `<use href=${id} />`)],
  [
    'svgElements',
    `${pyramid('mask', (id) => `<rect width=9 height=9 mask="url(${id})" />`)}<circle r=9 mask="url(#a12)" />`,
  ],
  [
    'svgElements',
    `${pyramid('marker', (id) => `<path d="M0 0H1" marker-end="url(${id})" />`)}<line marker-end="url(#a12)" />`,
  ],
  ['svgDashes', '<path d="M0 9H800" stroke=red stroke-dasharray=.001 />'.repeat(9)],
  [
    'filterPixels',
    '<filter id=f x=-1e5 y=-1e5 width=2e5 height=2e5><feDisplacementMap scale=1e6 /></filter><circle r=9 filter="url(#f)" />',
  ],
  ['entityExpansion', `<image href="data:image/svg+xml,${encodeURIComponent(ENTITIES)}" />`],
])('a drawing that explodes meets %s', async (limit, content) => {
  await expect(engine.render(`<svg>${content}</svg>`, { limits })).rejects.toThrow(`limits.${limit}`);
});

test('a timeout stops a slow filter', async () => {
  const filter = `<filter id=f>${'<feGaussianBlur stdDeviation=1 />'.repeat(5000)}</filter>`;
  const html = `<svg width=500 height=500>${filter}<rect width=500 height=500 filter="url(#f)" /></svg>`;
  await expect(engine.render(html, { timeout: 200 })).rejects.toMatchObject({ code: 'TIMEOUT' });
});

test('a hit test takes countless dashes as solid', async () => {
  const page = await open('<svg><path d="M0 9H99" stroke=red stroke-width=9 stroke-dasharray=1e-9 /></svg>');
  expect(page.elementFromPoint(9, 9).localName).toBe('path');
});

test('dashes far along a line that dwarfs them come to an end', async () => {
  const html = '<svg><path d="M-1e17 9H99" stroke=red stroke-dasharray="1e11 9" /></svg>';
  expect(await engine.render(html, { width: 9, height: 9, format: 'raw' })).toHaveLength(9 * 9 * 4);
});
