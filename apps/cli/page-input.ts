// Opens the page that a command is given, in this process.
import { buffer } from 'node:stream/consumers';
import type { Engine, Page } from '../../render/index.js';
import type { PageJob } from '../jobs/page-jobs.js';
import { engineOptionsOf, openOptionsOf, type PageFlags } from './page-flags.js';
import { printWarnings } from './warnings.js';

export async function engineFor(flags: PageFlags): Promise<Engine> {
  const { createEngine } = await import('../../render/engine/engine.js');
  return createEngine(engineOptionsOf(flags));
}

/** `-` is standard input. */
export async function sourceOf(input: string): Promise<PageJob['source']> {
  return input === '-' ? { html: await buffer(process.stdin) } : { file: input };
}

/** Reports the page's warnings once `use` is done, since drawing may add some. */
export async function withPage(
  input: string,
  flags: PageFlags,
  use: (page: Page) => void | Promise<void>,
): Promise<void> {
  const engine = await engineFor(flags);
  const page = await engine.open(await sourceOf(input), openOptionsOf(flags));
  try {
    await use(page);
    if (!flags.quiet) printWarnings(page.warnings);
  } finally {
    page.close();
  }
}
