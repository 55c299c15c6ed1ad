import { intersection, type Rect, scaleRect } from '../../src/geometry/rect.js';
import { Surface } from '../images/surface.js';
import type { ImageCache } from '../pdf/image-cache.js';
import { pause } from './aborting.js';
import type { Block, Grid, Tile } from './grid.js';
import { halveTimes } from './halving.js';
import type { PixelSource } from './sources/source.js';

/** The RGBA of the pieces that a run has saved. */
export type SavedPieces = (block: Block) => Uint8Array | undefined;

/** Gives any part of any level, with exactly the pixels that a whole run gives it. The caller releases each surface. */
export class LevelReader {
  private readonly owner: number;

  constructor(
    private readonly source: Pick<PixelSource, 'draw'>,
    private readonly grid: Grid,
    private readonly cache: ImageCache,
    private readonly saved: SavedPieces = () => undefined,
  ) {
    this.owner = cache.newOwner();
  }

  /** With its margin, at the first level of its stage. */
  block(block: Block): Promise<Surface> {
    const area = this.grid.drawnArea(block);
    return block.stage === 0 ? this.source.draw(area) : this.area(this.grid.firstShiftOf(block.stage), area);
  }

  async tile(tile: Tile): Promise<Surface> {
    const [block, area] = [this.grid.blockOf(tile), this.grid.tileArea(tile)];
    if (block.stage > 0) return this.area(tile.shift, area);
    const surface = new Surface(area);
    await this.visitDrawn(block, tile.shift, (drawn) => surface.draw(drawn));
    return surface;
  }

  async area(shift: number, area: Rect): Promise<Surface> {
    const { grid } = this;
    const stage = grid.stageOf(shift);
    if (stage === 0) {
      const surface = new Surface(area);
      for (const block of grid.blocksIn(0, shift, area)) {
        await this.visitDrawn(block, shift, (drawn) => surface.drawPart(drawn, grid.blockArea(block, shift)));
      }
      return surface;
    }
    const firstShift = grid.firstShiftOf(stage);
    const joined = new Surface(intersection(scaleRect(area, 2 ** (shift - firstShift)), grid.level(firstShift)));
    for (const block of grid.blocksIn(stage - 1, firstShift, joined.area)) {
      await this.visitPiece(block, (piece) => joined.draw(piece));
    }
    return halveTimes(joined, shift - firstShift);
  }

  forget(): void {
    this.cache.forget(this.owner);
  }

  private visitDrawn(block: Block, shift: number, visit: (surface: Surface) => void): Promise<void> {
    const area = this.grid.blockArea(block, shift);
    return this.visitCached(shift, area, visit, async () => halveTimes(await this.block(block), shift));
  }

  private visitPiece(block: Block, visit: (surface: Surface) => void): Promise<void> {
    const { grid } = this;
    const area = grid.pieceArea(block);
    return this.visitCached(grid.firstShiftOf(block.stage + 1), area, visit, async () => {
      const saved = this.saved(block);
      if (saved) return Surface.ofPixels(area, saved);
      const reduced = halveTimes(await this.block(block), grid.levelsPerStage);
      // By way of RGBA, as a saved piece goes: that rounds translucent colours.
      const piece = Surface.ofPixels(area, reduced.pixels(area));
      reduced.release();
      return piece;
    });
  }

  private async visitCached(
    shift: number,
    area: Rect,
    visit: (surface: Surface) => void,
    make: () => Promise<Surface>,
  ): Promise<void> {
    const key = { owner: this.owner, scale: 2 ** -shift, area };
    const cached = this.cache.get(key);
    if (cached) return visit(cached);
    await pause();
    this.cache.makeRoom(area);
    const made = await make();
    visit(made);
    this.cache.keep(key, made);
  }
}
