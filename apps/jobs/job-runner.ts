import { fileURLToPath } from 'node:url';
import workerpool, { type Pool } from 'workerpool';
import { messageOf, QuoinError } from '../../src/base/errors.js';
import type { JobCall, Outcome } from './jobs.js';
import { OUT_OF_MEMORY_SIGNAL } from './watchdog.js';

const SCRIPT = fileURLToPath(new URL('job-process.cjs', import.meta.url));
/** The collector should work hard before the watchdog has reason to act. */
const HEAP_SHARE = 0.75;
/** On a large machine V8 lets garbage grow to four times what lives. Twice keeps memory flat, at the same speed. */
const HEAP_GROWTH = '--heap-growing-percent=100';
/** Node fires a longer one at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** The process died of something that may have nothing to do with its job. */
export class ProcessLostError extends QuoinError {}

/** Runs one job at a time in a child process, and starts another process when that one is gone. */
export class JobRunner {
  /** A job that each new process runs first, on nobody's time. */
  rehearsal: JobCall | undefined;
  private readonly child: Pool;
  private pid: number | undefined;

  constructor(
    private readonly maxMemory: number,
    private readonly onReplace: () => void,
  ) {
    const execArgv = [`--max-old-space-size=${Math.ceil((HEAP_SHARE * maxMemory) / 2 ** 20)}`, HEAP_GROWTH];
    this.child = workerpool.pool(SCRIPT, {
      workerType: 'process',
      maxWorkers: 1,
      forkArgs: [String(maxMemory)],
      forkOpts: { serialization: 'advanced', execArgv },
    });
  }

  async run(call: JobCall, timeout: number): Promise<unknown> {
    let timer: NodeJS.Timeout | undefined;
    let isLate = false;
    let outcome: Outcome;
    try {
      const pid = await this.livePid();
      // Only SIGKILL stops a job that never yields.
      timer = setTimeout(() => (isLate = sendSignal(pid, 'SIGKILL')), Math.min(timeout, LONGEST_TIMER));
      outcome = (await this.child.exec('run', [call])) as Outcome;
    } catch (cause) {
      this.forgetProcess();
      throw isLate ? new QuoinError('TIMEOUT', `The job took longer than ${timeout} ms`) : this.explainDeath(cause);
    } finally {
      clearTimeout(timer);
    }
    if ('result' in outcome) return outcome.result;
    throw new QuoinError(outcome.code, outcome.message);
  }

  async close(): Promise<void> {
    await this.child.terminate(true);
  }

  /** A process that died while it was idle costs no job. */
  private async livePid(): Promise<number> {
    if (this.pid !== undefined && !sendSignal(this.pid, 0)) {
      this.forgetProcess();
      // The library learns of the death from a call that fails.
      await this.child.exec('pid').catch(() => {});
    }
    if (this.pid === undefined && this.rehearsal) await this.child.exec('run', [this.rehearsal]);
    return (this.pid ??= (await this.child.exec('pid')) as number);
  }

  private forgetProcess(): void {
    this.pid = undefined;
    this.onReplace();
  }

  private explainDeath(cause: unknown): QuoinError {
    const [, killer] = /signalCode: `(SIG\w+)`/.exec(messageOf(cause)) ?? [];
    // V8 aborts when its heap is full.
    if (killer === OUT_OF_MEMORY_SIGNAL || killer === 'SIGABRT')
      return new QuoinError(
        'LIMIT_EXCEEDED',
        `The job needs more than ${Math.round(this.maxMemory / 1e6)} MB of memory`,
      );
    return new ProcessLostError('RENDER_FAILED', `The job's process died${killer ? ` of ${killer}` : ''}`, { cause });
  }
}

/** False if there is no such process. */
function sendSignal(pid: number, name: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(pid, name);
  } catch {
    return false;
  }
}
