#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { QuoinError } from '../../src/base/errors.js';
import { registerTile } from './tile.js';

const program = new Command('quoin').exitOverride();
registerTile(program);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else if (error instanceof QuoinError) {
    console.error(`quoin: ${error.message}`);
    process.exitCode = error.code === 'INVALID_ARGUMENT' ? 2 : 1;
  } else throw error;
}
