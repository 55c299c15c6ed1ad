import type { Command } from 'commander';
import type { Page } from '../../render/index.js';
import { QuoinError } from '../../src/base/errors.js';
import { boxesOf } from '../reports/boxes.js';
import { writeOutput } from './output.js';
import { addPageFlags, type PageFlags, withPage } from './page-flags.js';

interface LayoutFlags extends PageFlags {
  readonly json?: boolean;
  readonly only?: string;
}

function describeBoxes(page: Page, { json, only }: LayoutFlags): string {
  const boxes = boxesOf(page, only);
  if (only && !page.querySelector(only)) throw new QuoinError('NOT_FOUND', `No element matches "${only}"`);
  if (json) return `${JSON.stringify(boxes, null, 2)}\n`;
  return boxes
    .map(
      ({ element, depth, snapped: { x, y, width, height } }) =>
        `${'  '.repeat(depth)}${element}  ${width} × ${height} at ${x}, ${y}\n`,
    )
    .join('');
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
