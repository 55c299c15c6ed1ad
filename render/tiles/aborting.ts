import { setImmediate } from 'node:timers/promises';
import { QuoinError } from '../../src/base/errors.js';
import { untilAborted } from '../base/abort.js';

const interruption = (signal: AbortSignal): QuoinError =>
  new QuoinError('ABORTED', 'Tiling was interrupted', { cause: signal.reason });

/** Lets timers, signals and other requests have their turn between two steps of drawing. */
export async function pause(signal?: AbortSignal): Promise<void> {
  await setImmediate();
  if (signal?.aborted) throw interruption(signal);
}

/** Stops waiting for work that cannot itself be stopped. */
export function unlessAborted<Result>(work: Promise<Result>, signal?: AbortSignal): Promise<Result> {
  return untilAborted(work, signal, interruption);
}
