// Turns the inputs of a batch into jobs. They are read as they are needed, so a list may be of any length.
import { createReadStream } from 'node:fs';
import path from 'node:path';
import { Compile } from 'typebox/compile';
import { fileError } from '../../render/base/file-error.js';
import type { ImageFormat } from '../../render/index.js';
import { extensionOf } from '../../render/tiles/layouts.js';
import { messageOf, QuoinError } from '../../src/base/errors.js';
import type { RenderJob } from '../jobs/page-jobs.js';
import type { JobAttachment } from '../jobs/pdf-options.js';
import { BatchLine, describeViolations, withoutNulls } from '../jobs/schemas.js';
import { jobsIn, type ListedJob } from './job-list.js';
import { openOptionsOf } from './page-flags.js';
import { sourceOf } from './page-input.js';
import { attachmentFrom, pdfOptionsOf } from './pdf-flags.js';
import { formatOf, isJobList, type RenderFlags } from './render-flags.js';

interface Task {
  readonly job: RenderJob;
  readonly output: string;
}

export interface Entry {
  /** What to call it in a message. */
  readonly label: string;
  /** Throws where the entry is no job. */
  read(): Task | Promise<Task>;
}

const lineValidator = Compile(BatchLine);

function refuse(message: string): never {
  throw new QuoinError('INVALID_INPUT', message);
}

function optionsOf(flags: RenderFlags): RenderJob['options'] {
  const { fullPage, clip, selector, background, quality, compression, page, pages, date } = flags;
  return {
    ...openOptionsOf(flags),
    ...pdfOptionsOf(flags),
    fullPage,
    clip,
    selector,
    background,
    quality,
    compression,
    page,
    pages,
    date,
  };
}

function renamed(file: string, format: ImageFormat = 'png'): string {
  const extension = format === 'jpeg' ? extensionOf(format) : format;
  return `${file.slice(0, file.length - path.extname(file).length)}.${extension}`;
}

export async function fileTask(input: string, output: string, flags: RenderFlags): Promise<Task> {
  const format = formatOf(output, flags);
  return { job: { source: await sourceOf(input), options: { ...optionsOf(flags), format } }, output };
}

function parseLine({ text, unit, isDecoded, isCutShort }: ListedJob): BatchLine {
  if (isCutShort) refuse('The array breaks off here, with no closing ]');
  if (!isDecoded) refuse(`The ${unit} is not valid UTF-8; save the file as UTF-8`);
  let value: unknown;
  try {
    value = withoutNulls(JSON.parse(text));
  } catch (error) {
    refuse(`The ${unit} is not JSON: ${messageOf(error)}`);
  }
  return lineValidator.Check(value) ? value : refuse(describeViolations(lineValidator.Errors(value), 'A job'));
}

function attachmentOf(
  { file, ...given }: NonNullable<BatchLine['attachments']>[number],
  folder: string,
): JobAttachment {
  if (file === undefined) return { ...given, name: given.name ?? refuse('An attachment needs a "name" or a "file"') };
  if (given.data !== undefined || given.base64 !== undefined) refuse(`The attachment ${file} has both a file and data`);
  return attachmentFrom(path.resolve(folder, file), given);
}

function lineTask(line: ListedJob, folder: string, flags: RenderFlags): Task {
  const { html, file, output, root, attachments, ...own } = parseLine(line);
  if ((html === undefined) === (file === undefined)) refuse('A job needs either "html" or "file"');
  const asked = own.format ?? flags.format;
  const name =
    output ?? renamed(file === undefined ? String(line.number) : path.basename(file), asked ?? flags.usualFormat);
  const options = {
    ...optionsOf(flags),
    ...own,
    attachments: attachments?.map((each) => attachmentOf(each, folder)) ?? flags.attach,
    root: root === undefined ? flags.root : path.resolve(folder, root),
    format: asked ?? formatOf(name, flags),
  };
  const source = html === undefined ? { file: path.resolve(folder, file!) } : { html };
  return { job: { source, options }, output: path.resolve(flags.output ?? folder, name) };
}

async function* entriesOfList(input: string, flags: RenderFlags): AsyncGenerator<Entry> {
  const prefix = input === '-' ? '' : `${input}, `;
  try {
    for await (const line of jobsIn(input === '-' ? process.stdin : createReadStream(input)))
      yield { label: `${prefix}${line.unit} ${line.number}`, read: () => lineTask(line, path.dirname(input), flags) };
  } catch (error) {
    yield { label: input, read: () => Promise.reject(fileError(error, 'read', input)) };
  }
}

function commonFolder(files: string[]): string {
  let common = path.resolve(files[0] ?? '', '..');
  const isOutside = (file: string): boolean => path.relative(common, file).startsWith(`..${path.sep}`);
  while (files.some(isOutside)) common = path.dirname(common);
  return common;
}

/** Pages keep their places below the folder that they share, so `a/index.html` and `b/index.html` do not collide. */
export async function* entriesOf(inputs: string[], flags: RenderFlags): AsyncGenerator<Entry> {
  const common = commonFolder(inputs.filter((input) => !isJobList(input, flags)));
  for (const input of inputs) {
    const output = (): string =>
      path.resolve(flags.output!, renamed(path.relative(common, input), flags.format ?? flags.usualFormat));
    if (isJobList(input, flags)) yield* entriesOfList(input, flags);
    else yield { label: input, read: () => fileTask(input, output(), flags) };
  }
}
