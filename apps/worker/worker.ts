import { type Job, UnrecoverableError, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import type { Warning } from '../../render/index.js';
import { QuoinError } from '../../src/base/errors.js';
import { ProcessLostError } from '../jobs/job-runner.js';
import { JobPool, type PoolOptions } from '../jobs/pool.js';
import { failureText, pictureKey, readJob, RESULT_SECONDS } from './job-format.js';
import { connect, type QueueAddress } from './redis.js';

export interface WorkerSettings extends QueueAddress, Omit<PoolOptions, 'engine'> {
  /** In milliseconds. A living worker renews its hold on a job well within it. */
  readonly lease: number;
}

export interface RunningWorker {
  readonly processes: number;
  /** Takes no new job, and resolves once those that it has are done. */
  close(): Promise<void>;
}

/** A job that outlives this many workers is taken for the cause. */
const MOST_STALLS = 3;

async function perform(queued: Job, pool: JobPool, redis: Redis): Promise<Warning[]> {
  const job = readJob(queued.data);
  if (job.kind === 'cut') return pool.run('cutRegion', job);
  if (job.kind === 'finish') return pool.run('finishPyramid', job);
  const { source, options, fonts, systemFonts } = job;
  const html = 'html' in source ? source.html : Buffer.from(source.base64, 'base64');
  const { data, warnings } = await pool.run(
    'render',
    { source: { html }, options },
    { engine: { fonts, systemFonts } },
  );
  await redis.set(pictureKey(queued.queueName, queued.id!), data, 'EX', RESULT_SECONDS);
  return warnings;
}

/** Bad input would fail the same way again; a lost process or a faulty disk might not. */
function asJobFailure(error: unknown): unknown {
  if (!(error instanceof QuoinError)) return error;
  const mayPass = error instanceof ProcessLostError || error.code === 'IO_ERROR';
  return mayPass ? new Error(failureText(error)) : new UnrecoverableError(failureText(error));
}

/** Jobs run in a pool, so that this process is always free to renew their leases. */
export async function startWorker(settings: WorkerSettings): Promise<RunningWorker> {
  const connection = await connect(settings.redis, null);
  const pool = new JobPool(settings);
  const worker = new Worker(
    settings.queue,
    (job) =>
      perform(job, pool, connection).then(
        (warnings) => ({ warnings }),
        (error) => Promise.reject(asJobFailure(error)),
      ),
    {
      connection,
      concurrency: pool.size,
      lockDuration: settings.lease,
      stalledInterval: Math.ceil(settings.lease / 2),
      maxStalledCount: MOST_STALLS,
    },
  );
  let lastError = '';
  worker.on('error', ({ message }) => {
    // A lost connection is told again at each retry.
    if (message !== lastError) console.error(`quoin: ${message}`);
    lastError = message;
  });
  worker.on('failed', (job, { message }) => console.error(`quoin: ${job?.name} job ${job?.id} failed: ${message}`));
  await worker.waitUntilReady();
  return {
    processes: pool.size,
    async close() {
      // Without Redis no result can be handed in, so there is nothing to wait for.
      await worker.close(connection.status !== 'ready');
      await pool.close();
      connection.disconnect();
    },
  };
}
