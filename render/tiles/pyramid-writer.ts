import { mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { QuoinError } from '../../src/base/errors.js';
import type { Rect } from '../../src/geometry/rect.js';
import { checkWhole } from '../base/check-argument.js';
import type { Surface } from '../images/surface.js';
import { Cutter, type Plan } from './cutter.js';
import { Grid } from './grid.js';
import type { Job } from './job.js';
import { layoutOf, placesOf } from './layouts.js';
import { MemoryCap } from './memory-cap.js';
import type { TileSink, WriteOptions } from './options.js';
import { remove } from './output/files.js';
import { PieceStore } from './output/piece-store.js';
import type { PyramidFolder } from './output/pyramid-folder.js';
import { viewerPage } from './output/viewer.js';
import type { PixelSource } from './sources/source.js';

/** A block, its halves, its tiles or those before, and the layers of a PDF's groups and masks come to about this many blocks. */
const WORKING_SURFACES = 4;
/** sharp, and the threads that it encodes on. */
const ENCODER_BYTES = 30e6;

/** Takes one page of a job to a folder or a sink. */
export class PyramidWriter {
  private prepared: Promise<void> | undefined;

  private constructor(
    private readonly job: Job,
    readonly page: number,
    readonly plan: Plan & { readonly source: PixelSource },
  ) {}

  static async of(job: Job, page: number): Promise<PyramidWriter> {
    const { document, settings } = job;
    checkWhole('page', page, 1, document.pageCount);
    const source = await document.page(page);
    const grid = new Grid({ width: source.width, height: source.height }, settings);
    return new PyramidWriter(job, page, { source, grid, settings, layout: layoutOf(grid, settings) });
  }

  /** Makes the source ready to be drawn, once. */
  prepare(scratchFolder = tmpdir(), signal?: AbortSignal): Promise<void> {
    return (this.prepared ??= this.plan.source.prepare(this.newCap(), scratchFolder, signal).catch((error) => {
      this.prepared = undefined;
      throw error;
    }));
  }

  descriptor(name: string): string {
    return this.plan.layout.descriptor(this.job.options.id?.replace(/\/+$/, ''), name);
  }

  /** Starts a pyramid that others will cut, or takes up an unfinished one. */
  async begin(folder: PyramidFolder, force: boolean | undefined): Promise<void> {
    folder.checkFree(force);
    const identity = await this.identity();
    if (!folder.resume(identity, force)) folder.start(identity);
  }

  /** Begins and completes a pyramid. Bad input leaves nothing behind. The state stays. */
  async toFolder(folder: PyramidFolder, options: WriteOptions): Promise<void> {
    const { source } = this.plan;
    folder.checkFree(options.force);
    const identity = await this.identity();
    if (folder.resume(identity, options.force)) return this.complete(folder, options);
    folder.start(identity);
    this.prepared = (source.beginPreparing ?? source.prepare).call(
      source,
      this.newCap(),
      folder.stateFolder,
      options.signal,
    );
    let isPrepared = false;
    try {
      await this.prepared;
      isPrepared = true;
      await this.complete(folder, options);
    } catch (error) {
      const isBadInput = error instanceof QuoinError && ['INVALID_INPUT', 'UNSUPPORTED_FORMAT'].includes(error.code);
      if (isBadInput || !isPrepared) folder.discard();
      throw error;
    }
  }

  /** Joins a pyramid that another process began. False if that is finished already. */
  async join(folder: PyramidFolder): Promise<boolean> {
    const isBegun = folder.resume(await this.identity());
    if (folder.isFinished) return false;
    if (!isBegun)
      throw new QuoinError('NOT_FOUND', `There is no unfinished pyramid in ${folder.stateFolder}; split it first`);
    return true;
  }

  async cutArea(folder: PyramidFolder, area: Rect, options: WriteOptions): Promise<void> {
    const { grid } = this.plan;
    const blocks = [...grid.blocksIn(0, 0, area)];
    const total = blocks.reduce((count, block) => count + grid.tileCountOf(block), 0);
    await this.folderCutter(folder, options, total).cutBlocks(blocks);
  }

  /** Cuts what is missing and writes the descriptor. The state stays. */
  async complete(folder: PyramidFolder, options: WriteOptions): Promise<void> {
    if (folder.isFinished) return;
    await this.folderCutter(folder, options, this.plan.grid.tileCount).cutAll();
    if (options.viewer) folder.write(folder.places.viewer, viewerPage(this.plan, folder.name));
    folder.finish(this.descriptor(folder.name));
  }

  async toSink(sink: TileSink, name: string, options: WriteOptions): Promise<void> {
    const places = placesOf(this.plan.settings.layout, name);
    const scratch = await mkdtemp(path.join(tmpdir(), 'quoin-'));
    try {
      await this.prepare(scratch, options.signal);
      const tileSink: TileSink = (file) => sink({ ...file, path: `${places.tileFolder}/${file.path}` });
      await this.cutter(tileSink, scratch, options, this.plan.grid.tileCount).cutAll();
    } finally {
      remove(scratch);
    }
    if (options.viewer) await sink({ path: places.viewer, data: Buffer.from(viewerPage(this.plan, name)) });
    await sink({ path: places.descriptor, data: Buffer.from(this.descriptor(name)) });
  }

  private folderCutter(folder: PyramidFolder, options: WriteOptions, total: number): Cutter {
    const sink: TileSink = (file) => folder.write(`${folder.places.tileFolder}/${file.path}`, file.data);
    return this.cutter(sink, folder.stateFolder, options, total);
  }

  private cutter(sink: TileSink, workFolder: string, { signal, onProgress }: WriteOptions, total: number): Cutter {
    const { plan, page } = this;
    // Only on the first draw: the parent of a split pyramid needs nothing but the pieces.
    const draw = (area: Rect): Promise<Surface> => this.prepare(workFolder, signal).then(() => plan.source.draw(area));
    return new Cutter(
      { ...plan, source: { opaque: plan.source.opaque, draw } },
      {
        sink,
        pieces: new PieceStore(workFolder, plan.grid),
        cap: this.newCap(),
        signal,
        report: (done) => onProgress?.({ done, total, page }),
      },
    );
  }

  private newCap(): MemoryCap {
    const { grid, settings, layout } = this.plan;
    const surfaces = WORKING_SURFACES * 4 * (grid.blockSide + 2 * grid.margin) ** 2;
    const encoder = settings.format === 'jpeg' && !layout.overviews?.length ? 0 : ENCODER_BYTES;
    return new MemoryCap(this.job.options.maxMemory, this.job.host.deviceMemory, surfaces + encoder);
  }

  private async identity(): Promise<object> {
    const { grid, settings } = this.plan;
    const { paper, landscape, margin, header, footer } = this.job.options;
    return {
      sha256: await this.job.input.sha256(),
      page: this.page,
      dpi: this.job.options.dpi ?? null,
      ...(paper && { paper: JSON.stringify({ paper, landscape, margin, header, footer }) }),
      ...grid.size,
      ...settings,
    };
  }
}
