import { ImageCache } from '../pdf/image-cache.js';
import { pause } from './aborting.js';
import { encodeTile, isBlank } from './encode-tile.js';
import type { Block, Grid } from './grid.js';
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
    for (const block of remaining) {
      await pause(signal);
      cap.hold();
      await this.cutBlock(block);
      this.done += this.plan.grid.tileCountOf(block);
      this.run.report(this.done);
    }
  }

  /** All that is still missing, but for the descriptor. */
  async cutAll(): Promise<void> {
    const { grid, layout, settings, source } = this.plan;
    for (let stage = 0; stage <= grid.lastStage; stage++) await this.cutBlocks(grid.blocksIn(stage));
    if (!layout.overview) return;
    const data = await readRegion(this.reader, grid, grid.level(0), layout.overview, {
      ...settings,
      opaque: source.opaque,
    });
    await this.run.sink({ path: layout.overview.path, data });
  }

  private async cutBlock(block: Block): Promise<void> {
    const { grid, layout, settings, source } = this.plan;
    let surface = await this.reader.block(block);
    try {
      for (const shift of grid.shiftsOf(block.stage)) {
        const tiles = grid
          .tilesOf(block, shift)
          .filter((tile) => !(settings.skipBlank && isBlank(surface, grid.tileArea(tile))));
        const encoded = await Promise.all(
          tiles.map((tile) => encodeTile(surface, grid.tileArea(tile), settings, source.opaque)),
        );
        for (const [index, tile] of tiles.entries()) {
          for (const path of layout.pathsOf(tile)) await this.run.sink({ path, data: encoded[index] });
        }
        surface = halve(surface);
      }
      if (block.stage < grid.lastStage) this.run.pieces.save(block, surface.pixels(grid.pieceArea(block)));
    } finally {
      surface.release();
    }
  }
}
