import type { Command } from 'commander';
import type { Page } from '../../render/index.js';
import { QuoinError } from '../../src/base/errors.js';
import { boxesOf, type BoxSummary } from '../reports/boxes.js';
import { writeOutput } from './output.js';
import { addPageFlags, type PageFlags } from './page-flags.js';
import { withPage } from './page-input.js';

interface LayoutFlags extends PageFlags {
  readonly json?: boolean;
  readonly only?: string;
}

function describeBox({ element, depth, snapped: { x, y, width, height } }: BoxSummary): string {
  return `${'  '.repeat(depth)}${element}  ${width} × ${height} at ${x}, ${y}\n`;
}

function describeBoxes(page: Page, { json, only }: LayoutFlags): string {
  if (only && !page.querySelector(only)) throw new QuoinError('NOT_FOUND', `No element matches "${only}"`);
  const boxes = boxesOf(page, only);
  return json ? `${JSON.stringify(boxes, null, 2)}\n` : boxes.map(describeBox).join('');
}

export function registerLayout(program: Command): void {
  const command = program
    .command('layout')
    .description('print where every box of a page is')
    .argument('<input>', 'an HTML file, or - for standard input')
    .option('--json', 'exact and snapped rects, as JSON')
    .option('--only <selector>', 'only the elements that match');
  addPageFlags(command)
    .addHelpText('after', '\nExample:\n  quoin layout invoice.html --only "td" --json')
    .action((input: string, flags: LayoutFlags) =>
      withPage(input, flags, (page) => writeOutput('-', describeBoxes(page, flags))),
    );
}
