// The flags that put a document on paper.
import { readFileSync } from 'node:fs';
import { type Command, InvalidArgumentError } from 'commander';
import { decodeText } from '../../render/resources/decode-text.js';
import { messageOf } from '../../src/base/errors.js';
import type { PaperOptions } from '../../src/page/paper.js';

/** A name is checked by the library. */
function parsePaper(text: string): PaperOptions['paper'] {
  const [, width, height] = /^([\d.]+[a-z]*?)\s*[x×, ]\s*([\d.]+[a-z]*)$/i.exec(text.trim()) ?? [];
  return width ? { width: withUnit(width), height: withUnit(height) } : text;
}

const withUnit = (length: string): string => length.replace(/\d$/, '$&px');

/** HTML as it stands, or `@` and the file that holds it. */
function parseTemplate(text: string): string {
  if (!text.startsWith('@')) return text;
  try {
    return decodeText(readFileSync(text.slice(1))).text;
  } catch (error) {
    throw new InvalidArgumentError(`Cannot read it: ${messageOf(error)}`);
  }
}

export function addPaperFlags(command: Command, paper?: string): Command {
  return command
    .option('--paper <size>', 'break into pages of this size, such as A4, Letter or 80mmx200mm', parsePaper, paper)
    .option('--landscape', 'turn the paper')
    .option('--margin <lengths>', 'of the paper, as in CSS (default: 1cm)')
    .option('--header <html>', 'for the top margin, or @file; the class pageNumber is filled in', parseTemplate)
    .option('--footer <html>', 'the same for the bottom margin', parseTemplate);
}

export function paperOptionsOf({ paper, landscape, margin, header, footer }: PaperOptions): PaperOptions {
  return { paper, landscape, margin, header, footer };
}
