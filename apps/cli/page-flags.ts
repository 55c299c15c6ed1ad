// The flags that every command with a page as its input shares.
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { EngineOptions, Limits, NetworkOptions, OpenOptions } from '../../render/index.js';
import type { PaperOptions } from '../../src/page/paper.js';
import { parsePositive } from './flag-values.js';
import { addPaperFlags, paperOptionsOf } from './paper-flags.js';

export interface PageFlags extends PaperOptions {
  readonly width?: number;
  readonly height?: number;
  readonly scale?: number;
  readonly font?: string[];
  readonly systemFonts: boolean;
  readonly root?: string;
  readonly allowHost?: string[];
  readonly colorScheme?: 'light' | 'dark';
  readonly media?: 'screen' | 'print';
  readonly tailwind?: boolean;
  readonly time?: number;
  readonly strict?: boolean;
  readonly limit?: Partial<Limits>;
  readonly timeout?: number;
  readonly quiet?: boolean;
}

function parseLimit(text: string, earlier: Partial<Limits> = {}): Partial<Limits> {
  const [, name, value] = /^(\w+)=(\d+)$/.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Give a name and a number, as in elements=1000000.');
  return { ...earlier, [name]: Number(value) };
}

function parseMoment(text: string): number {
  if (!/^\d+(?:\.\d+)?$/.test(text)) throw new InvalidArgumentError('Give a number of milliseconds, from 0.');
  return Number(text);
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** Those that hold for all pages alike. */
export function addEngineFlags(command: Command): Command {
  return command
    .option('--font <file>', 'a font to use; may be repeated', collect)
    .option('--no-system-fonts', 'use no installed font, for the same layout on every machine')
    .option('--allow-host <host>', 'a host that the page may load from; may be repeated', collect)
    .option('--limit <name=value>', 'change a limit; may be repeated', parseLimit);
}

/** With `paper`, the document is on paper of that size unless a flag says otherwise. */
export function addPageFlags(command: Command, paper?: string): Command {
  command
    .option('--width <px>', 'of the viewport (default: 800)', parsePositive)
    .option('--height <px>', "of the viewport (default: 600, and a picture has the content's height)", parsePositive)
    .option('--scale <factor>', 'device pixels per CSS pixel (default: 1)', parsePositive)
    .option('--root <folder>', "what the page may read (default: the page's folder)")
    .option('--tailwind', "compile Tailwind for the page's classes")
    .addOption(new Option('--color-scheme <scheme>', 'what prefers-color-scheme matches').choices(['light', 'dark']))
    .addOption(new Option('--media <type>', 'the media type').choices(['screen', 'print']))
    .option('--time <ms>', 'show animations as they stand at this moment (default: their end)', parseMoment)
    .option('--strict', 'fail on any warning');
  return addEngineFlags(addPaperFlags(command, paper))
    .option('--timeout <ms>', 'stop a page that takes longer', parsePositive)
    .option('-q, --quiet', 'print no warnings');
}

export function engineOptionsOf({ font, systemFonts, limit }: PageFlags): EngineOptions {
  return { fonts: font, systemFonts, limits: limit };
}

export function networkOf({ allowHost }: PageFlags): NetworkOptions | undefined {
  return allowHost && { hosts: allowHost };
}

export function openOptionsOf(flags: PageFlags): OpenOptions {
  const { width, height, scale, root, colorScheme, media, tailwind, time, strict, timeout } = flags;
  return {
    width,
    height,
    scale,
    root,
    colorScheme,
    media,
    tailwind,
    time,
    strict,
    timeout,
    network: networkOf(flags),
    ...paperOptionsOf(flags),
  };
}
