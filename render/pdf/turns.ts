import type { Warn } from '../../src/base/warnings.js';
import { TurnQueue } from '../base/turn-queue.js';
import { override } from './override.js';
import { PlainMatrix } from './recording/dom-matrix.js';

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
