import type { Surface } from '../images/surface.js';
import { ImageCache } from '../pdf/image-cache.js';
import { pause } from './aborting.js';
import { encodeTile, isBlank } from './encode-tile.js';
import type { Block, Grid, Tile } from './grid.js';
import { halve } from './halving.js';
import type { Layout } from './layouts.js';
import { LevelReader } from './level-reader.js';
import type { MemoryCap } from './memory-cap.js';
import type { TileSettings, TileSink } from './options.js';
import type { PieceStore } from './output/piece-store.js';
import { readRegion } from './read-region.js';
import type { PixelSource } from './sources/source.js';

/** A picture, and how it is to be cut. */
export interface Plan {
  readonly source: Pick<PixelSource, 'opaque' | 'draw'>;
  readonly grid: Grid;
  readonly layout: Layout;
  readonly settings: TileSettings;
}

export interface Run {
  /** Takes paths within the tile folder. */
  readonly sink: TileSink;
  readonly pieces: PieceStore;
  readonly cap: MemoryCap;
  readonly signal: AbortSignal | undefined;
  /** Told the count of tiles so far, those of an earlier run included. */
  report(done: number): void;
}

/** A block whose tiles are being encoded. */
interface CutBlock {
  readonly block: Block;
  readonly tiles: readonly Tile[];
  readonly encoding: Promise<PromiseSettledResult<Buffer>[]>;
  readonly piece: Uint8ClampedArray | undefined;
}

/** Cuts blocks into tiles. A block with a saved piece is done, and cutting one twice writes the same files twice. */
export class Cutter {
  private readonly reader: LevelReader;
  private done = 0;

  constructor(
    private readonly plan: Plan,
    private readonly run: Run,
  ) {
    // A run reads nothing twice, so it has no use for the cache.
    this.reader = new LevelReader(plan.source, plan.grid, new ImageCache(0), (block) => run.pieces.load(block));
  }

  async cutBlocks(blocks: Iterable<Block>): Promise<void> {
    const { pieces, signal, cap } = this.run;
    const remaining = [];
    for (const block of blocks) {
      if (pieces.has(block)) this.done += this.plan.grid.tileCountOf(block);
      else remaining.push(block);
    }
    this.run.report(this.done);
    // Other threads encode one block's tiles while this one stores the block before it and draws the next.
    let before: CutBlock | undefined;
    for (const block of remaining) {
      await pause(signal);
      cap.hold();
      const surface = await this.reader.block(block);
      await before?.encoding;
      const cut = this.cutBlock(block, surface);
      if (before) await this.store(before);
      before = cut;
    }
    if (before) await this.store(before);
  }

  /** All that is still missing, but for the descriptor. */
  async cutAll(): Promise<void> {
    const { grid, layout, settings, source } = this.plan;
    for (let stage = 0; stage <= grid.lastStage; stage++) await this.cutBlocks(grid.blocksIn(stage));
    for (const { path, ...size } of layout.overviews ?? []) {
      const data = await readRegion(this.reader, grid, grid.level(0), size, { ...settings, opaque: source.opaque });
      await this.run.sink({ path, data });
    }
  }

  /** Releases `surface`. */
  private cutBlock(block: Block, surface: Surface): CutBlock {
    const { grid, settings, source } = this.plan;
    const tiles: Tile[] = [];
    const encoded: Promise<Buffer>[] = [];
    try {
      for (const shift of grid.shiftsOf(block.stage)) {
        for (const tile of grid.tilesOf(block, shift)) {
          if (settings.skipBlank && isBlank(surface, grid.tileArea(tile))) continue;
          tiles.push(tile);
          encoded.push(encodeTile(surface, grid.tileArea(tile), settings, source.opaque));
        }
        surface = halve(surface);
      }
      const piece = block.stage < grid.lastStage ? surface.pixels(grid.pieceArea(block)) : undefined;
      return { block, tiles, encoding: Promise.allSettled(encoded), piece };
    } finally {
      surface.release();
    }
  }

  private async store({ block, tiles, encoding, piece }: CutBlock): Promise<void> {
    const { grid, layout } = this.plan;
    for (const [index, result] of (await encoding).entries()) {
      if (result.status === 'rejected') throw result.reason;
      for (const path of layout.pathsOf(tiles[index])) await this.run.sink({ path, data: result.value });
    }
    if (piece) this.run.pieces.save(block, piece);
    this.done += grid.tileCountOf(block);
    this.run.report(this.done);
  }
}
