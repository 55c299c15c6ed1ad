import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { QuoinError } from '../../src/base/errors.js';
import { EXIT_FAILURE, EXIT_WRONG_USAGE } from './exit-codes.js';
import { registerInspect } from './inspect.js';
import { registerLayers } from './layers.js';
import { registerLayout } from './layout.js';
import { registerNav } from './nav.js';
import { standardOutput } from './output.js';
import { registerRender } from './render.js';
import { registerServe } from './serve.js';
import { registerTile } from './tile.js';
import { registerWorker } from './worker.js';

/** Commander's messages, in the form of ours. */
function asOneLine(text: string): string {
  const message = text.replace(/^error:/, 'quoin:').trim();
  return `${message.replaceAll('\n', ' ')}\n`;
}

function createProgram(onDrawn: () => void): Command {
  const program = new Command('quoin')
    .description(manifest.description)
    .version(manifest.version)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => standardOutput().write(text),
      outputError: (text, write) => write(asOneLine(text)),
    });
  registerRender(program, onDrawn);
  registerLayout(program);
  registerLayers(program);
  registerInspect(program);
  registerNav(program);
  registerTile(program);
  registerServe(program);
  registerWorker(program);
  return program;
}

/** `onDrawn` is called if this process has itself drawn a page, and written it. */
export async function runCommandLine(onDrawn: () => void): Promise<void> {
  try {
    await createProgram(onDrawn).parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : EXIT_WRONG_USAGE;
    } else if (error instanceof QuoinError) {
      console.error(`quoin: ${error.message}`);
      const isWrongUsage = error.code === 'INVALID_ARGUMENT' || error.code === 'INVALID_SELECTOR';
      process.exitCode = isWrongUsage ? EXIT_WRONG_USAGE : EXIT_FAILURE;
    } else throw error;
  }
}
