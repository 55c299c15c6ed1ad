import { setTimeout as sleep } from 'node:timers/promises';
import { type Job, UnrecoverableError, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import type { Warning } from '../../render/index.js';
import { QuoinError } from '../../src/base/errors.js';
import { ProcessLostError } from '../jobs/job-runner.js';
import { JobPool, type PoolOptions } from '../jobs/pool.js';
import { expireOldJobs } from './expiry.js';
import { failureText, pictureKey, readJob, RESULT_SECONDS } from './job-format.js';
import { connect, isOutOfMemory, type QueueAddress, redisError } from './redis.js';

export interface WorkerSettings extends QueueAddress, Omit<PoolOptions, 'engine'> {
  /** In milliseconds. A living worker renews its hold on a job well within it. */
  readonly lease: number;
}

export interface RunningWorker {
  readonly processes: number;
  /** Takes no new job, and finishes those that it has. False if Redis was not there to be told; its sockets then stay. */
  close(): Promise<boolean>;
}

/** A job that outlives this many workers is taken for the cause. */
const MOST_STALLS = 3;
/** How long a closing worker with no job left waits for Redis. */
const PARTING_MS = 5000;
const CHECK_MS = 100;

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
  await redis
    .set(pictureKey(queued.queueName, queued.id!), data, 'EX', RESULT_SECONDS)
    .catch((cause) => Promise.reject(redisError(cause)));
  return warnings;
}

/** Bad input would fail the same way again; a lost process or a faulty disk might not. */
function asJobFailure(error: unknown): unknown {
  if (!(error instanceof QuoinError)) return error;
  const mayPass = error instanceof ProcessLostError || error.code === 'IO_ERROR';
  return mayPass ? new Error(failureText(error)) : new UnrecoverableError(failureText(error));
}

async function untilLongIdle(pool: JobPool): Promise<void> {
  for (let idle = 0; idle < PARTING_MS; idle = pool.running > 0 ? 0 : idle + CHECK_MS)
    await sleep(CHECK_MS, undefined, { ref: false });
}

/** Jobs run in a pool, so that this process is always free to renew their leases. */
export async function startWorker(settings: WorkerSettings): Promise<RunningWorker> {
  const connection = await connect(settings.redis);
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
  worker.on('error', (error) => {
    const { message } = isOutOfMemory(error) ? redisError(error) : error;
    // A lost connection is told again at each retry.
    if (message !== lastError) console.error(`quoin: ${message}`);
    lastError = message;
  });
  worker.on('failed', (job, { message }) => console.error(`quoin: ${job?.name} job ${job?.id} failed: ${message}`));
  await worker.waitUntilReady();
  const stopExpiring = expireOldJobs(settings.queue, connection);
  return {
    processes: pool.size,
    async close() {
      stopExpiring();
      const hasParted = await Promise.race([
        worker.close().then(
          () => true,
          () => false,
        ),
        untilLongIdle(pool).then(() => false),
      ]);
      await pool.close();
      connection.disconnect();
      return hasParted;
    },
  };
}
