import type { CanvasRenderingContext2D } from 'canvas';
import { intersection, type Rect } from '../../src/geometry/rect.js';
import { nodeCanvas } from '../base/native.js';
import { releaseCanvas, takeCanvas } from './canvas-pool.js';

/** A canvas that stands for the whole pixels `area` of some larger picture. */
export class Surface {
  readonly context: CanvasRenderingContext2D;
  private isReleased = false;

  constructor(readonly area: Rect) {
    this.context = takeCanvas(area.width, area.height).getContext('2d');
  }

  static ofPixels(area: Rect, rgba: Uint8Array | Uint8ClampedArray): Surface {
    const surface = new Surface(area);
    const clamped = new Uint8ClampedArray(rgba.buffer, rgba.byteOffset, rgba.byteLength);
    surface.context.putImageData(nodeCanvas().createImageData(clamped, area.width, area.height), 0, 0);
    return surface;
  }

  /** Draws `other` where it belongs in the larger picture. */
  draw(other: Surface): void {
    this.context.drawImage(other.context.canvas, other.area.x - this.area.x, other.area.y - this.area.y);
  }

  /** Draws only `part` of `other`. */
  drawPart(other: Surface, { x, y, width, height }: Rect): void {
    const { context, area } = this;
    context.save();
    context.beginPath();
    context.rect(x - area.x, y - area.y, width, height);
    context.clip();
    this.draw(other);
    context.restore();
  }

  /** Copies what it has of `area` into `rgba`, which holds all of that area. */
  copyInto(rgba: Uint8ClampedArray, area: Rect): void {
    const part = intersection(this.area, area);
    const [rows, stride] = [this.pixels(part), part.width * 4];
    for (let row = 0; row < part.height; row++) {
      const at = ((part.y - area.y + row) * area.width + part.x - area.x) * 4;
      rgba.set(rows.subarray(row * stride, (row + 1) * stride), at);
    }
  }

  fill(color: string): void {
    this.context.fillStyle = color;
    this.context.fillRect(0, 0, this.area.width, this.area.height);
  }

  /** The RGBA of a part, by default of all. */
  pixels({ x, y, width, height }: Rect = this.area): Uint8ClampedArray {
    return this.context.getImageData(x - this.area.x, y - this.area.y, width, height).data;
  }

  /** Frees the pixels now. The garbage collector would do it much later. */
  release(): void {
    if (!this.isReleased) releaseCanvas(this.context.canvas);
    this.isReleased = true;
  }
}
