import { bottomOf, type Rect, rightOf, scaleRect } from '../../src/geometry/rect.js';
import { Surface } from '../images/surface.js';

/** Repeats the last column or row of an odd side, which would otherwise be averaged with nothing. */
function withEvenSides(surface: Surface): Surface {
  const { area } = surface;
  if (area.width % 2 === 0 && area.height % 2 === 0) return surface;
  const even = new Surface({ ...area, width: area.width + (area.width % 2), height: area.height + (area.height % 2) });
  const { context } = even;
  even.draw(surface);
  const repeat = ({ x, y, width, height }: Rect, right: number, down: number): void =>
    context.putImageData(
      context.getImageData(x - area.x, y - area.y, width, height),
      x - area.x + right,
      y - area.y + down,
    );
  if (area.width % 2) repeat({ ...area, x: rightOf(area) - 1, width: 1 }, 1, 0);
  if (area.height % 2) repeat({ ...even.area, y: bottomOf(area) - 1, height: 1 }, 0, 1);
  return even;
}

/** The next smaller level of a surface that starts at even coordinates: each pixel is the mean of four. Releases `surface`. */
export function halve(surface: Surface): Surface {
  const even = withEvenSides(surface);
  const half = new Surface(scaleRect(even.area, 1 / 2));
  const { context } = half;
  context.patternQuality = 'bilinear';
  context.scale(1 / 2, 1 / 2);
  context.drawImage(even.context.canvas, 0, 0);
  context.resetTransform();
  even.release();
  surface.release();
  return half;
}

export function halveTimes(surface: Surface, times: number): Surface {
  return times === 0 ? surface : halveTimes(halve(surface), times - 1);
}
