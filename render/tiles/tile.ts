import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { Writable } from 'node:stream';
import { QuoinError } from '../../src/base/errors.js';
import type { Warning } from '../../src/base/warnings.js';
import type { Size } from '../../src/geometry/rect.js';
import { checkArgument } from '../base/check-argument.js';
import { fileError } from '../base/file-error.js';
import { type Job, openJob } from './job.js';
import { placesOf } from './layouts.js';
import type { PyramidOptions, TileSink, TileSource, WriteOptions } from './options.js';
import { remove } from './output/files.js';
import { PyramidFolder, stemOf } from './output/pyramid-folder.js';
import { packFolder } from './output/zip-file.js';
import { ZipWriter } from './output/zip.js';
import { idWithSuffix, pagesIn, pageSuffix } from './page-ranges.js';
import { PyramidWriter } from './pyramid-writer.js';
import type { TileHost } from './sources/source.js';

/** A path, which gives an archive if it ends in `.zip`; a stream, which is sent an archive and left open; or a sink. */
export type TileOutput = string | Writable | TileSink;

export interface TileOptions extends Omit<PyramidOptions, 'page'>, WriteOptions {
  /** A number, or ranges such as `2-5`, `1,4-` and `all`, for which each pyramid's name ends in `-PAGE`. Default: 1. */
  readonly page?: number | string;
  /** Of the pyramid within an archive or a sink. Default: the archive's, else `tiles`. */
  readonly name?: string;
}

export interface WrittenPyramid extends Size {
  readonly page: number;
  readonly levels: number;
  /** Blank ones that were left out count too. */
  readonly tiles: number;
  /** Its path: on disk, or within the archive or sink. */
  readonly descriptor: string;
}

export interface TileResult {
  readonly pyramids: WrittenPyramid[];
  /** Of the input. */
  readonly pageCount: number;
  readonly warnings: Warning[];
}

/** Takes the chosen pages of one input to one output. */
class Batch {
  private readonly pages: number[];

  constructor(
    private readonly job: Job,
    private readonly options: TileOptions,
  ) {
    this.pages = pagesIn(options.page ?? 1, job.document.pageCount);
  }

  to(output: TileOutput): Promise<WrittenPyramid[]> {
    if (typeof output === 'function') return this.toSink(output);
    if (output instanceof Writable) return this.toStream(output);
    return /\.zip$/i.test(output) ? this.toArchive(output) : this.toFolders(output);
  }

  private async toFolders(output: string, beforeCleaning?: () => Promise<void>): Promise<WrittenPyramid[]> {
    const { layout } = this.job.settings;
    const stem = stemOf(output, layout);
    const folders = this.pages.map((page) => new PyramidFolder(stem + this.suffixOf(page), layout));
    for (const folder of folders) folder.checkFree(this.options.force);
    const written = await this.forEachPage(async (writer, index) => {
      await writer.toFolder(folders[index], this.options);
      return folders[index].descriptorFile;
    });
    await beforeCleaning?.();
    // Until now their state told a resumed run that the finished pages are its own.
    for (const folder of folders) folder.removeState();
    return written;
  }

  /** By way of folders, so that it can be resumed. */
  private async toArchive(archive: string): Promise<WrittenPyramid[]> {
    const { force, signal, name = path.basename(archive).replace(/(\.dzi)?\.zip$/i, '') || 'tiles' } = this.options;
    if (existsSync(archive) && !force)
      throw new QuoinError('OUTPUT_EXISTS', `${archive} exists; use force to replace it`);
    const workFolder = `${archive}.unfinished`;
    const root = path.resolve(workFolder, 'files');
    const own = this.pages.flatMap((page) => {
      const named = name + this.suffixOf(page);
      return [`${named}.unfinished`, ...Object.values(placesOf(this.job.settings.layout, named))];
    });
    // An interrupted run with other pages or another layout must not end up in the archive.
    for (const entry of existsSync(root) ? readdirSync(root) : [])
      if (!own.includes(entry)) remove(path.join(root, entry));
    try {
      const written = await this.toFolders(path.join(root, name), () =>
        packFolder(root, path.join(workFolder, 'draft'), archive, signal),
      );
      remove(workFolder);
      return written.map((pyramid) => ({ ...pyramid, descriptor: path.relative(root, pyramid.descriptor) }));
    } catch (error) {
      if (existsSync(root) && readdirSync(root).length === 0) remove(workFolder);
      throw error;
    }
  }

  private async toStream(stream: Writable): Promise<WrittenPyramid[]> {
    const write = (bytes: Buffer): Promise<void> =>
      new Promise((resolve, reject) =>
        stream.write(bytes, (error) => (error ? reject(fileError(error, 'write', 'the archive')) : resolve())),
      );
    // The callback above reports it; unheard, the event would end the process.
    stream.once('error', () => {});
    const zip = new ZipWriter(write);
    const written = await this.toSink((file) => zip.add(file));
    await zip.end();
    return written;
  }

  private toSink(sink: TileSink): Promise<WrittenPyramid[]> {
    return this.forEachPage(async (writer) => {
      const name = (this.options.name ?? 'tiles') + this.suffixOf(writer.page);
      await writer.toSink(sink, name, this.options);
      return placesOf(this.job.settings.layout, name).descriptor;
    });
  }

  private async forEachPage(
    write: (writer: PyramidWriter, index: number) => Promise<string>,
  ): Promise<WrittenPyramid[]> {
    const written = [];
    for (const [index, page] of this.pages.entries()) {
      const id = idWithSuffix(this.job.options.id, this.suffixOf(page));
      const writer = await PyramidWriter.of({ ...this.job, options: { ...this.job.options, id } }, page);
      const { size, lastShift, tileCount } = writer.plan.grid;
      written.push({ page, ...size, levels: lastShift + 1, tiles: tileCount, descriptor: await write(writer, index) });
    }
    return written;
  }

  private suffixOf(page: number): string {
    return pageSuffix(this.options.page ?? 1, page);
  }
}

export async function tile(
  source: TileSource,
  output: TileOutput,
  options: TileOptions,
  host: TileHost,
): Promise<TileResult> {
  const isOutput =
    typeof output === 'function' || output instanceof Writable || (typeof output === 'string' && output !== '');
  checkArgument(isOutput, 'The output must be a path, a writable stream or a function');
  checkArgument(!/[/\\]|^\.{0,2}$/.test(options.name ?? 'tiles'), `name must be a file name, not "${options.name}"`);
  const job = await openJob(source, { ...options, page: undefined }, host);
  const { document } = job;
  try {
    const pyramids = await new Batch(job, options).to(output);
    return { pyramids, pageCount: document.pageCount, warnings: document.warnings };
  } finally {
    await document.close();
  }
}
