// Loads pdf.js into a Node process that it does not expect, and leaves the process as it was.
import { createRequire } from 'node:module';
import path from 'node:path';
import type { PDFDocumentLoadingTask } from 'pdfjs-dist';
import { override } from './override.js';
import { type ParseWatcher, Port } from './port.js';
import { RecordingCanvasFactory } from './recording/canvas.js';
import { PlainMatrix } from './recording/dom-matrix.js';
import { FilterFactory } from './recording/filters.js';
import { Path } from './recording/path.js';

export type Pdfjs = typeof import('pdfjs-dist');

interface PdfjsWorker {
  readonly WorkerMessageHandler: { initializeFromPort(port: Port): void };
}

const require = createRequire(import.meta.url);

/** pdf.js looks these up as globals while it draws. */
export function lendDrawingGlobals(): () => void {
  return override(globalThis, { Path2D: Path, DOMMatrix: PlainMatrix });
}

function addMissingBuiltIns(): void {
  const add = (target: object, name: string, value: unknown): void => {
    if (!(name in target)) Object.defineProperty(target, name, { value, configurable: true, writable: true });
  };
  add(process, 'getBuiltinModule', require);
  add(Promise, 'withResolvers', () => {
    const settlers = {};
    const promise = new Promise((resolve, reject) => Object.assign(settlers, { resolve, reject }));
    return { promise, ...settlers };
  });
  add(ArrayBuffer.prototype, 'transferToFixedLength', function (this: ArrayBuffer, length = this.byteLength) {
    const bytes = new Uint8Array(length);
    bytes.set(new Uint8Array(this, 0, Math.min(length, this.byteLength)));
    return bytes.buffer;
  });
}

async function importPdfjs(): Promise<[Pdfjs, PdfjsWorker]> {
  addMissingBuiltIns();
  const { getBuiltinModule } = process;
  const undo = [
    lendDrawingGlobals(),
    // Its polyfills replace these three for corner cases that it never meets, and slow the whole process.
    override(Array.prototype, { push: Array.prototype.push }),
    override(JSON, { parse: JSON.parse, stringify: JSON.stringify }),
    // It would load a second native canvas, which costs memory and is of no use here.
    override(process, {
      getBuiltinModule: (name: string) =>
        name === 'module' && new Error().stack?.includes('pdfjs-dist')
          ? { createRequire: () => () => ({}) }
          : getBuiltinModule(name),
    }),
  ];
  try {
    const workerModule = 'pdfjs-dist/legacy/build/pdf.worker.mjs';
    const pdfjs: Pdfjs = await import('pdfjs-dist/legacy/build/pdf.mjs');
    Object.defineProperty(pdfjs.FeatureTest, 'isCanvasFilterSupported', { value: true });
    return [pdfjs, await import(workerModule)];
  } finally {
    for (const restore of undo) restore();
  }
}

let loading: Promise<[Pdfjs, PdfjsWorker]> | undefined;

export async function startParsing(
  data: Uint8Array,
  password: string | undefined,
  watcher: ParseWatcher,
): Promise<{ pdfjs: Pdfjs; task: PDFDocumentLoadingTask }> {
  const [pdfjs, { WorkerMessageHandler }] = await (loading ??= importPdfjs());
  const port = new Port(watcher);
  WorkerMessageHandler.initializeFromPort(port);
  const folder = (name: string): string =>
    `${path.join(path.dirname(require.resolve('pdfjs-dist/package.json')), name)}/`;
  const verbosity = pdfjs.VerbosityLevel.WARNINGS;
  const task = pdfjs.getDocument({
    data,
    password,
    verbosity,
    worker: pdfjs.PDFWorker.create({ port: port as unknown as Worker, verbosity }),
    CanvasFactory: RecordingCanvasFactory,
    FilterFactory,
    standardFontDataUrl: folder('standard_fonts'),
    cMapUrl: folder('cmaps'),
    iccUrl: folder('iccs'),
    wasmUrl: folder('wasm'),
  });
  return { pdfjs, task };
}
