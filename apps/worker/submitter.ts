import { setTimeout as sleep } from 'node:timers/promises';
import { FlowProducer, type FlowJob, type Job, type JobsOptions, Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import type { Warning } from '../../render/index.js';
import { messageOf, QuoinError } from '../../src/base/errors.js';
import { failureFrom, type QueuedJob, RESULT_SECONDS } from './job-format.js';
import { connect, type QueueAddress } from './redis.js';

const POLL_MS = 100;
/** With the connection's pause between them, half a minute. */
const COMMAND_RETRIES = 60;
const JOB_OPTIONS = {
  attempts: 3,
  backoff: { type: 'fixed', delay: 500 },
  removeOnComplete: { age: RESULT_SECONDS },
  removeOnFail: { age: 24 * RESULT_SECONDS },
} satisfies JobsOptions;

/** Puts jobs on a queue, and waits for them by asking: unlike an event, an answer cannot be missed. */
export class Submitter {
  private readonly flows: FlowProducer;

  private constructor(
    readonly redis: Redis,
    private readonly queue: Queue,
  ) {
    this.flows = new FlowProducer({ connection: redis });
    // A command that a lost connection fails reports it.
    for (const emitter of [queue, this.flows] as NodeJS.EventEmitter[]) emitter.on('error', () => {});
  }

  static async open(address: QueueAddress): Promise<Submitter> {
    const connection = await connect(address.redis, COMMAND_RETRIES);
    const queue = new Queue(address.queue, { connection });
    const submitter = new Submitter(connection, queue);
    // Hosted Redis may refuse to list its clients.
    if ((await queue.getWorkersCount().catch(() => 1)) === 0)
      console.error(`No worker is on the queue "${address.queue}" yet; the jobs will wait for quoin worker.`);
    return submitter;
  }

  /** Resolves with the job's id and all warnings. It runs once its `parts` are done, and fails when one of them does. */
  async run(
    data: QueuedJob,
    parts: QueuedJob[] = [],
    onProgress?: (partsDone: number) => void,
  ): Promise<{ id: string; warnings: Warning[] }> {
    const node = (data: QueuedJob): FlowJob => ({
      name: data.kind,
      queueName: this.queue.name,
      data,
      opts: JOB_OPTIONS,
    });
    const children = parts.map((part) => ({ ...node(part), opts: { ...JOB_OPTIONS, failParentOnFailure: true } }));
    try {
      const { job } = await this.flows.add({ ...node(data), children });
      await this.untilDone(job, parts.length > 0 ? onProgress : undefined);
      const results = [...Object.values(await job.getChildrenValues()), (await this.reload(job.id!)).returnvalue];
      // Its page need not fill Redis for an hour.
      await job.remove().catch(() => {});
      return { id: job.id!, warnings: results.flatMap((result: { warnings: Warning[] }) => result.warnings) };
    } catch (cause) {
      throw cause instanceof QuoinError
        ? cause
        : new QuoinError('IO_ERROR', `Redis failed: ${messageOf(cause)}`, { cause });
    }
  }

  async close(): Promise<void> {
    await Promise.allSettled([this.queue.close(), this.flows.close()]);
    this.redis.disconnect();
  }

  private async untilDone(job: Job, onProgress?: (partsDone: number) => void): Promise<void> {
    for (; ; await sleep(POLL_MS)) {
      const state = await job.getState();
      if (state === 'completed') return;
      if (state === 'failed' || state === 'unknown') throw await this.failureOf(job);
      onProgress?.((await job.getDependenciesCount({ processed: true })).processed ?? 0);
    }
  }

  /** That of its part, where one failed: the job's own says only that a part did. */
  private async failureOf(job: Job): Promise<QuoinError> {
    const { failed: [partKey] = [] } = await job.getDependencies({ failed: { count: 1 } });
    const { failedReason } = await this.reload(partKey?.split(':').at(-1) ?? job.id!);
    return failureFrom(failedReason ?? 'The job was lost');
  }

  private async reload(id: string): Promise<Job> {
    const job = await this.queue.getJob(id);
    if (!job) throw new QuoinError('NOT_FOUND', `The job ${id} was removed from the queue`);
    return job;
  }
}
