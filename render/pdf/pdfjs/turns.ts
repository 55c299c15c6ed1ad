import { host } from '#pdfjs';
import type { Warn } from '../../../src/base/warnings.js';
import { TurnQueue } from '../../base/turn-queue.js';
import type { PageMeter } from '../page-cost.js';
import type { SubstituteFonts } from '../recording/substitute-fonts.js';

/** Whose work pdf.js is doing. Its decoders and warnings know nothing of documents. */
export interface Turn {
  readonly warn: Warn;
  readonly fonts?: SubstituteFonts;
  /** Set while a page is parsed within a bound on memory. */
  readonly meter?: PageMeter;
}

const turns = new TurnQueue();
let current: Turn | undefined;

host.warn = (message) => current?.warn({ code: 'PDF', message });

export function currentTurn(): Turn | undefined {
  return current;
}

/** Runs pdf.js for one document at a time. */
export function takeTurn<Result>(turn: Turn, work: () => Promise<Result>): Promise<Result> {
  return turns.run(() => {
    current = turn;
    return work().finally(() => (current = undefined));
  });
}

/** Work that does not wait can be done in the middle of another's turn. */
export function interruptTurn<Result>(turn: Turn, work: () => Result): Result {
  const interrupted = current;
  current = turn;
  try {
    return work();
  } finally {
    current = interrupted;
  }
}
