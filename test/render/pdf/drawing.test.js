import { expect, test } from 'vitest';
import { createEngine } from '../../../render/index.ts';
import { makePdf, stream } from '../../support/pdf.js';
import { decode } from '../../support/tiles.js';

const engine = await createEngine();
const [RED, BLUE, BLACK, WHITE] = [
  [255, 0, 0, 255],
  [0, 0, 255, 255],
  [0, 0, 0, 255],
  [255, 255, 255, 255],
];

async function draw(page, { scale, clip, ...parts } = {}) {
  const pdf = await engine.openPdf({ data: makePdf(page, parts) });
  try {
    return { ...(await decode(await (await pdf.page(1)).toBuffer('png', { scale, clip }))), warnings: pdf.warnings };
  } finally {
    await pdf.close();
  }
}

test('the crop box and rotation decide what is drawn where', async () => {
  const picture = await draw({ content: '1 0 0 rg 20 20 10 10 re f', extra: '/CropBox[20 20 80 60]/Rotate 90' });
  expect([picture.width, picture.height, picture.at(5, 5), picture.at(15, 5)]).toEqual([40, 60, RED, WHITE]);
});

test("an annotation's appearance is drawn, and a script is not run", async () => {
  const picture = await draw(
    { extra: '/Annots[<</Subtype/Stamp/F 4/Rect[0 0 50 50]/AP<</N 3 0 R>>>>]' },
    {
      objects: [stream('/Subtype/Form/BBox[0 0 1 1]', '0 0 1 rg 0 0 1 1 re f')],
      catalog: '/OpenAction<</S/JavaScript/JS(globalThis.scriptRan = true)>>',
    },
  );
  expect([picture.at(25, 75), picture.at(75, 25), globalThis.scriptRan]).toEqual([BLUE, WHITE, undefined]);
});

test('a soft mask lets through what is under its light parts', async () => {
  const picture = await draw(
    { content: '/M gs 1 0 0 rg 0 0 100 100 re f', resources: '/ExtGState<</M<</SMask<</S/Luminosity/G 3 0 R>>>>>>' },
    {
      objects: [
        stream('/Subtype/Form/BBox[0 0 100 100]/Group<</S/Transparency/CS/DeviceGray>>', '1 g 0 0 50 100 re f'),
      ],
    },
  );
  expect([picture.at(25, 50), picture.at(75, 50)]).toEqual([RED, WHITE]);
});

test('a tiling pattern repeats', async () => {
  const cell = '/PatternType 1/PaintType 1/TilingType 1/BBox[0 0 20 20]/XStep 20/YStep 20/Resources<<>>';
  const picture = await draw(
    { content: '/Pattern cs /P scn 0 0 100 100 re f', resources: '/Pattern<</P 3 0 R>>' },
    { objects: [stream(cell, '0 0 1 rg 0 0 10 20 re f')] },
  );
  expect([5, 15, 85, 95].map((x) => picture.at(x, 50))).toEqual([BLUE, WHITE, BLUE, WHITE]);
});

test('a Type 3 glyph that is a bitmap is drawn', async () => {
  const font = '/Type/Font/Subtype/Type3/FontBBox[0 0 1 1]/FontMatrix[1 0 0 1 0 0]/FirstChar 97/LastChar 97/Widths[1]';
  const picture = await draw(
    { content: 'BT /T 100 Tf (a) Tj ET', fonts: `/T<<${font}/Encoding<</Differences[97/a]>>/CharProcs<</a 3 0 R>>>>` },
    { objects: [stream('', '1 0 0 0 1 1 d1 BI /W 8 /H 2 /IM true /F /AHx ID 0F0F> EI')] },
  );
  expect([picture.at(25, 50), picture.at(75, 50), 'DOMMatrix' in globalThis]).toEqual([BLACK, WHITE, false]);
});

test('an enlarged inline image keeps its hard pixels', async () => {
  const picture = await draw({
    content: '100 0 0 100 0 0 cm BI /W 2 /H 1 /CS /RGB /BPC 8 /F /AHx ID FF00000000FF> EI',
  });
  expect([picture.at(48, 50), picture.at(52, 50)]).toEqual([RED, BLUE]);
});

test('a standard font needs no embedding', async () => {
  const picture = await draw({ content: 'BT /F 100 Tf 0 10 Td (I) Tj ET' });
  expect([picture.at(14, 50), picture.at(30, 50)]).toEqual([BLACK, WHITE]);
});

test('a page of 60,000 px is sharp at both ends', async () => {
  // 0.24 pt is one pixel at 300 dpi.
  const page = { width: 144, height: 14400, content: '0 0.48 144 0.24 re f 0 14399.28 144 0.24 re f' };
  for (const y of [1, 59996]) {
    const picture = await draw(page, { scale: 300 / 72, clip: { x: 10, y, width: 1, height: 3 } });
    const levels = [0, 1, 2].map((row) => Math.round(picture.at(0, row)[0] / 32));
    expect(levels).toEqual([8, 0, 8]);
  }
});

test("pdf.js's warnings reach the user, and a page that they left blank is an error", async () => {
  const { warnings } = await draw({ content: '0 0 9 9 re f /Missing Do' });
  expect(warnings).toEqual([{ code: 'PDF', message: expect.stringContaining('XObject') }]);
  await expect(draw({ content: '/Missing Do' })).rejects.toMatchObject({ code: 'RENDER_FAILED' });
});

test('bytes that are no PDF, and a page that is not there, are named', async () => {
  await expect(engine.openPdf({ data: Buffer.from('hello') })).rejects.toMatchObject({ code: 'INVALID_INPUT' });
  const pdf = await engine.openPdf({ data: makePdf({}) });
  await expect(pdf.page(2)).rejects.toThrow('There is no page 2');
  await pdf.close();
  await expect(pdf.page(1)).rejects.toMatchObject({ code: 'CLOSED' });
});

test('an encrypted PDF opens with its password alone', async () => {
  const file = 'fixtures/pdf/password-quoin.pdf';
  await expect(engine.openPdf({ file })).rejects.toMatchObject({ code: 'PASSWORD_REQUIRED' });
  await expect(engine.openPdf({ file }, { password: 'coin' })).rejects.toThrow('is wrong');
  const pdf = await engine.openPdf({ file, password: 'quoin' });
  expect((await decode(await (await pdf.page(1)).toBuffer())).at(50, 50)).toEqual(RED);
  await pdf.close();
});
