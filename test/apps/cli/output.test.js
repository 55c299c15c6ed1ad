import { chmodSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { writeOutput } from '../../../apps/cli/output.ts';
import { scratchFolder } from '../../support/tiles.js';

test.each([0o600, 0o666])('a file that is replaced keeps its mode of %i', async (mode) => {
  const file = `${scratchFolder()}/invoice.pdf`;
  writeFileSync(file, 'old');
  chmodSync(file, mode);
  await writeOutput(file, 'new');
  expect([readFileSync(file, 'utf8'), statSync(file).mode & 0o777]).toEqual(['new', mode]);
});
