import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { rgbaLength } from '../../images/bitmap.js';
import type { Block, Grid } from '../grid.js';
import { wholeFileWriter } from './files.js';

/** The pieces of finished blocks, as bare RGBA in `pieces/STAGE/COLUMN_ROW.rgba`. */
export class PieceStore {
  private readonly write: ReturnType<typeof wholeFileWriter>;

  constructor(
    private readonly folder: string,
    private readonly grid: Grid,
  ) {
    this.write = wholeFileWriter(folder);
  }

  has(block: Block): boolean {
    return statSync(this.fileOf(block), { throwIfNoEntry: false })?.size === rgbaLength(this.grid.pieceArea(block));
  }

  load(block: Block): Uint8Array | undefined {
    return this.has(block) ? readFileSync(this.fileOf(block)) : undefined;
  }

  save(block: Block, rgba: Uint8ClampedArray): void {
    this.write(this.fileOf(block), rgba);
  }

  private fileOf({ stage, column, row }: Block): string {
    return path.join(this.folder, 'pieces', String(stage), `${column}_${row}.rgba`);
  }
}
