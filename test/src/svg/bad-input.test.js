import { expect, test } from 'vitest';
import { engine, open } from '../../support/page.js';

test('a timeout stops a slow filter', async () => {
  const filter = `<filter id=f>${'<feGaussianBlur stdDeviation=1 />'.repeat(5000)}</filter>`;
  const html = `<svg width=500 height=500>${filter}<rect width=500 height=500 filter="url(#f)" /></svg>`;
  await expect(engine.render(html, { timeout: 200 })).rejects.toMatchObject({ code: 'TIMEOUT' });
});

test('of a long strip that is tiled, only what shows is worked out', async () => {
  const filter = '<filter id=f x=0 y=0 width=1e7 height=9><feFlood flood-color=red height=2 /><feTile/></filter>';
  const html = `<body style="margin:0"><svg>${filter}<rect width=9 height=9 filter="url(#f)" /></svg>`;
  expect([...(await engine.render(html, { width: 1, height: 9, format: 'raw' })).subarray(-4)]).toEqual([
    255, 0, 0, 255,
  ]);
});

test('a hit test takes countless dashes as solid', async () => {
  const page = await open('<svg><path d="M0 9H99" stroke=red stroke-width=9 stroke-dasharray=1e-9 /></svg>');
  expect(page.elementFromPoint(9, 9).localName).toBe('path');
});

test('dashes far along a line that dwarfs them come to an end', async () => {
  const html = '<svg><path d="M-1e17 9H99" stroke=red stroke-dasharray="1e11 9" /></svg>';
  expect(await engine.render(html, { width: 9, height: 9, format: 'raw' })).toHaveLength(9 * 9 * 4);
});
