import { statSync } from 'node:fs';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { QuoinError } from '../../src/base/errors.js';
import { IMAGE_FORMATS } from '../../src/base/image-formats.js';
import type { Rect } from '../../src/geometry/rect.js';
import { attachmentsOf } from '../jobs/pdf-options.js';
import { parseCount, parsePositive } from './flag-values.js';
import { writeOutput } from './output.js';
import { addPageFlags } from './page-flags.js';
import { withPage } from './page-input.js';
import { addPdfFlags, pdfOptionsOf } from './pdf-flags.js';
import { endsInSlash, formatOf, isJobList, type RenderFlags } from './render-flags.js';
import { addPoolFlags, addQueueFlags, queueOf } from './service-flags.js';

function parseClip(text: string): Rect {
  const [x, y, width, height, ...rest] = text.split(',').map(Number);
  if (rest.length > 0 || !Number.isFinite(x + y) || !(width > 0 && height > 0))
    throw new InvalidArgumentError('Give x,y,width,height.');
  return { x, y, width, height };
}

function isFolder(output: string): boolean {
  try {
    return endsInSlash(output) || statSync(output).isDirectory();
  } catch {
    return false;
  }
}

async function runRender(inputs: string[], flags: RenderFlags, onDrawn: () => void): Promise<void> {
  const { output } = flags;
  if (output === undefined && !inputs.every((input) => isJobList(input, flags)))
    throw new QuoinError('INVALID_ARGUMENT', "required option '-o, --output <path>' not specified");
  const queue = queueOf(flags);
  if (output === undefined || inputs.length > 1 || isJobList(inputs[0], flags) || isFolder(output))
    return (await import('./render-batch.js')).renderBatch(inputs, flags, queue);
  if (queue) return (await import('./render-batch.js')).renderOneByQueue(inputs[0], output, flags, queue);
  const format = formatOf(output, flags);
  const options = { ...flags, attachments: attachmentsOf(pdfOptionsOf(flags)) };
  await withPage(inputs[0], flags, async (page) => writeOutput(output, await page.toBuffer(format, options)));
  onDrawn();
}

const RENDER_EXAMPLES = `
Examples:
  quoin render card.html -o card.png --width 1200 --height 630
  quoin render cards/*.html -o pictures/
  quoin render jobs.ndjson    # each line as {"html": "<h1>Hi</h1>", "output": "hi.png", "width": 400}`;

const PRINT_EXAMPLES = `
Examples:
  quoin print invoice.html -o invoice.pdf --paper Letter --margin 0.5in
  quoin print report.html -o report.pdf --footer 'Page <span class=pageNumber></span>'
  quoin print report.html -o cover.png --page 1
  quoin print invoice.html -o invoice.pdf --pdfa 3b --attach 'factur-x.xml;relationship=Alternative' --xmp fx.xmp
  quoin print statements/*.html -o printed/`;

function addDrawingFlags(command: Command, paper?: string): Command {
  command
    .argument('<inputs...>', 'HTML or SVG files, .ndjson or .json files of jobs, or - for standard input')
    .option('-o, --output <path>', 'the file to write, - for standard output, or a folder for many')
    .option('--ndjson', 'the input holds JSON jobs, one on each line or in an array, whatever its name')
    .addOption(new Option('--format <format>', "default: by the output's extension").choices(IMAGE_FORMATS))
    .option('--full-page', 'all that can be scrolled to')
    .option('--selector <selector>', 'only the first element that matches')
    .option('--clip <x,y,width,height>', 'only this rect', parseClip)
    .option('--page <number>', 'on paper: the page of a picture (default: 1)', parseCount(1))
    .option('--pages <ranges>', 'on paper: the pages of a PDF, such as 1-3,7 (default: all)')
    .option('--date <date>', "the document's date, such as 2026-03-31")
    .option('--background <color>', 'what lies under the page, such as transparent')
    .option('--quality <1-100>', 'of JPEG and WebP', parsePositive)
    .option('--compression <1-9>', 'of PNG: 1 is fastest, 9 smallest', parsePositive);
  return addQueueFlags(addPoolFlags(addPageFlags(addPdfFlags(command), paper)));
}

export function registerRender(program: Command, onDrawn: () => void): void {
  addDrawingFlags(program.command('render').description('draw HTML pages'))
    .addHelpText('after', RENDER_EXAMPLES)
    .action((inputs: string[], flags: RenderFlags) => runRender(inputs, flags, onDrawn));
  addDrawingFlags(program.command('print').description('print HTML documents as PDFs of many pages'), 'A4')
    .addHelpText('after', PRINT_EXAMPLES)
    .action((inputs: string[], flags: RenderFlags) => runRender(inputs, { ...flags, usualFormat: 'pdf' }, onDrawn));
}
