import type { Rect } from '../../../src/geometry/rect.js';
import { type Bitmap, createBitmap } from '../../images/bitmap.js';
import { borrow, giveBack } from '../../kernels/arena.js';
import { isResident, workspace } from '../../kernels/index.js';
import { ARENA_BYTES } from '../../kernels/memory-map.js';

/** Smaller buffers come from the allocator's own free lists, and cost no page faults. */
const SMALLEST_POOLED_BYTES = 64 * 1024;

/** Borrowed from the arena, and not cleared. Undefined if there is no room. */
export function residentBitmap(area: Rect): Bitmap | undefined {
  const count = area.width * area.height;
  const address = borrow(4 * count);
  return address === undefined ? undefined : createBitmap(area, new Int32Array(workspace().buffer, address, count));
}

/**
 * Surfaces come from the kernels' arena while that has room, and must be taken within `withLoans`. Other large buffers
 * are reused within what is left of the budget: the page faults of a fresh one cost more than drawing on it.
 */
export class SurfacePool {
  /** Longest idle first. */
  private readonly idle: ArrayBufferLike[] = [];
  private idleBytes = 0;

  private readonly limit: number;

  constructor(budget: number) {
    this.limit = Math.max(0, budget - ARENA_BYTES);
  }

  /** At least `bytes` long, with whatever its last user left in it. */
  takeBuffer(bytes: number): ArrayBufferLike {
    let best = -1;
    for (let i = 0; bytes >= SMALLEST_POOLED_BYTES && i < this.idle.length; i++) {
      const size = this.idle[i].byteLength;
      if (size >= bytes && size <= 4 * bytes && (best < 0 || size < this.idle[best].byteLength)) best = i;
    }
    if (best < 0) return new ArrayBuffer(bytes);
    this.idleBytes -= this.idle[best].byteLength;
    return this.idle.splice(best, 1)[0];
  }

  giveBuffer(buffer: ArrayBufferLike): void {
    if (buffer.byteLength < SMALLEST_POOLED_BYTES || buffer.byteLength > this.limit) return;
    this.idle.push(buffer);
    this.idleBytes += buffer.byteLength;
    while (this.idleBytes > this.limit) this.idleBytes -= this.idle.shift()!.byteLength;
  }

  /** Transparent. */
  take(area: Rect): Bitmap {
    const surface = this.takeUncleared(area);
    surface.pixels.fill(0);
    return surface;
  }

  /** For a caller that will cover it all. */
  takeUncleared(area: Rect): Bitmap {
    const count = area.width * area.height;
    return residentBitmap(area) ?? createBitmap(area, new Int32Array(this.takeBuffer(4 * count), 0, count));
  }

  give({ pixels }: Bitmap): void {
    if (isResident(pixels)) giveBack(pixels.byteOffset);
    else this.giveBuffer(pixels.buffer);
  }
}
