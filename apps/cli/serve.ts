import { type Command, InvalidArgumentError, Option } from 'commander';
import type { ServerSettings } from '../server/service.js';
import { parseBytes, parseCount, parsePositive } from './flag-values.js';
import { addEngineFlags, engineOptionsOf, networkOf, type PageFlags } from './page-flags.js';
import { addPoolFlags } from './service-flags.js';
import { stopRequested } from './stop-signals.js';

type ServeFlags = Omit<ServerSettings, 'engine' | 'network'> & PageFlags;

function parsePublicUrl(text: string): string {
  if (/^https?:\/\/[^?#]+$/i.test(text) && URL.canParse(text)) return new URL(text).href.replace(/\/+$/, '');
  throw new InvalidArgumentError('Give a URL such as https://example.org/quoin.');
}

async function runServe(flags: ServeFlags): Promise<void> {
  const { startServer } = await import('../server/server.js');
  const server = await startServer({ ...flags, network: networkOf(flags), engine: engineOptionsOf(flags) });
  const stopping = stopRequested();
  console.log(`Listening on ${server.url}`);
  await stopping;
  await server.close();
}

const sizeOption = (flags: string, description: string, fallback: string): Option =>
  new Option(flags, description).argParser(parseBytes).default(parseBytes(fallback), fallback);

export function registerServe(program: Command): void {
  const command = program
    .command('serve')
    .description('render, navigate and tile over HTTP')
    .option('--port <n>', '0 takes a free one', parseCount(0, 65_535), 8080)
    .option('--host <address>', 'any but a loopback address needs a token', '127.0.0.1')
    .addOption(new Option('--token <text>', 'the bearer token that requests must carry').env('QUOIN_TOKEN'))
    .option('--public-url <url>', 'where clients reach the server, behind a proxy', parsePublicUrl)
    .option('--root <folder>', 'what posted pages may read, and tiles are served from (default: nothing)')
    .option('--dpi <n>', 'of the tiles of PDFs (default: 150)', parsePositive);
  addPoolFlags(addEngineFlags(command))
    .option('--timeout <ms>', 'stop a job that takes longer', parsePositive, 30_000)
    .option('--max-queue <n>', 'how many jobs may wait', parseCount(0), 256)
    .addOption(sizeOption('--max-body <size>', 'of a request', '16MiB'))
    .addOption(sizeOption('--max-unsent <size>', 'of replies that clients have not yet read', '32MiB'))
    .option('--request-timeout <ms>', 'for a client to send its request', parseCount(1, 2 ** 31 - 1), 60_000)
    .option('--send-timeout <ms>', 'for a client to read its reply', parseCount(1, 2 ** 31 - 1), 30_000)
    .option('--max-sessions <n>', 'how many navigation sessions may be open', parseCount(0), 1000)
    .addOption(sizeOption('--session-memory <size>', 'of all sessions together', '128MiB'))
    .option('--session-timeout <ms>', 'a session that is unused for this long expires', parsePositive, 900_000)
    .addHelpText('after', '\nExample:\n  quoin serve --port 8080 --root ./scans')
    .action(runServe);
}
