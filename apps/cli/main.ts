#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { QuoinError } from '../../src/base/errors.js';
import { registerInspect } from './inspect.js';
import { registerLayers } from './layers.js';
import { registerLayout } from './layout.js';
import { registerNav } from './nav.js';
import { registerRender } from './render.js';
import { registerServe } from './serve.js';
import { registerTile } from './tile.js';
import { registerWorker } from './worker.js';

const EXIT_FAILURE = 1;
const EXIT_WRONG_USAGE = 2;

/** Commander's messages, in the form of ours. */
function asOneLine(text: string): string {
  const message = text.replace(/^error:/, 'quoin:').trim();
  return `${message.replaceAll('\n', ' ')}\n`;
}

const program = new Command('quoin')
  .description(manifest.description)
  .version(manifest.version)
  .exitOverride()
  .configureOutput({ outputError: (text, write) => write(asOneLine(text)) });
registerRender(program);
registerLayout(program);
registerLayers(program);
registerInspect(program);
registerNav(program);
registerTile(program);
registerServe(program);
registerWorker(program);

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') console.error(`quoin: Cannot write to standard output: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? 0 : EXIT_FAILURE);
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_WRONG_USAGE;
  } else if (error instanceof QuoinError) {
    console.error(`quoin: ${error.message}`);
    const isWrongUsage = error.code === 'INVALID_ARGUMENT' || error.code === 'INVALID_SELECTOR';
    process.exitCode = isWrongUsage ? EXIT_WRONG_USAGE : EXIT_FAILURE;
  } else throw error;
}
