import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { cbdtFont, gradientFont, layeredFont, sbixFont } from '../color-fonts.js';
import { busyPage, makePdf, stream } from '../pdf.js';
import { assertDraws, assertFiniteBoxes } from './pages.js';

const picture = () => sharp('fixtures/paint/controls.png').resize(48, 32);
const png = await picture().png().toBuffer();
const SVG = `<svg xmlns="http://www.w3.org/2000/svg" width="40" height="30" viewBox="0 0 40 30"><linearGradient id="g">
<stop offset="0.5" stop-color="red"/></linearGradient><path d="M1 1h20v20z" fill="url(#g)" stroke="blue"/><text y="20">a</text></svg>`;
const IMAGE_PDF = makePdf(
  {
    content: 'q 50 0 0 50 10 10 cm /I Do Q /G gs [3 2] 0 d 5 5 60 60 re W S /S sh',
    resources:
      '/XObject<</I 3 0 R>>/ExtGState<</G<</ca 0.5/BM/Multiply>>>>/Shading<</S<</ShadingType 2/ColorSpace/DeviceGray/Coords[0 0 90 90]/Function<</FunctionType 2/Domain[0 1]/N 1>>>>>>',
  },
  { objects: [stream('/Subtype/Image/Width 2/Height 2/ColorSpace/DeviceRGB/BitsPerComponent 8', 'abcdefghijkl')] },
);

const ORIGINALS = {
  font: {
    woff: readFileSync('node_modules/@fontsource/noto-sans-arabic/files/noto-sans-arabic-latin-400-normal.woff'),
    woff2: readFileSync('node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2'),
    layered: layeredFont(),
    gradient: gradientFont(),
    sbix: sbixFont(png, 32),
    cbdt: cbdtFont(png, 32),
  },
  image: {
    png,
    palette: await picture().png({ palette: true, progressive: true }).toBuffer(),
    jpeg: await picture().withMetadata({ orientation: 6 }).jpeg().toBuffer(),
    gif: await picture().gif().toBuffer(),
    webp: await picture().webp().toBuffer(),
    avif: await picture().avif().toBuffer(),
    tiff: await picture().tiff().toBuffer(),
    svg: Buffer.from(SVG),
    pdf: IMAGE_PDF,
  },
  pdf: { busy: makePdf(busyPage(120, 90)), image: IMAGE_PDF, locked: readFileSync('fixtures/pdf/password-quoin.pdf') },
};

/** Headers decide the most, so the start of the file, and of each table of a font, is altered most often. */
function placeToAlter(random, bytes) {
  const isSfnt = bytes.readUInt32BE(0) === 0x10000;
  const start = isSfnt && !random.oneIn(4) ? bytes.readUInt32BE(20 + 16 * random.below(bytes.readUInt16BE(4))) : 0;
  return (start + random.below(random.pick([40, 300, bytes.length]))) % bytes.length;
}

function damaged({ kind, name, edits, length }) {
  const bytes = Buffer.from(ORIGINALS[kind][name]);
  for (const [at, values] of edits) Buffer.from(values).copy(bytes, at);
  return bytes.subarray(0, length);
}

/** Fonts, images and PDFs that are cut short or altered. */
export const files = {
  make(random) {
    const kind = random.pick(Object.keys(ORIGINALS));
    const name = random.pick(Object.keys(ORIGINALS[kind]));
    const bytes = ORIGINALS[kind][name];
    const values = () =>
      random.pick([[random.below(256)], [0, 0], [255, 255], [127, 255, 255, 255], [...Buffer.from('99999')], [45]]);
    return {
      kind,
      name,
      edits: random.several(8, () => [placeToAlter(random, bytes), values()]),
      length: random.oneIn(5) ? random.below(bytes.length) : bytes.length,
      format: random.pick(['raw', 'raw', 'svg', 'pdf']),
      isGiven: random.oneIn(4),
    };
  },

  async run(input, { engine, createEngine }) {
    const data = damaged(input);
    if (input.kind === 'pdf') {
      const pdf = await engine.openPdf({ data }, { password: 'quoin' });
      try {
        await (await pdf.page(1)).toBuffer('raw', { clip: { x: 0, y: 0, width: 90, height: 90 } });
      } finally {
        await pdf.close();
      }
      return;
    }
    const isFont = input.kind === 'font';
    const html = isFont
      ? '<style>@font-face{font-family:f;src:url(test:file)}</style><p style="font:20px f,Arimo">A <u>fit</u> <b>é→</b><input style="font:inherit">'
      : '<img src="test:file"><p style="height:40px;background:url(test:file)">';
    const user = isFont && input.isGiven ? await createEngine({ fonts: [data], systemFonts: false }) : engine;
    const page = await user.open({ html }, { width: 120, height: 90, loader: () => data });
    try {
      assertFiniteBoxes(page);
      await assertDraws(page, input.format);
    } finally {
      page.close();
    }
  },
};
