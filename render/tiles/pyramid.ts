import { QuoinError } from '../../src/base/errors.js';
import { checkLimit } from '../../src/base/limits.js';
import type { Warning } from '../../src/base/warnings.js';
import { intersection, isEmpty, type Rect, type Size } from '../../src/geometry/rect.js';
import { roundOut } from '../../src/geometry/snapping.js';
import { checkArgument, checkWhole } from '../base/check-argument.js';
import { checkEncoding } from '../images/encode.js';
import { TurnQueue } from '../base/turn-queue.js';
import { encodeTile } from './encode-tile.js';
import { squaresIn } from './grid.js';
import { type Job, openJob } from './job.js';
import { LevelReader } from './level-reader.js';
import { type PyramidOptions, TILE_FORMATS, type TileFormat, type TileSource, type WriteOptions } from './options.js';
import { PyramidFolder } from './output/pyramid-folder.js';
import { PyramidWriter } from './pyramid-writer.js';
import { levelPartFor, readRegion } from './read-region.js';
import type { TileHost } from './sources/source.js';

export interface PyramidLevel extends Size {
  readonly columns: number;
  readonly rows: number;
}

/** A share of a pyramid's work, as plain JSON. The rect is in full-size pixels. */
export interface PyramidRegion extends Rect {
  readonly version: number;
}

export interface PyramidImageOptions {
  /** In full-size pixels; it is cut to the picture. Default: all of it. */
  readonly clip?: Rect;
  /** Of the result. Where one is missing it follows from the other; where both are, nothing is scaled. */
  readonly width?: number;
  readonly height?: number;
  readonly quality?: number;
}

const REGION_VERSION = 1;
/** A region is about half a second of work: worth a job, and little to lose. */
const BLOCKS_ACROSS_REGION = 4;
/** Of a scaled picture. `limits.outputPixels` bounds its area. */
const LONGEST_SIDE = 2 ** 24;

/** One picture as levels of tiles, none of which exists until it is asked for. */
export class Pyramid implements Size {
  readonly width: number;
  readonly height: number;
  readonly tileSize: number;
  /** The smallest first, so that an index is a DZI level or an XYZ zoom. */
  readonly levels: readonly PyramidLevel[];
  /** Of the document that this is one page of. */
  readonly pageCount: number;
  private readonly reader: LevelReader;
  private readonly turns = new TurnQueue();
  private closed = false;

  private constructor(
    private readonly job: Job,
    private readonly writer: PyramidWriter,
  ) {
    const { grid, source } = writer.plan;
    ({ width: this.width, height: this.height } = grid.size);
    this.tileSize = grid.tileSize;
    this.pageCount = job.document.pageCount;
    this.levels = Array.from({ length: grid.lastShift + 1 }, (_, level) => {
      const { width, height } = grid.level(grid.lastShift - level);
      return { width, height, ...grid.tilesAcross(grid.lastShift - level) };
    });
    this.reader = new LevelReader(source, grid, job.host.cache);
  }

  /** @internal */
  static async open(source: TileSource, options: PyramidOptions, host: TileHost): Promise<Pyramid> {
    const job = await openJob(source, options, host);
    try {
      return new Pyramid(job, await PyramidWriter.of(job, options.page ?? 1));
    } catch (error) {
      await job.document.close();
      throw error;
    }
  }

  get warnings(): Warning[] {
    return this.job.document.warnings;
  }

  /** The text of the `.dzi`, `info.json` or `tiles.json`. */
  descriptor(): string {
    return this.writer.descriptor('.');
  }

  /** The same bytes as the file that a whole run writes. */
  tile(level: number, column: number, row: number): Promise<Buffer> {
    const { grid, settings, source } = this.writer.plan;
    return this.inTurn(async () => {
      const { columns = 0, rows = 0 } = this.levels[level] ?? {};
      const isBelow = (index: number, count: number): boolean => Number.isInteger(index) && index >= 0 && index < count;
      if (!isBelow(column, columns) || !isBelow(row, rows)) {
        throw new QuoinError('NOT_FOUND', `There is no tile at level ${level}, column ${column}, row ${row}`);
      }
      await this.writer.prepare();
      const surface = await this.reader.tile({ shift: grid.lastShift - level, column, row });
      return encodeTile(surface, surface.area, settings, source.opaque).finally(() => surface.release());
    });
  }

