import {
  bottomOf,
  inflateRect,
  intersection,
  type Rect,
  rightOf,
  scaleRect,
  type Size,
} from '../../src/geometry/rect.js';
import { roundOut } from '../../src/geometry/snapping.js';
import type { TileSettings } from './options.js';

export interface Cell {
  readonly column: number;
  readonly row: number;
}

/** `shift` counts halvings: 0 is the full size. */
export interface Tile extends Cell {
  readonly shift: number;
}

/**
 * The unit of work: a square that is drawn once and halved to give its tiles at several levels.
 * What is left of it, its *piece*, is joined with its neighbours' into a block of the next stage.
 */
export interface Block extends Cell {
  readonly stage: number;
}

/** Large enough that little is drawn twice along the edges, and small enough to stay in the processor's cache. */
const BLOCK_SIDE = 1024;

/** The squares of side `side` that touch `area`, row by row. */
function* cellsIn(area: Rect, side: number): Generator<Cell> {
  for (let row = Math.floor(area.y / side); row * side < bottomOf(area); row++) {
    for (let column = Math.floor(area.x / side); column * side < rightOf(area); column++) yield { column, row };
  }
}

const squareOf = ({ column, row }: Cell, side: number): Rect =>
  scaleRect({ x: column, y: row, width: 1, height: 1 }, side);

/** `area` cut along a grid of squares, row by row. */
export function squaresIn(area: Rect, side: number): Rect[] {
  return Array.from(cellsIn(area, side), (cell) => intersection(squareOf(cell, side), area));
}

/** Where the levels, tiles and blocks of a pyramid are. Unfinished pyramids depend on the blocks: see `STATE_VERSION`. */
export class Grid {
  /** Of the smallest level. */
  readonly lastShift: number;
  readonly lastStage: number;
  readonly levelsPerStage: number;
  readonly blockSide: number;
  readonly tileSize: number;
  /** Drawn around a block, for the overlap of its outer tiles. */
  readonly margin: number;
  private readonly overlap: number;

  constructor(
    readonly size: Size,
    { layout, tileSize, overlap }: TileSettings,
  ) {
    const smallestSide = layout === 'dzi' ? 1 : tileSize;
    const isOdd = tileSize % 2;
    const doublings = Math.max(isOdd, Math.floor(Math.log2(BLOCK_SIDE / tileSize)));
    this.tileSize = tileSize;
    this.overlap = overlap;
    this.lastShift = Math.max(0, Math.ceil(Math.log2(Math.max(size.width, size.height) / smallestSide)));
    this.blockSide = tileSize * 2 ** doublings;
    // Every halving must fall on whole pixels, of the block and of its margin.
    this.levelsPerStage = doublings + 1 - isOdd;
    this.margin = Math.ceil(overlap / 2) * 2 ** this.levelsPerStage;
    this.lastStage = this.stageOf(this.lastShift);
  }

  get tileCount(): number {
    let count = 0;
    for (let shift = 0; shift <= this.lastShift; shift++) {
      const { columns, rows } = this.tilesAcross(shift);
      count += columns * rows;
    }
    return count;
  }

  level(shift: number): Rect {
    return roundOut(scaleRect({ x: 0, y: 0, ...this.size }, 2 ** -shift));
  }

  tilesAcross(shift: number): { columns: number; rows: number } {
    const { width, height } = this.level(shift);
    return { columns: Math.ceil(width / this.tileSize), rows: Math.ceil(height / this.tileSize) };
  }

  tileArea(tile: Tile): Rect {
    return intersection(inflateRect(squareOf(tile, this.tileSize), this.overlap), this.level(tile.shift));
  }

  stageOf(shift: number): number {
    return Math.floor(shift / this.levelsPerStage);
  }

  firstShiftOf(stage: number): number {
    return stage * this.levelsPerStage;
  }

  /** The levels whose tiles are cut from the blocks of a stage. */
  shiftsOf(stage: number): number[] {
    const all = Array.from({ length: this.levelsPerStage }, (_, step) => this.firstShiftOf(stage) + step);
    return all.filter((shift) => shift <= this.lastShift);
  }

  /** Those of a stage that touch `area` of the level `shift`; by default all. */
  *blocksIn(stage: number, shift = this.firstShiftOf(stage), area = this.level(shift)): Generator<Block> {
    for (const cell of cellsIn(area, this.sideAt(stage, shift))) yield { stage, ...cell };
  }

  /** Without its margin, in the pixels of the level `shift`. */
  blockArea(block: Block, shift: number): Rect {
    return intersection(squareOf(block, this.sideAt(block.stage, shift)), this.level(shift));
  }

  drawnArea(block: Block): Rect {
    const shift = this.firstShiftOf(block.stage);
    return intersection(inflateRect(this.blockArea(block, shift), this.margin), this.level(shift));
  }

  pieceArea(block: Block): Rect {
    return this.blockArea(block, this.firstShiftOf(block.stage + 1));
  }

  tilesOf(block: Block, shift: number): Tile[] {
    return Array.from(cellsIn(this.blockArea(block, shift), this.tileSize), (cell) => ({ shift, ...cell }));
  }

  tileCountOf(block: Block): number {
    return this.shiftsOf(block.stage).reduce((count, shift) => count + this.tilesOf(block, shift).length, 0);
  }

  blockOf({ shift, column, row }: Tile): Block {
    const stage = this.stageOf(shift);
    const tiles = this.sideAt(stage, shift) / this.tileSize;
    return { stage, column: Math.floor(column / tiles), row: Math.floor(row / tiles) };
  }

  private sideAt(stage: number, shift: number): number {
    return this.blockSide / 2 ** (shift - this.firstShiftOf(stage));
  }
}
