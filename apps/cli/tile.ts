import { buffer } from 'node:stream/consumers';
import { type Command, Option } from 'commander';
import type { Engine, TileOptions, TileProgress, TileResult } from '../../render/index.js';
import { QuoinError } from '../../src/base/errors.js';
import { parseBytes, parseNumber } from './flag-values.js';
import { standardOutput } from './output.js';
import { addPaperFlags } from './paper-flags.js';
import { ProgressBar } from './progress.js';
import { addQueueFlags, type QueueFlags, queueOf } from './service-flags.js';

interface TileFlags extends TileOptions, QueueFlags {
  readonly output: string;
  readonly deviceMemory?: number;
}

function parseFormat(text: string): string {
  return text.toLowerCase().replace(/^jpg$/, 'jpeg');
}

function report({ pyramids, pageCount, warnings }: TileResult, { output, page, layout, id, quiet }: TileFlags): void {
  for (const { message } of warnings) console.error(`Warning: ${message}`);
  if (quiet) return;
  if (page === undefined && pageCount > 1) console.error(`This is page 1 of ${pageCount}; --page all tiles every one.`);
  if (layout === 'xyz' && id === undefined && !/\.pmtiles$/i.test(output))
    console.error('Map viewers refuse the relative URL in tiles.json; --id URL says where the folder will be served.');
  if (output === '-') return;
  for (const { descriptor, width, height, levels, tiles } of pyramids) {
    standardOutput().write(`${descriptor}: ${width} × ${height} px, ${levels} levels, ${tiles} tiles\n`);
  }
}

async function tile(engine: Engine, input: string, options: TileFlags): Promise<TileResult> {
  const { output } = options;
  const queue = queueOf(options);
  if (queue) {
    const { tileByQueue } = await import('../worker/submit-pyramids.js');
    return tileByQueue(queue, engine, { input, output, options });
  }
  const source = input === '-' ? { data: await buffer(process.stdin) } : { file: input };
  return engine.tile(source, output === '-' ? standardOutput() : output, options);
}

async function runTile(input: string, flags: TileFlags): Promise<void> {
  const { createEngine } = await import('../../render/engine/engine.js');
  const engine = await createEngine({ deviceMemory: flags.deviceMemory });
  const bar = new ProgressBar();
  const onProgress = ({ done, total, page }: TileProgress): void => {
    if (!flags.quiet) bar.update(done, total, flags.page ? `Page ${page}` : 'Tiling');
  };
  try {
    report(await tile(engine, input, { ...flags, onProgress }).finally(() => bar.clear()), flags);
  } catch (error) {
    throw inFlags(error);
  }
}

/** The library's advice names its options; here they are flags. */
function inFlags(error: unknown): unknown {
  if (!(error instanceof QuoinError)) return error;
  const message = error.message
    .replace(/use force to/, 'use --force to')
    .replace(/a maximum of (\d+MB) would do$/, '--max-memory $1 would do')
    .replace(/needs a password$/, '$&; give it with --password')
    .replace(/needs an id:/, 'needs --id:')
    .replace(/^tileSize /, '--tile-size ');
  return new QuoinError(error.code, message, { cause: error.cause });
}

export function registerTile(program: Command): void {
  const command = program
    .command('tile')
    .description('cut a PDF, an image or an HTML page into zoomable tiles')
    .argument(
      '<input>',
      'a PDF, HTML, SVG, PNG, JPEG, JPEG 2000, WebP, AVIF, GIF or TIFF file, or - for standard input',
    )
    .requiredOption(
      '-o, --output <path>',
      'the name of the pyramid; a .zip or .pmtiles file; or - for a ZIP on standard output',
    )
    .addOption(
      new Option('--layout <layout>', 'how the tiles are arranged (default: dzi)').choices(['dzi', 'iiif', 'xyz']),
    )
    .option('--format <format>', 'jpeg, png or webp', parseFormat, 'jpeg')
    .option('--quality <1-100>', 'of JPEG and WebP tiles (default: 80)', parseNumber)
    .option('--tile-size <px>', 'default: 254 for dzi, 512 for iiif, 256 for xyz', parseNumber)
    .option('--overlap <px>', 'of dzi tiles (default: 1)', parseNumber)
    .option('--skip-blank', 'leave out xyz tiles that are all white or transparent')
    .option('--id <url>', 'where an iiif or xyz pyramid will be served')
    .option('--manifest', 'add a IIIF manifest that presents the pages as one book')
    .option('--label <text>', "the manifest's title (default: the output's name)")
    .option('--dpi <n>', 'default: 150 for a PDF, 96 for HTML and SVG', parseNumber)
    .option('--page <pages>', 'of a PDF, a TIFF or HTML on paper: 3, 2-5, 1,4- or all (default: 1)')
    .option('--password <text>', 'of a PDF')
    .option('--width <px>', 'of the viewport of HTML', parseNumber)
    .option('--height <px>', 'of the viewport of HTML', parseNumber)
    .option('--root <folder>', "whose files HTML may read (default: the page's own)")
    .option('--max-memory <size>', 'a cap on resident memory, such as 256MB (default: from device memory)', parseBytes)
    .option('--device-memory <size>', "default: the smaller of the machine's and the container's", parseBytes)
    .option('--viewer', 'add a page that shows the tiles, offline')
    .option('--force', 'replace existing output')
    .option('-q, --quiet', 'print only warnings and errors');
  addQueueFlags(addPaperFlags(command)).action(runTile);
}
