import { type CanvasRenderingContext2D, createCanvas, createImageData } from 'canvas';
import type { Rect, Size } from '../../src/geometry/rect.js';

/** A canvas that stands for the whole pixels `area` of some larger picture. */
export class Surface {
  readonly context: CanvasRenderingContext2D;

  constructor(readonly area: Rect) {
    this.context = createCanvas(area.width, area.height).getContext('2d');
  }

  static ofPixels(area: Rect, rgba: Uint8Array | Uint8ClampedArray): Surface {
    const surface = new Surface(area);
    const clamped = new Uint8ClampedArray(rgba.buffer, rgba.byteOffset, rgba.byteLength);
    surface.context.putImageData(createImageData(clamped, area.width, area.height), 0, 0);
    return surface;
  }

  /** Draws `other` where it belongs in the larger picture. */
  draw(other: Surface): void {
    this.context.drawImage(other.context.canvas, other.area.x - this.area.x, other.area.y - this.area.y);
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
    this.context.canvas.width = 0;
  }
}

export function bytesOf({ width, height }: Size): number {
  return width * height * 4;
}
