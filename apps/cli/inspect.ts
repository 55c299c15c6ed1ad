import path from 'node:path';
import type { Command } from 'commander';
import { writeOutput } from './output.js';
import { addPageFlags, type PageFlags } from './page-flags.js';
import { withPage } from './page-input.js';

async function runInspect(input: string, flags: PageFlags & { readonly output: string }): Promise<void> {
  const { inspectionReport } = await import('../inspector/report.js');
  await withPage(input, flags, async (page) =>
    writeOutput(flags.output, await inspectionReport(page, path.basename(input))),
  );
}

export function registerInspect(program: Command): void {
  const command = program
    .command('inspect')
    .description('write one HTML file with the picture, layers, promotion verdicts and source of a page')
    .argument('<input>', 'an HTML file, or - for standard input')
    .requiredOption('-o, --output <file>', 'the report, or - for standard output');
  addPageFlags(command).addHelpText('after', '\nExample:\n  quoin inspect app.html -o report.html').action(runInspect);
}
