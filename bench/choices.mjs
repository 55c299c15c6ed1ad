// What a benchmark was asked for: the names of workloads, and `--rounds N` for a quick try.
import { parseArgs } from 'node:util';

const { values, positionals } = parseArgs({ options: { rounds: { type: 'string' } }, allowPositionals: true });

export const names = positionals;
export const rounds = values.rounds && Number(values.rounds);

/** As pairs of a name and a workload. With no names, all. */
export const chosen = (workloads) =>
  Object.entries(workloads).filter(([name]) => names.length === 0 || names.includes(name));

/** The turns as they are, or cut down to `--rounds`. */
export const turns = (usual) => (rounds ? { warmUp: Math.min(usual.warmUp, rounds), rounds } : usual);
