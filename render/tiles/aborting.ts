import { setImmediate } from 'node:timers/promises';
import { QuoinError } from '../../src/base/errors.js';

const abortError = (signal: AbortSignal): QuoinError =>
  new QuoinError('ABORTED', 'Tiling was interrupted', { cause: signal.reason });

/** Lets timers, signals and other requests have their turn between two steps of drawing. */
export async function pause(signal?: AbortSignal): Promise<void> {
  await setImmediate();
  if (signal?.aborted) throw abortError(signal);
}

/** Stops waiting for work that cannot itself be stopped. */
export function unlessAborted<Result>(work: Promise<Result>, signal?: AbortSignal): Promise<Result> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const stop = (): void => reject(abortError(signal));
    if (signal.aborted) stop();
    signal.addEventListener('abort', stop);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', stop));
  });
}
