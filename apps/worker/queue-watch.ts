import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { QuoinError } from '../../src/base/errors.js';
import { redisError } from './redis.js';

const CHECK_MS = 500;
/** After a restart of Redis, workers take a moment to find it again. */
const CHECKS_BEFORE_WORKERS_ARE_GONE = 4;

/** Looks after a waiting submitter: it tells when no worker is left, and gives up on a Redis that stays out of use. */
export class QueueWatch {
  private readonly ending = new AbortController();
  /** Its reason is the error for every job that is not done. */
  readonly signal = this.ending.signal;
  /** Counted in checks, so that time in which this process was busy or suspended is not held against Redis. */
  private checksSinceAnswer = 0;
  private checksWithoutWorker = 0;
  private hasToldOfNoWorker = false;
  private refusal: QuoinError | undefined;
  private readonly timer: NodeJS.Timeout;

  constructor(
    private readonly redis: Redis,
    private readonly queue: Queue,
    private readonly timeout: number,
  ) {
    setMaxListeners(0, this.signal);
    this.timer = setInterval(() => this.judge(), CHECK_MS);
    void this.keepAsking();
  }

  stop(reason = new QuoinError('CLOSED', 'The queue is closed')): void {
    clearInterval(this.timer);
    this.ending.abort(reason);
  }

  private judge(): void {
    if (this.checksSinceAnswer++ * CHECK_MS < Math.max(this.timeout, 2 * CHECK_MS)) return;
    const cause = this.refusal?.message ?? `Redis has not answered for ${this.timeout / 1000} s`;
    this.stop(new QuoinError('IO_ERROR', `Not done: ${cause}`));
  }

  private async keepAsking(): Promise<void> {
    for (let isFirst = true; !this.signal.aborted; isFirst = false) {
      try {
        // Hosted Redis may refuse to list its clients.
        this.noteWorkers(await this.queue.getWorkersCount().catch(() => 1), isFirst);
        // A write, since a Redis that is full or read-only still answers a ping.
        await this.redis.set(`quoin:${this.queue.name}:probe`, '', 'PX', CHECK_MS);
        [this.checksSinceAnswer, this.refusal] = [0, undefined];
      } catch (error) {
        this.refusal = redisError(error);
      }
      await sleep(CHECK_MS, undefined, { ref: false });
    }
  }

  private noteWorkers(count: number, isFirst: boolean): void {
    this.checksWithoutWorker = count > 0 ? 0 : this.checksWithoutWorker + 1;
    if (count > 0) this.hasToldOfNoWorker = false;
    if (count > 0 || this.hasToldOfNoWorker || this.signal.aborted) return;
    if (!isFirst && this.checksWithoutWorker < CHECKS_BEFORE_WORKERS_ARE_GONE) return;
    this.hasToldOfNoWorker = true;
    const when = isFirst ? 'yet' : 'any more';
    console.error(`No worker is on the queue "${this.queue.name}" ${when}; the jobs will wait for quoin worker.`);
  }
}
