// The flags that make a PDF a document.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { fileError } from '../../render/base/file-error.js';
import { decodeText } from '../../render/resources/decode-text.js';
import { messageOf } from '../../src/base/errors.js';
import { PDFA_LEVELS } from '../../src/page/pdf/options.js';
import type { JobAttachment, PdfJobOptions } from '../jobs/pdf-options.js';

export interface PdfFlags extends Omit<PdfJobOptions, 'attachments'> {
  readonly attach?: JobAttachment[];
}

const ATTACHMENT_FIELD = /;(name|mimeType|relationship|description)=/;
const MIME_TYPES = new Map(
  Object.entries({
    ...{ '.xml': 'text/xml', '.csv': 'text/csv', '.txt': 'text/plain', '.html': 'text/html' },
    ...{ '.json': 'application/json', '.pdf': 'application/pdf' },
    ...{ '.png': 'image/png', '.jpg': 'image/jpeg', '.jpeg': 'image/jpeg' },
  }),
);

function read(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    throw fileError(error, 'read', file);
  }
}

/** Its name and type follow from the file's name, unless they are given. */
export function attachmentFrom(file: string, given: Partial<JobAttachment>): JobAttachment {
  const mimeType = MIME_TYPES.get(path.extname(file).toLowerCase());
  return { name: path.basename(file), mimeType, ...given, base64: read(file).toString('base64') };
}

function asFlagValue<Value>(parse: () => Value): Value {
  try {
    return parse();
  } catch (error) {
    throw new InvalidArgumentError(messageOf(error));
  }
}

/** As `data.xml;relationship=Data`. The library checks the values. */
function parseAttachment(text: string, earlier: JobAttachment[] = []): JobAttachment[] {
  const [file, ...rest] = text.split(ATTACHMENT_FIELD);
  const fields = rest.flatMap((name, i) => (i % 2 ? [] : [[name, rest[i + 1]]]));
  return [...earlier, asFlagValue(() => attachmentFrom(file, Object.fromEntries(fields)))];
}

export function addPdfFlags(command: Command): Command {
  return command
    .option('--title <text>', 'of a PDF (default: from <title>)')
    .option('--author <text>', 'of a PDF (default: from <meta>)')
    .option('--subject <text>', 'the same')
    .option('--keywords <text>', 'the same')
    .option('--no-outline', 'make no bookmarks from the headings')
    .option('--tagged', 'add the structure that screen readers need')
    .addOption(new Option('--pdfa <level>', 'write PDF/A, or fail with the reason').choices(PDFA_LEVELS))
    .option('--pdfua', 'write PDF/UA-1, or fail with the reason')
    .option(
      '--attach <file>',
      'may repeat, and end in ;name=, ;mimeType=, ;relationship= or ;description=',
      parseAttachment,
    )
    .option('--xmp <file>', 'more XMP metadata', (file) => asFlagValue(() => decodeText(read(file)).text));
}

/** What is as by default is left out, so that a worker of an earlier release still takes the job. */
export function pdfOptionsOf(flags: PdfFlags): PdfJobOptions {
  const { title, author, subject, keywords, outline, tagged, pdfa, pdfua, attach, xmp } = flags;
  return {
    title,
    author,
    subject,
    keywords,
    outline: outline ? undefined : outline,
    tagged,
    pdfa,
    pdfua,
    attachments: attach,
    xmp,
  };
}
