import { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { FAILURE_SECONDS, RESULT_SECONDS } from './job-format.js';

const SWEEP_MS = 60_000;
/** Redis does nothing else while it removes them. */
const JOBS_IN_A_SWEEP = 5000;

/**
 * Removes old jobs whose submitter has gone. BullMQ would do so only when another job ends in the same way.
 * Returns the way to stop.
 */
export function expireOldJobs(name: string, connection: Redis): () => void {
  const queue = new Queue(name, { connection }).on('error', () => {});
  const sweep = (): void =>
    void Promise.allSettled([
      queue.clean(1000 * RESULT_SECONDS, JOBS_IN_A_SWEEP, 'completed'),
      queue.clean(1000 * FAILURE_SECONDS, JOBS_IN_A_SWEEP, 'failed'),
    ]);
  sweep();
  const timer = setInterval(() => connection.status === 'ready' && sweep(), SWEEP_MS);
  return () => clearInterval(timer);
}
