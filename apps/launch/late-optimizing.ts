import { setFlagsFromString } from 'node:v8';

/** How much a function runs before V8 optimizes it, in JavaScript and in WebAssembly: as V8 11.3 has it, and for one page. */
const BUDGETS = [
  { flag: '--interrupt-budget', usual: 67_584, later: 600_000 },
  { flag: '--wasm-tiering-budget', usual: 1_800_000, later: 30_000_000 },
];

/**
 * A process that draws one small page would spend a third of its CPU time on optimized code that comes too late to
 * run. Gives the function that undoes this. Other versions of V8 have other flags, and are left as they are.
 */
export function optimizeLater(): (() => void) | undefined {
  if (!process.versions.v8.startsWith('11.3.')) return undefined;
  const set = (when: 'usual' | 'later'): void =>
    setFlagsFromString(BUDGETS.map((budget) => `${budget.flag}=${budget[when]}`).join(' '));
  set('later');
  return () => set('usual');
}
