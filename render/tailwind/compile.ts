// Tailwind's own compiler. It loads with this module, which is imported on first use.
import { compile } from 'tailwindcss';
import { messageOf, QuoinError } from '../../src/base/errors.js';
import { carriedFile } from '../base/carried.js';

/** Quoin has `@property` and `color-mix()`. */
const NO_POLYFILLS = 0;

async function loadStylesheet(id: string): Promise<{ path: string; base: string; content: string }> {
  const match = /^tailwindcss(?:\/(index|theme|preflight|utilities)(?:\.css)?)?$/.exec(id);
  if (!match) throw new Error(`it can import only Tailwind's own sheets, not ${id}`);
  return { path: id, base: '', content: carriedFile(`tailwind/${match[1] ?? 'index'}.css`).toString() };
}

function loadModule(id: string): never {
  throw new Error(`it cannot run the script ${id}; build the sheet with Tailwind's command line instead`);
}

/** A compiler remembers every class that it has been given, so each sheet has its own: no page shows in the next. */
export async function compileTailwind(input: string, classes: string[]): Promise<string> {
  try {
    return (await compile(input, { loadStylesheet, loadModule, polyfills: NO_POLYFILLS })).build(classes);
  } catch (cause) {
    throw new QuoinError('INVALID_INPUT', `Cannot compile the Tailwind input: ${messageOf(cause)}`, { cause });
  }
}
