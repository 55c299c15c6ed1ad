import type { Command } from 'commander';
import { QuoinError } from '../../src/base/errors.js';
import type { WorkerSettings } from '../worker/worker.js';
import { parseCount, parsePositive } from './flag-values.js';
import { addPoolFlags, addQueueName } from './service-flags.js';
import { stopRequested } from './stop-signals.js';

async function runWorker(flags: Omit<WorkerSettings, 'redis'> & { redis?: string }): Promise<void> {
  const { redis = process.env.QUOIN_REDIS } = flags;
  if (!redis) throw new QuoinError('INVALID_ARGUMENT', 'A worker needs --redis URL, or QUOIN_REDIS');
  const { startWorker } = await import('../worker/worker.js');
  const worker = await startWorker({ ...flags, redis });
  const stopping = stopRequested();
  console.log(`Taking jobs from the queue "${flags.queue}", ${worker.processes} at a time`);
  await stopping;
  if (await worker.close()) return;
  console.error('quoin: Redis does not answer. Jobs that were not handed in will run again.');
  // BullMQ would go on trying to connect.
  process.exit();
}

export function registerWorker(program: Command): void {
  const command = program.command('worker').description('take the jobs of render --redis and tile --redis');
  addPoolFlags(addQueueName(command.option('--redis <url>', 'where the queue is (default: QUOIN_REDIS)')))
    .option('--timeout <ms>', 'stop a job that takes longer', parsePositive, 600_000)
    .option('--lease <ms>', "how long a dead worker's jobs wait before others take them", parseCount(500), 10_000)
    .addHelpText('after', '\nExample:\n  quoin worker --redis redis://localhost:6379')
    .action(runWorker);
}
