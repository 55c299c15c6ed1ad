import { setTimeout as sleep } from 'node:timers/promises';
import { FlowProducer, type FlowJob, type Job, type JobsOptions, Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { untilAborted } from '../../render/base/abort.js';
import type { Warning } from '../../render/index.js';
import { QuoinError } from '../../src/base/errors.js';
import { FAILURE_SECONDS, failureFrom, pictureKey, type QueuedJob, RESULT_SECONDS } from './job-format.js';
import { QueueWatch } from './queue-watch.js';
import { connect, redisError, type SubmitterSettings } from './redis.js';

const POLL_MS = 100;
/** A Redis that loses one job this often is evicting keys, and would go on doing so. */
const MOST_SENDINGS = 5;
const JOB_OPTIONS = {
  attempts: 3,
  backoff: { type: 'fixed', delay: 500 },
  removeOnComplete: { age: RESULT_SECONDS },
  removeOnFail: { age: FAILURE_SECONDS },
} satisfies JobsOptions;

interface Outcome {
  /** Those of its parts too. */
  readonly warnings: Warning[];
  /** Of a render. */
  readonly picture?: Buffer;
}

type OnProgress = (partsDone: number) => void;

/** Puts jobs on a queue, and waits for them by asking: unlike an event, an answer cannot be missed. */
export class Submitter {
  private readonly queue: Queue;
  private readonly flows: FlowProducer;
  private readonly watch: QueueWatch;

  private constructor(
    private readonly redis: Redis,
    { queue, redisTimeout }: SubmitterSettings,
  ) {
    this.queue = new Queue(queue, { connection: redis });
    this.flows = new FlowProducer({ connection: redis });
    // The watch reports a lost connection.
    for (const emitter of [this.queue, this.flows] as NodeJS.EventEmitter[]) emitter.on('error', () => {});
    this.watch = new QueueWatch(redis, this.queue, redisTimeout);
  }

  static async open(settings: SubmitterSettings): Promise<Submitter> {
    return new Submitter(await connect(settings.redis), settings);
  }

  /** The job runs once its `parts` are done, and fails when one of them does. What Redis loses is sent again. */
  async run(data: QueuedJob, parts: QueuedJob[] = [], onProgress?: OnProgress): Promise<Outcome> {
    const { signal } = this.watch;
    for (let sending = 0; sending < MOST_SENDINGS; sending++) {
      signal.throwIfAborted();
      const attempt = this.send(data, parts, onProgress).catch((cause) => Promise.reject(redisError(cause)));
      const outcome = await untilAborted(attempt, signal);
      if (outcome) return outcome;
    }
    throw new QuoinError('IO_ERROR', `Redis lost the job ${MOST_SENDINGS} times; set maxmemory-policy to noeviction`);
  }

  /** BullMQ's own closing would wait for a Redis that may be gone, and it holds nothing but this connection. */
  async close(): Promise<void> {
    this.watch.stop();
    this.redis.disconnect();
  }

  /** Resolves with nothing where Redis has lost the job or its result. */
  private async send(data: QueuedJob, parts: QueuedJob[], onProgress?: OnProgress): Promise<Outcome | undefined> {
    const node = (data: QueuedJob): FlowJob => ({
      name: data.kind,
      queueName: this.queue.name,
      data,
      opts: JOB_OPTIONS,
    });
    const children = parts.map((part) => ({ ...node(part), opts: { ...JOB_OPTIONS, failParentOnFailure: true } }));
    const { job } = await this.flows.add({ ...node(data), children });
    const state = await this.finalStateOf(job, onProgress);
    if (state === 'unknown') return undefined;
    const result = state === 'failed' ? await this.failureOf(job) : await this.outcomeOf(job);
    // Its page or password need not stay in Redis. One that cannot be removed now expires.
    await job.remove().catch(() => {});
    if (result instanceof QuoinError) throw result;
    return result;
  }

  private async finalStateOf(job: Job, onProgress?: OnProgress): Promise<'completed' | 'failed' | 'unknown'> {
    for (; ; await sleep(POLL_MS)) {
      this.watch.signal.throwIfAborted();
      const state = await job.getState();
      if (state === 'completed' || state === 'failed' || state === 'unknown') return state;
      onProgress?.((await job.getDependenciesCount({ processed: true })).processed ?? 0);
    }
  }

  private async outcomeOf(job: Job): Promise<Outcome | undefined> {
    const ofParts = Object.values(await job.getChildrenValues<Outcome>());
    const own: Outcome | undefined = (await this.queue.getJob(job.id!))?.returnvalue;
    if (!own) return undefined;
    const warnings = [...ofParts, own].flatMap((result) => result.warnings);
    if (job.name !== 'render') return { warnings };
    const picture = await this.redis.getdelBuffer(pictureKey(this.queue.name, job.id!));
    return picture ? { warnings, picture } : undefined;
  }

  /** That of its part, where one failed: the job's own says only that a part did. */
  private async failureOf(job: Job): Promise<QuoinError | undefined> {
    const { failed: [partKey] = [] } = await job.getDependencies({ failed: { count: 1 } });
    const reason = (await this.queue.getJob(partKey?.split(':').at(-1) ?? job.id!))?.failedReason;
    return reason === undefined ? undefined : failureFrom(reason);
  }
}
