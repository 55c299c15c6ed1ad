// What the commands that run jobs in other processes share.
import { type Command, InvalidArgumentError } from 'commander';
import { parseBytes, parseCount } from './flag-values.js';

export interface PoolFlags {
  readonly processes?: number;
  readonly maxMemory?: number;
}

export interface QueueFlags {
  readonly redis?: string;
  readonly queue: string;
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

export function addQueueFlags(command: Command, description = 'have the workers on this Redis do the work'): Command {
  return command
    .option('--redis <url>', description)
    .option('--queue <name>', 'of the queue on Redis', parseQueueName, 'quoin');
}
