import path from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { ImageFormat, ImageOptions } from '../../render/index.js';
import { QuoinError } from '../../src/base/errors.js';
import type { Rect } from '../../src/geometry/rect.js';
import { writeOutput } from './output.js';
import { addPageFlags, type PageFlags, parsePositive, withPage } from './page-flags.js';

interface RenderFlags extends PageFlags, ImageOptions {
  readonly output: string;
  readonly format?: ImageFormat;
}

const FORMATS: readonly ImageFormat[] = ['png', 'jpeg', 'webp', 'svg', 'pdf', 'raw'];

function parseClip(text: string): Rect {
  const [x, y, width, height, ...rest] = text.split(',').map(Number);
  if (rest.length > 0 || !Number.isFinite(x + y) || !(width > 0 && height > 0))
    throw new InvalidArgumentError('Give x,y,width,height.');
  return { x, y, width, height };
}

function formatOf(output: string): ImageFormat {
  const extension = path.extname(output).slice(1).toLowerCase().replace(/^jpg$/, 'jpeg') || 'png';
  const format = FORMATS.find((known) => known === extension);
  if (format) return format;
  throw new QuoinError(
    'INVALID_ARGUMENT',
    `Cannot tell the format of ${output}: end it in .${FORMATS.join(', .')}, or give --format`,
  );
}

async function runRender(input: string, flags: RenderFlags): Promise<void> {
  const format = flags.format ?? formatOf(flags.output);
  await withPage(input, flags, async (page) => writeOutput(flags.output, await page.toBuffer(format, flags)));
}

export function registerRender(program: Command): void {
  const command = program
    .command('render')
    .description('draw an HTML page')
    .argument('<input>', 'an HTML file, or - for standard input')
    .requiredOption('-o, --output <file>', 'the picture, or - for standard output')
    .addOption(new Option('--format <format>', "default: by the output's extension").choices(FORMATS))
    .option('--full-page', 'all that can be scrolled to')
    .option('--selector <selector>', 'only the first element that matches')
    .option('--clip <x,y,width,height>', 'only this rect', parseClip)
    .option('--background <color>', 'what lies under the page, such as transparent')
    .option('--quality <1-100>', 'of JPEG and WebP', parsePositive)
    .option('--compression <1-9>', 'of PNG: 1 is fastest, 9 smallest', parsePositive);
  addPageFlags(command)
    .addHelpText('after', '\nExample:\n  quoin render card.html -o card.png --width 1200 --height 630')
    .action(runRender);
}
