import { type Rect, rightOf, bottomOf } from '../../../src/geometry/rect.js';
import type { SourceImage } from './packed-image.js';

/** Colours under a mask that is finer than they are, as in a scan's layer of text. It has the size of the mask. */
export class MaskedImage implements SourceImage {
  readonly width: number;
  readonly height: number;

  constructor(
    private readonly colors: SourceImage,
    /** Its lightness is the opacity, or the transparency if it is inverted. */
    private readonly mask: SourceImage,
    private readonly isInverted: boolean,
  ) {
    this.width = mask.width;
    this.height = mask.height;
  }

  read(area: Rect, across: number, down: number): Uint8ClampedArray {
    const pixels = this.mask.read(area, across, down);
    const stepX = (across * this.colors.width) / this.width;
    const stepY = (down * this.colors.height) / this.height;
    const [colorsAcross, colorsDown] = [Math.max(1, Math.floor(stepX)), Math.max(1, Math.floor(stepY))];
    const columnOf = (x: number): number => Math.floor(((x + 0.5) * stepX) / colorsAcross);
    const rowOf = (y: number): number => Math.floor(((y + 0.5) * stepY) / colorsDown);
    const [left, top] = [columnOf(area.x), rowOf(area.y)];
    const part = {
      x: left,
      y: top,
      width: columnOf(rightOf(area)) - left + 1,
      height: rowOf(bottomOf(area)) - top + 1,
    };
    const colors = this.colors.read(part, colorsAcross, colorsDown);
    for (let y = area.y, at = 0; y < bottomOf(area); y++) {
      const rowStart = (rowOf(y) - top) * part.width - left;
      for (let x = area.x; x < rightOf(area); x++, at += 4) {
        const from = 4 * (rowStart + columnOf(x));
        pixels[at + 3] = this.isInverted ? 255 - pixels[at] : pixels[at];
        pixels[at] = colors[from];
        pixels[at + 1] = colors[from + 1];
        pixels[at + 2] = colors[from + 2];
      }
    }
    return pixels;
  }
}
