import { css } from './css.js';
import { files } from './files.js';
import { pages } from './pages.js';
import { Random } from './random.js';
import { svg } from './svg.js';

export const FUZZERS = { css, pages, files, svg };

export const caseOf = (name, seed) => FUZZERS[name].make(new Random(seed));

/** Throws what is a fault: anything but a result or a `QuoinError`. `quoin` holds `engine` and `createEngine`. */
export async function runCase(name, input, quoin) {
  try {
    await FUZZERS[name].run(input, quoin);
  } catch (error) {
    if (error?.name !== 'QuoinError') throw error;
  }
}
