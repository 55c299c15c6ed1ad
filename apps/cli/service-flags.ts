// What the commands that run jobs in other processes share.
import { type Command, InvalidArgumentError } from 'commander';
import { parseBytes } from './sizes.js';

export function parseCount(least: number, most = Infinity): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least}${most < Infinity ? ` to ${most}` : ''}.`);
  };
}

export const parseProcesses = parseCount(1, 1024);

export function addPoolFlags(command: Command): Command {
  return command
    .option('--processes <n>', 'how many jobs run at once (default: one for each core)', parseProcesses)
    .option('--max-memory <size>', "a cap on each process's resident memory, such as 512MB", parseBytes);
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
