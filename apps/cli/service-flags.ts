// What the commands that run jobs in other processes share.
import { type Command, InvalidArgumentError } from 'commander';
import { QuoinError } from '../../src/base/errors.js';
import type { SubmitterSettings } from '../worker/redis.js';
import { parseBytes, parseCount, parsePositive } from './flag-values.js';

export interface PoolFlags {
  readonly processes?: number;
  readonly maxMemory?: number;
}

export interface QueueFlags {
  /** True where the flag has no value. */
  readonly redis?: string | true;
  readonly queue: string;
  readonly redisTimeout: number;
  readonly quiet?: boolean;
}

/** Less would not hold Node and an engine. */
const LEAST_PROCESS_MEMORY = '128MB';

function parseProcessMemory(text: string): number {
  const bytes = parseBytes(text);
  if (bytes >= parseBytes(LEAST_PROCESS_MEMORY)) return bytes;
  throw new InvalidArgumentError(`A process needs at least ${LEAST_PROCESS_MEMORY}.`);
}

export function addPoolFlags(command: Command): Command {
  return command
    .option('--processes <n>', 'how many jobs run at once (default: one for each core)', parseCount(1, 1024))
    .option('--max-memory <size>', "a cap on each process's resident memory, such as 512MB", parseProcessMemory);
}

function parseQueueName(text: string): string {
  if (/^[\w.-]+$/.test(text)) return text;
  throw new InvalidArgumentError('Use letters, digits, dots, dashes and underscores.');
}

export function addQueueName(command: Command): Command {
  return command.option('--queue <name>', 'of the queue on Redis', parseQueueName, 'quoin');
}

export function addQueueFlags(command: Command): Command {
  return addQueueName(
    command.option('--redis [url]', 'have the workers on this Redis do the work (URL: QUOIN_REDIS)'),
  ).option('--redis-timeout <ms>', 'give up when Redis is out of use for this long', parsePositive, 30_000);
}

/** The variable alone sends no job away: a worker's machine has it set, and commands there still run on the spot. */
export function queueOf({ redis, queue, redisTimeout, quiet }: QueueFlags): SubmitterSettings | undefined {
  const { QUOIN_REDIS } = process.env;
  if (redis === undefined) {
    if (QUOIN_REDIS && !quiet) console.error('QUOIN_REDIS is set, but the work is done here; add --redis to queue it.');
    return undefined;
  }
  const url = redis === true ? QUOIN_REDIS : redis;
  if (!url) throw new QuoinError('INVALID_ARGUMENT', '--redis needs a URL, or QUOIN_REDIS');
  return { redis: url, queue, redisTimeout };
}
