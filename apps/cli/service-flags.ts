// What the commands that run jobs in other processes share.
import { type Command, InvalidArgumentError } from 'commander';
import { parseBytes } from './sizes.js';

export interface PoolFlags {
  readonly processes?: number;
  readonly maxMemory?: number;
}

export interface QueueFlags {
  readonly redis?: string;
  readonly queue: string;
}

export function parseCount(least: number, most = Infinity): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least}${most < Infinity ? ` to ${most}` : ''}.`);
  };
}

function parseProcessMemory(text: string): number {
  if (parseBytes(text) < 128e6) throw new InvalidArgumentError('A process needs at least 128MB.');
  return parseBytes(text);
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

/** Resolves at the first SIGTERM or SIGINT. A second one ends the process at once. */
export function stopRequested(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      process.off('SIGTERM', stop).off('SIGINT', stop);
      resolve();
    };
    process.on('SIGTERM', stop).on('SIGINT', stop);
  });
}
