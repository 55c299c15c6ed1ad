// Loads pdf.js into a Node process that it does not expect, and leaves the process as it was.
import { createRequire } from 'node:module';
import path from 'node:path';
import type { PDFDocumentLoadingTask } from 'pdfjs-dist';
import type { Warn } from '../../src/base/warnings.js';
import { TurnQueue } from '../turn-queue.js';
import type { PageMeter } from './page-cost.js';
import { RecordingCanvasFactory } from './recording/canvas.js';
import { PlainMatrix } from './recording/dom-matrix.js';
import { FilterFactory } from './recording/filters.js';
import { Path } from './recording/path.js';

export type Pdfjs = typeof import('pdfjs-dist');

interface PdfjsWorker {
  readonly WorkerMessageHandler: { initializeFromPort(port: Port): void };
}

export interface Message {
  readonly action?: string;
  readonly data?: unknown;
  readonly stream?: number;
  readonly reason?: { readonly message: string };
  readonly chunk?: { readonly fnArray?: unknown[]; readonly argsArray?: unknown[]; readonly length?: number };
}

const require = createRequire(import.meta.url);
const STREAM_ERROR = 5;

/** Sets properties, and returns the way to put them back. */
function override(target: object, values: Record<string, unknown>): () => void {
  const before = Object.keys(values).map((name) => [name, Object.getOwnPropertyDescriptor(target, name)] as const);
  Object.assign(target, values);
  return () => {
    for (const [name, descriptor] of before) {
      if (descriptor) Object.defineProperty(target, name, descriptor);
      else Reflect.deleteProperty(target, name);
    }
  };
}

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

/** Joins the two halves of pdf.js in one thread. */
class Port {
  private readonly listeners = new Set<(event: { data: Message }) => void>();

  constructor(private readonly watcher: ParseWatcher) {}

  addEventListener(
    _type: string,
    listener: (event: { data: Message }) => void,
    options?: { signal?: AbortSignal },
  ): void {
    this.listeners.add(listener);
    options?.signal?.addEventListener('abort', () => this.listeners.delete(listener));
  }

  postMessage(message: Message, transfer?: ArrayBuffer[]): void {
    const { meter } = this.watcher;
    if (meter) message = meter.pass(message);
    const { chunk } = message;
    // Cloning the operators would take a third of the parsing time and double their memory.
    const data =
      chunk?.fnArray && chunk.argsArray
        ? { ...message, chunk: { ...chunk, fnArray: [...chunk.fnArray], argsArray: [...chunk.argsArray] } }
        : structuredClone(message, { transfer: transfer ?? [] });
    if (message.stream === STREAM_ERROR) this.watcher.failed(message.reason?.message ?? 'unknown error');
    // By way of the event loop, so that a long parse leaves timers and signals running.
    setImmediate(() => {
      for (const listener of this.listeners) listener({ data });
    });
  }
}

export interface ParseWatcher {
  /** A page's content broke off. pdf.js would draw what it has and report success. */
  failed(reason: string): void;
  /** Set while a page is parsed within a bound on memory. */
  meter?: PageMeter;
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

/** pdf.js has one channel for warnings, the console. Returns the way to stop listening. */
export function divertWarnings(warn: Warn): () => void {
  const print = console.warn;
  return override(console, {
    warn(...parts: unknown[]) {
      const [text] = parts;
      if (typeof text === 'string' && text.startsWith('Warning: ') && new Error().stack?.includes('pdfjs-dist')) {
        warn({ code: 'PDF', message: text.slice('Warning: '.length) });
      } else print(...parts);
    },
  });
}

const turns = new TurnQueue();

/** Runs pdf.js for one document at a time, so that each warning reaches the document that caused it. */
export function takeTurn<Result>(warn: Warn, work: () => Promise<Result>): Promise<Result> {
  return turns.run(() => {
    const stop = divertWarnings(warn);
    // The parser needs one to trace the bitmaps of Type 3 glyphs.
    const takeBack = override(globalThis, { DOMMatrix: globalThis.DOMMatrix ?? PlainMatrix });
    return work().finally(stop).finally(takeBack);
  });
}
