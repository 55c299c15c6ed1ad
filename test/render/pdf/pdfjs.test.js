import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { RecordingCanvas, RecordingCanvasFactory } from '../../../render/pdf/recording/canvas.ts';
import { PlainMatrix } from '../../../render/pdf/recording/dom-matrix.ts';
import { FilterFactory } from '../../../render/pdf/recording/filters.ts';
import { Path } from '../../../render/pdf/recording/path.ts';

const modules = readFileSync('node_modules/pdfjs-dist/build/pdf.mjs', 'utf8').split(/^;\/\/ \.\/src\/display\//m);
const drawingCode = modules.filter((text) => /^(canvas|pattern_helper)\.js/.test(text)).join('');
const pathCode = /^function makePathFromDrawOPS[^]*?^}/m.exec(modules.join(''))[0];

/** pdf.js adds the first itself, and calls the second only for a viewer's high-contrast colours. */
const NOT_OURS = ['_removeMirroring', 'addHCMFilter'];

test.each([
  ['context', /(?:ctx|context)\??\.(\w+)\(/gi, new RecordingCanvas(1, 1), 'createPattern'],
  ['canvas factory', /canvasFactory\.(\w+)\(/gi, new RecordingCanvasFactory(), 'reset'],
  ['filter factory', /filterFactory\.(\w+)\(/gi, new FilterFactory(), 'addLuminosityFilter'],
  ['path', /\b(?:\w*Path|path|clip|region)\.(\w+)\(/g, new Path(), 'bezierCurveTo'],
  ['matrix', /\.(\w+Self)\(/g, new PlainMatrix(), 'invertSelf'],
])('our %s has each method that pdf.js draws with', (_, call, ours, example) => {
  const called = new Set(Array.from((drawingCode + pathCode).matchAll(call), ([, name]) => name));
  expect(called).toContain(example);
  expect([...called].filter((name) => typeof ours[name] !== 'function' && !NOT_OURS.includes(name))).toEqual([]);
});

test('drawing a PDF adds nothing to the globals or the built-ins', () => {
  const script = `
    const { createEngine } = await import('./dist/index.js');
    const owners = [globalThis, process, Promise, Math, URL, Uint8Array, Object, Object.getPrototypeOf(Object.getPrototypeOf([].keys())), ...[Object, Promise, String, Map, Set, Array, ArrayBuffer, Uint8Array].map((type) => type.prototype)];
    const names = () => owners.flatMap((owner, at) => Reflect.ownKeys(owner).map((name) => at + String(name)));
    const before = new Set(names());
    const pdf = await (await createEngine()).openPdf({ file: 'fixtures/pdf/annotations.pdf' });
    await (await pdf.page(1)).toBuffer('raw');
    console.log(JSON.stringify(names().filter((name) => !before.has(name))));`;
  expect(JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', script]))).toEqual([]);
});
