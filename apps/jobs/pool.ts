import { availableParallelism } from 'node:os';
import { detectDeviceMemory } from '../../render/base/device-memory.js';
import type { EngineOptions } from '../../render/index.js';
import { QuoinError } from '../../src/base/errors.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { JobRunner } from './job-runner.js';
import type { InputOf, JobCall, JobName, ResultOf } from './jobs.js';

export interface PoolOptions {
  /** Default: one for each core. */
  readonly processes?: number;
  /** Resident bytes of each process. Default: an equal share of most of device memory. */
  readonly maxMemory?: number;
  /** For a job once it has started, in milliseconds. Default: none. */
  readonly timeout?: number;
  readonly engine?: EngineOptions;
}

interface RunOptions {
  /** Takes the job out of the queue. One that has started runs on. */
  readonly signal?: AbortSignal;
  /** Jobs with the same number go to the same process, and so meet the same caches. */
  readonly affinity?: number;
  readonly engine?: EngineOptions;
}

interface Waiter {
  readonly wanted: JobRunner | undefined;
  start(runner: JobRunner): void;
}

/** Unless told otherwise, there are fewer processes than cores where each would have less than this. */
const LEAST_MEMORY = 384 * 2 ** 20;
/** The rest of the device's memory is for the parent and the system. */
const POOL_MEMORY_SHARE = 0.75;
/** An engine's caches come to about 5% of the memory that it is told of, and so to a fifth of a process's. */
const CACHE_HEADROOM = 4;

/** Child processes, each started when first needed, and the jobs that wait for them in order. */
export class JobPool {
  readonly size: number;
  /** How many processes have died or been killed. */
  replaced = 0;
  private readonly runners: JobRunner[];
  private readonly idle: JobRunner[];
  private readonly waiters = new Set<Waiter>();
  private readonly deviceMemory: number;
  private isPaused = false;

  constructor(private readonly options: PoolOptions) {
    const deviceMemory = detectDeviceMemory();
    const affordable = Math.max(1, Math.floor(deviceMemory / LEAST_MEMORY));
    this.size = options.processes ?? Math.min(availableParallelism(), affordable);
    const equalShare = Math.floor((POOL_MEMORY_SHARE * deviceMemory) / this.size);
    const maxMemory = options.maxMemory ?? Math.max(LEAST_MEMORY, equalShare);
    this.deviceMemory = Math.min(deviceMemory, CACHE_HEADROOM * maxMemory);
    this.runners = Array.from({ length: this.size }, () => new JobRunner(maxMemory, () => this.replaced++));
    this.idle = [...this.runners];
  }

  get running(): number {
    return this.size - this.idle.length;
  }

  get waiting(): number {
    return this.waiters.size;
  }

  async run<Name extends JobName>(name: Name, input: InputOf<Name>, options: RunOptions = {}): Promise<ResultOf<Name>> {
    const call = this.callOf(name, input, options.engine);
    const runner = await this.acquire(options);
    try {
      return (await runner.run(call, this.options.timeout ?? Infinity)) as ResultOf<Name>;
    } finally {
      this.release(runner);
    }
  }

  /**
   * Starts every process, and has it and its successors load the engine before they take a job.
   * Settings that no job could run with, such as an unreadable font, fail here.
   */
  async warmUp(): Promise<void> {
    const input = { source: { html: 'Quoin' }, options: { width: 64, height: 32, limits: DEFAULT_LIMITS } };
    for (const runner of this.runners) runner.rehearsal = this.callOf('render', input);
    await Promise.all(this.runners.map((_, affinity) => this.run('layout', input, { affinity })));
  }

  /** While it is paused, no job starts. */
  setPaused(isPaused: boolean): void {
    if (isPaused === this.isPaused) return;
    this.isPaused = isPaused;
    for (const runner of this.idle.splice(0)) this.release(runner);
  }

  async close(): Promise<void> {
    await Promise.all(this.runners.map((runner) => runner.close()));
  }

  private callOf(name: JobName, input: unknown, engine?: EngineOptions): JobCall {
    return { name, input, engine: { deviceMemory: this.deviceMemory, ...this.options.engine, ...engine } };
  }

  private acquire({ signal, affinity }: RunOptions): Promise<JobRunner> {
    const wanted = affinity === undefined ? undefined : this.runners[affinity % this.size];
    const index = wanted ? this.idle.indexOf(wanted) : this.idle.length - 1;
    if (index >= 0 && !this.isPaused) return Promise.resolve(this.idle.splice(index, 1)[0]);
    return new Promise((start, reject) => {
      const waiter = { wanted, start };
      const leave = (): void => {
        if (this.waiters.delete(waiter)) reject(new QuoinError('ABORTED', 'The job was given up before it started'));
      };
      this.waiters.add(waiter);
      if (signal?.aborted) leave();
      signal?.addEventListener('abort', leave);
    });
  }

  private release(runner: JobRunner): void {
    for (const waiter of this.isPaused ? [] : this.waiters) {
      if (waiter.wanted && waiter.wanted !== runner) continue;
      this.waiters.delete(waiter);
      return waiter.start(runner);
    }
    this.idle.push(runner);
  }
}
