// Gathers the sides of polygons, for the kernel that sweeps down them. Its list is reused from one figure to the next.
import { checkpoint, checkpointNow } from '../../../src/base/checkpoint.js';
import type { Size } from '../../../src/geometry/rect.js';
import { withRoom } from '../../kernels/arena.js';
import { EDGE_BYTES, EDGE_END, EDGE_SLOPE, EDGE_START, EDGE_WINDING } from '../../kernels/memory-map.js';

const KEPT_BYTES = 1024 * EDGE_BYTES;
/** The most coverage that is worked out before it is copied to its mask. */
const STRIP_BYTES = 64 * 1024;

export class Edges {
  private width = 0;
  private height = 0;
  /** Sample lines to a pixel. With one, pixels are all in or all out. */
  private samples = 1;
  private count = 0;
  private list = new DataView(new ArrayBuffer(0));
  private readonly pen = new Float64Array(4);

  reset({ width, height }: Size, samples: number): void {
    this.width = width;
    this.height = height;
    this.samples = samples;
    this.count = 0;
    this.pen.fill(0);
    if (this.list.byteLength !== KEPT_BYTES) this.list = new DataView(new ArrayBuffer(KEPT_BYTES));
  }

  /** Closes the polygon before it. */
  moveTo(x: number, y: number): void {
    const { pen } = this;
    this.lineTo(pen[2], pen[3]);
    pen[0] = pen[2] = x;
    pen[1] = pen[3] = y;
  }

  lineTo(x: number, y: number): void {
    const { pen, samples } = this;
    const fromX = pen[0];
    const fromY = pen[1];
    pen[0] = x;
    pen[1] = y;
    const start = Math.max(0, Math.ceil(Math.min(fromY, y) * samples - 0.5));
    const end = Math.min(this.height * samples, Math.ceil(Math.max(fromY, y) * samples - 0.5));
    if (!(start < end && Math.min(fromX, x) < this.width)) return;
    const edge = EDGE_BYTES * this.count++;
    if (edge === this.list.byteLength) this.grow();
    const { list } = this;
    const slope = (x - fromX) / (y - fromY);
    list.setFloat64(edge, fromX + ((start + 0.5) / samples - fromY) * slope, true);
    list.setFloat64(edge + EDGE_SLOPE, slope / samples, true);
    list.setInt32(edge + EDGE_START, start, true);
    list.setInt32(edge + EDGE_END, end, true);
    list.setInt32(edge + EDGE_WINDING, y > fromY ? 1 : -1, true);
  }

  /** `coverage` must be all zero. */
  fill(coverage: Uint8Array, evenOdd: boolean): void {
    this.moveTo(0, 0);
    const { width, height, samples, count } = this;
    if (count === 0) return;
    const stripRows = Math.min(height, Math.ceil(STRIP_BYTES / width));
    const [edgeBytes, sweepBytes] = [count * EDGE_BYTES, 4 * (2 * count + height * samples + width + 16)];
    withRoom(edgeBytes + sweepBytes + stripRows * width, ({ kernels, bytes }, edges) => {
      const strip = edges + edgeBytes + sweepBytes;
      bytes.set(new Uint8Array(this.list.buffer, 0, edgeBytes), edges);
      kernels.beginSweep(edges, count, width, height, samples, evenOdd, edges + edgeBytes);
      for (let row = 0, rows; row < height; row += rows) {
        if (row === 0) checkpoint();
        else checkpointNow();
        rows = kernels.sweepRows(strip, Math.min(stripRows, height - row));
        coverage.set(bytes.subarray(strip, strip + rows * width), row * width);
      }
    });
  }

  private grow(): void {
    const larger = new Uint8Array(2 * this.list.byteLength);
    larger.set(new Uint8Array(this.list.buffer));
    this.list = new DataView(larger.buffer);
  }
}
