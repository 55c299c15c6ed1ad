import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { Writable } from 'node:stream';
import { QuoinError } from '../../src/base/errors.js';
import { pagesIn } from '../../src/base/page-ranges.js';
import type { Warning } from '../../src/base/warnings.js';
import type { Size } from '../../src/geometry/rect.js';
import { checkArgument } from '../base/check-argument.js';
import { fileError } from '../base/file-error.js';
import { Grid } from './grid.js';
import { type Job, openJob } from './job.js';
import { placesOf } from './layouts.js';
import type { PyramidOptions, TileSink, TileSource, WriteOptions } from './options.js';
import { remove } from './output/files.js';
import { checkManifestOptions, MANIFEST_ENDING, ManifestFile, manifestOf } from './output/manifest.js';
import { packPmtiles } from './output/pmtiles.js';
import { PyramidFolder, stemOf } from './output/pyramid-folder.js';
import { packFolder } from './output/zip-file.js';
import { ZipWriter } from './output/zip.js';
import { idWithSuffix, pageSuffix } from './page-ranges.js';
import { PyramidWriter } from './pyramid-writer.js';
import type { TileHost } from './sources/source.js';

/** A path, which gives an archive if it ends in `.zip` or `.pmtiles`; a stream, which is sent an archive and left open; or a sink. */
export type TileOutput = string | Writable | TileSink;

export interface TileOptions extends Omit<PyramidOptions, 'page'>, WriteOptions {
  /** A number, or ranges such as `2-5`, `1,4-` and `all`, for which each pyramid's name ends in `-PAGE`. Default: 1. */
  readonly page?: number | string;
  /** Of the pyramid within an archive or a sink. Default: the archive's, else `tiles`. */
  readonly name?: string;
  /** For IIIF: add `NAME.manifest.json`, which presents the pages as one book. It needs `id`. */
  readonly manifest?: boolean;
  /** The title in the manifest. Default: the name. */
  readonly label?: string;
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

const PMTILES_ENDING = /\.pmtiles$/i;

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
    if (PMTILES_ENDING.test(output)) return this.toPmtiles(output);
    return /\.zip$/i.test(output) ? this.toZip(output) : this.toFolders(output);
  }

  private async toFolders(
    output: string,
    beforeCleaning?: (written: WrittenPyramid[]) => Promise<void>,
  ): Promise<WrittenPyramid[]> {
    const { layout } = this.job.settings;
    const stem = stemOf(output, layout);
    const folders = this.pages.map((page) => new PyramidFolder(stem + this.suffixOf(page), layout));
    for (const folder of folders) folder.checkFree(this.options.force);
    const manifest = this.options.manifest ? new ManifestFile(stem, this.options) : undefined;
    if (!folders.some((folder) => existsSync(folder.stateFolder))) manifest?.checkFree();
    const written = await this.forEachPage(async (writer, index) => {
      await writer.toFolder(folders[index], this.options);
      return folders[index].descriptorFile;
    });
    manifest?.write(written);
    await beforeCleaning?.(written);
    // Until now their state told a resumed run that the finished pages are its own.
    for (const folder of folders) folder.removeState();
    return written;
  }

  private async toZip(archive: string): Promise<WrittenPyramid[]> {
    const { signal, name = path.basename(archive).replace(/(\.dzi)?\.zip$/i, '') || 'tiles' } = this.options;
    this.checkFree(archive);
    return this.byWayOfFolders(archive, name, (root, draft) => packFolder(root, draft, archive, signal));
  }

  /** A file for each page. */
  private async toPmtiles(output: string): Promise<WrittenPyramid[]> {
    const { settings } = this.job;
    const fileOf = (page: number): string => path.resolve(output.replace(PMTILES_ENDING, `${this.suffixOf(page)}$&`));
    const name = this.options.name ?? (path.basename(output).replace(PMTILES_ENDING, '') || 'tiles');
    // An interrupted run may have packed some pages already.
    if (!existsSync(`${output}.unfinished`)) for (const page of this.pages) this.checkFree(fileOf(page));
    const written = await this.byWayOfFolders(output, name, async (root, draft, pyramids) => {
      for (const { page, width, height } of pyramids) {
        const [folder, grid] = [path.join(root, name + this.suffixOf(page)), new Grid({ width, height }, settings)];
        await packPmtiles({ folder, grid, settings }, draft, fileOf(page), this.options.signal);
      }
    });
    return written.map((pyramid) => ({ ...pyramid, descriptor: fileOf(pyramid.page) }));
  }

  private checkFree(file: string): void {
    if (existsSync(file) && !this.options.force)
      throw new QuoinError('OUTPUT_EXISTS', `${file} exists; use force to replace it`);
  }

  /** So that an archive can be resumed. */
  private async byWayOfFolders(
    archive: string,
    name: string,
    pack: (root: string, draft: string, written: WrittenPyramid[]) => Promise<void>,
  ): Promise<WrittenPyramid[]> {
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
      const written = await this.toFolders(path.join(root, name), (pyramids) =>
        pack(root, path.join(workFolder, 'draft'), pyramids),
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

  private async toSink(sink: TileSink): Promise<WrittenPyramid[]> {
    const { name: stem = 'tiles', manifest } = this.options;
    const written = await this.forEachPage(async (writer) => {
      const name = stem + this.suffixOf(writer.page);
      await writer.toSink(sink, name, this.options);
      return placesOf(this.job.settings.layout, name).descriptor;
    });
    if (manifest)
      await sink({ path: stem + MANIFEST_ENDING, data: Buffer.from(manifestOf(stem, written, this.options)) });
    return written;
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
  const isPmtiles = typeof output === 'string' && PMTILES_ENDING.test(output);
  const { layout = isPmtiles ? 'xyz' : undefined } = options;
  checkArgument(
    !isPmtiles || (layout === 'xyz' && !options.viewer),
    'A PMTiles file holds the xyz layout, and no viewer',
  );
  checkManifestOptions(options);
  const job = await openJob(source, { ...options, layout, page: undefined }, host);
  const { document } = job;
  try {
    const pyramids = await new Batch(job, options).to(output);
    return { pyramids, pageCount: document.pageCount, warnings: document.warnings };
  } finally {
    await document.close();
  }
}
