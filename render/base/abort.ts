import { messageOf, QuoinError } from '../../src/base/errors.js';

/** In milliseconds. A timer set for longer would fire at once. */
export const LONGEST_TIMER = 2 ** 31 - 1;

export function abortError({ reason }: AbortSignal): QuoinError {
  if (reason instanceof QuoinError) return reason;
  return new QuoinError(
    reason?.name === 'TimeoutError' ? 'TIMEOUT' : 'ABORTED',
    `Loading was stopped: ${messageOf(reason)}`,
    { cause: reason },
  );
}

/** For work that may not heed the signal. */
export function untilAborted<Value>(
  promise: Promise<Value>,
  signal?: AbortSignal,
  errorOf = abortError,
): Promise<Value> {
  if (!signal) return promise;
  return new Promise((resolve, reject) => {
    const stop = (): void => reject(errorOf(signal));
    if (signal.aborted) stop();
    signal.addEventListener('abort', stop);
    promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', stop));
  });
}
