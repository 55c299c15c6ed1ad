import { QuoinError } from '../../src/base/errors.js';
import { abortError, LONGEST_TIMER, untilAborted } from './abort.js';

export interface StopOptions {
  readonly signal?: AbortSignal;
  /** In milliseconds. */
  readonly timeout?: number;
}

/** When a job has to stop. Synchronous work asks it by `check`, as no timer can fire then. */
export class Deadline {
  private readonly endsAt: number;

  constructor(private readonly options: StopOptions) {
    const { timeout = Infinity } = options;
    if (!(timeout > 0))
      throw new QuoinError('INVALID_ARGUMENT', `timeout must be a number of milliseconds above 0, not ${timeout}`);
    this.endsAt = timeout === Infinity ? Infinity : performance.now() + timeout;
  }

  /** For the next step of the same job. */
  get remaining(): number {
    this.check();
    return this.left;
  }

  readonly check = (): void => {
    const { signal } = this.options;
    if (signal?.aborted) throw abortError(signal);
    if (this.left <= 0) throw this.timeoutError();
  };

  async race<Value>(work: Promise<Value>): Promise<Value> {
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<never>((_, reject) => {
      const { left } = this;
      if (left <= LONGEST_TIMER) timer = setTimeout(() => reject(this.timeoutError()), left);
    });
    try {
      return await untilAborted(Promise.race([work, late]), this.options.signal);
    } finally {
      clearTimeout(timer);
    }
  }

  /** Without a timeout the clock is never read, and Node need not load it. */
  private get left(): number {
    return this.endsAt === Infinity ? Infinity : this.endsAt - performance.now();
  }

  private timeoutError(): QuoinError {
    return new QuoinError('TIMEOUT', `The job took longer than its timeout of ${Math.round(this.options.timeout!)} ms`);
  }
}