  /** Any part at any size. */
  toBuffer(format: TileFormat = this.job.settings.format, options: PyramidImageOptions = {}): Promise<Buffer> {
    const { grid, settings, source } = this.writer.plan;
    return this.inTurn(async () => {
      const { clip = grid.level(0), quality = settings.quality } = options;
      checkEncoding(format, TILE_FORMATS, quality);
      const area = intersection(roundOut(clip), grid.level(0));
      checkArgument(
        !isEmpty(clip) && !isEmpty(area),
        `clip holds no pixel of the picture, which is ${this.width} × ${this.height} px`,
      );
      const size = scaledSize(area, options);
      for (const { width, height } of [size, levelPartFor(grid, area, size).part]) {
        checkLimit(this.job.host.limits, 'outputPixels', width * height);
      }
      await this.writer.prepare();
      return readRegion(this.reader, grid, area, size, { format, quality, opaque: source.opaque });
    });
  }

  /** Begins the pyramid at `output`, or takes it up, and shares out the work. */
  split(output: string, options: Pick<WriteOptions, 'force'> = {}): Promise<PyramidRegion[]> {
    const { grid } = this.writer.plan;
    const [whole, side] = [grid.level(0), BLOCKS_ACROSS_REGION * grid.blockSide];
    return this.inTurn(async () => {
      await this.writer.begin(this.folderAt(output), options.force);
      return squaresIn(whole, side).map((square) => ({ version: REGION_VERSION, ...square }));
    });
  }

  /** Writes the tiles of one region. Any process with the same input and options may do so, any number of times. */
  cut(output: string, region: PyramidRegion, options: Pick<WriteOptions, 'signal' | 'onProgress'> = {}): Promise<void> {
    return this.inTurn(async () => {
      checkArgument(
        region?.version === REGION_VERSION,
        `This version of Quoin cannot read a region of version ${region?.version}`,
      );
      const area = intersection(region, this.writer.plan.grid.level(0));
      await this.whileUnfinished(output, (folder) => this.writer.cutArea(folder, area, options));
    });
  }

  /** Cuts whatever is missing, then the small levels, and writes the descriptor. A second call does nothing. */
  finish(output: string, options: Omit<WriteOptions, 'force'> = {}): Promise<void> {
    return this.inTurn(async () => {
      await this.whileUnfinished(output, (folder) => this.writer.complete(folder, options));
      this.folderAt(output).removeState();
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.turns.run(() => {
      this.reader.forget();
      return this.job.document.close();
    });
  }

  private folderAt(output: string): PyramidFolder {
    return new PyramidFolder(output, this.job.settings.layout);
  }

  private async whileUnfinished(output: string, work: (folder: PyramidFolder) => Promise<void>): Promise<void> {
    const folder = this.folderAt(output);
    if (!(await this.writer.join(folder))) return;
    try {
      await work(folder);
    } catch (error) {
      // Another process may have finished the pyramid meanwhile, and taken the state folder away.
      if (!this.folderAt(output).isFinished) throw error;
    }
  }

  /** One call at a time, so that a viewer's burst of requests draws each block once. */
  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.closed) return Promise.reject(new QuoinError('CLOSED', 'The pyramid is closed'));
    return this.turns.run(work);
  }
}

function scaledSize(area: Size, asked: Partial<Size>): Size {
  const scale = (asked.width ?? NaN) / area.width || (asked.height ?? area.height) / area.height;
  const { width = Math.max(1, Math.round(area.width * scale)), height = Math.max(1, Math.round(area.height * scale)) } =
    asked;
  checkWhole('width', width, 1, LONGEST_SIDE);
  checkWhole('height', height, 1, LONGEST_SIDE);
  return { width, height };
}
