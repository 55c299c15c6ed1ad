import { LruCache } from '../../../src/base/lru-cache.js';
import {
  compose,
  IDENTITY,
  invert,
  isTranslation,
  type Matrix,
  scaling,
  transformPoint,
  transformRect,
  translation,
} from '../../../src/geometry/matrix.js';
import { bottomOf, intersection, isEmpty, type Rect, rightOf, type Size } from '../../../src/geometry/rect.js';
import { roundOut } from '../../../src/geometry/snapping.js';
import { rgbaLength } from '../../images/bitmap.js';
import { nodeCanvas } from '../../base/native.js';
import { Surface } from '../../images/surface.js';
import { applyClip, applyStyle, drawOutline, drawPackedImage, isPattern, onto } from './draw-item.js';
import { applyFilter } from './filters.js';
import { Path } from './path.js';
import {
  type Pattern,
  type Picture,
  type Shape,
  type Snapshot,
  type Style,
  UNBOUNDED_COMPOSITES,
} from './recording.js';

/** A pattern's cell is drawn once and repeated up to this size. A larger one is replayed at each place. */
const PATTERN_CELL_BYTES = 4 * 2 ** 20;

/** A snapshot that is being replayed, and how far that has got. */
interface Progress {
  readonly snapshot: Snapshot;
  readonly surface: Surface;
  item: number;
}

const wholeOf = ({ width, height }: Size): Rect => ({ x: 0, y: 0, width, height });

/** Draws what touches `surface`, with no scratch surface larger than it, patterns' cells aside. */
export function replay(snapshot: Snapshot, surface: Surface, matrix: Matrix = IDENTITY): void {
  const player = new Player();
  try {
    player.play(snapshot, matrix, surface);
  } finally {
    player.cells.clear();
  }
}

/** The paper is no part of a page's recording, so a group that replaces its backdrop takes the paper away too. */
export function replayOnPaper(snapshot: Snapshot, surface: Surface, matrix?: Matrix): void {
  surface.fill('#ffffff');
  replay(snapshot, surface, matrix);
  if (!snapshot.recording.erases) return;
  surface.context.globalCompositeOperation = 'destination-over';
  surface.fill('#ffffff');
  surface.context.globalCompositeOperation = 'source-over';
}

/** Every `matrix` here leads to the pixels of the page, in which each surface knows its place. */
class Player {
  readonly cells = new LruCache<Snapshot, Surface>(2 * PATTERN_CELL_BYTES, (cell) => cell.release());
  private readonly playing: Progress[] = [];

  play(snapshot: Snapshot, base: Matrix, surface: Surface): void {
    const inverse = invert(base);
    if (!inverse) return;
    const { recording } = snapshot;
    const { context } = surface;
    const progress = { snapshot, surface, item: 0 };
    let applied: Style | undefined;
    this.playing.push(progress);
    context.save();
    for (const item of recording.itemsIn(transformRect(inverse, surface.area), snapshot.count)) {
      const [shape, style] = [recording.shapes[item], recording.styles[item]];
      if (style.clip !== applied?.clip) {
        context.restore();
        context.save();
        applyClip(surface, style.clip, base);
        applied = undefined;
      }
      if (style !== applied) applyStyle(context, style, applied);
      applied = style;
      progress.item = item;
      const matrix = compose(base, recording.matrixOf(item));
      if (!('source' in shape) && style.filter === 'none' && !isPattern(style.paint)) {
        drawOutline(surface, shape, style, matrix);
      } else {
        const area = intersection(roundOut(transformRect(base, recording.boundsOf(item))), surface.area);
        if (!isEmpty(area)) this.drawThroughLayer(surface, area, shape, style, matrix);
      }
    }
    context.restore();
    this.playing.pop();
  }

  private drawThroughLayer(surface: Surface, area: Rect, shape: Shape, style: Style, matrix: Matrix): void {
    const isPlain = style.filter === 'none' && !UNBOUNDED_COMPOSITES.has(style.composite);
    if (isPlain && 'source' in shape && 'read' in shape.source) {
      return this.drawPicture(surface, area, shape, matrix, style.smooth);
    }
    const layer = new Surface(area);
    if ('source' in shape) {
      this.drawPicture(layer, area, shape, matrix, style.smooth);
    } else {
      if (isPattern(style.paint)) this.coverWithPattern(layer, style.paint, compose(matrix, style.paint.matrix));
      const [paint, composite] = isPattern(style.paint) ? ['#000000', 'destination-in'] : [style.paint, 'source-over'];
      const plain = { ...style, paint, composite, alpha: 1 };
      applyStyle(layer.context, plain, undefined);
      drawOutline(layer, shape, plain, matrix);
    }
    if (style.filter !== 'none') {
      const image = layer.context.getImageData(0, 0, area.width, area.height);
      applyFilter(style.filter, image.data);
      layer.context.putImageData(image, 0, 0);
    }
    surface.draw(layer);
    layer.release();
  }

  /** A snapshot needs a clear surface, since its items may blend with or erase what is below them. */
  private drawPicture(surface: Surface, area: Rect, { source, crop }: Picture, matrix: Matrix, smooth: boolean): void {
    const { context } = surface;
    context.save();
    Path.ofRect(crop).trace(context, onto(surface, matrix));
    context.clip();
    if ('read' in source) {
      drawPackedImage(surface, area, source, matrix, smooth);
    } else {
      // A group may start from its backdrop. Replaying that again would double the work with every group.
      const backdrop = this.playing.find(
        ({ snapshot, item }) => snapshot.recording === source.recording && item === source.count,
      );
      if (backdrop && isTranslation(matrix)) surface.draw(backdrop.surface);
      else this.play(source, matrix, surface);
    }
    context.restore();
  }

  private coverWithPattern(layer: Surface, { cell, repeats }: Pattern, matrix: Matrix): void {
    const inverse = invert(matrix);
    if (!inverse || isEmpty(cell)) return;
    const picture = { source: cell, crop: wholeOf(cell) };
    if (!repeats) return this.drawPicture(layer, layer.area, picture, matrix, true);
    const fromCell = (column: number, row: number): Matrix =>
      compose(matrix, translation(column * cell.width, row * cell.height));
    const toCells = compose(scaling(1 / cell.width, 1 / cell.height), inverse);
    if (rgbaLength(cell) > PATTERN_CELL_BYTES) {
      const cells = roundOut(transformRect(toCells, layer.area));
      for (let row = cells.y; row < bottomOf(cells); row++) {
        for (let column = cells.x; column < rightOf(cells); column++) {
          this.drawPicture(layer, layer.area, picture, fromCell(column, row), true);
        }
      }
      return;
    }
    // Start from the nearest repeat: Cairo cannot sample a pattern from more than 32,767 px away.
    const nearest = transformPoint(toCells, layer.area);
    const { a, b, c, d, e, f } = onto(layer, fromCell(Math.floor(nearest.x), Math.floor(nearest.y)));
    const pattern = layer.context.createPattern(this.drawnCell(cell).context.canvas, 'repeat');
    pattern.setTransform(new (nodeCanvas().DOMMatrix)([a, b, c, d, e, f]));
    layer.context.fillStyle = pattern;
    layer.context.fillRect(0, 0, layer.area.width, layer.area.height);
  }

  private drawnCell(cell: Snapshot): Surface {
    let surface = this.cells.get(cell);
    if (!surface) {
      surface = new Surface(wholeOf(cell));
      this.play(cell, IDENTITY, surface);
      this.cells.set(cell, surface, rgbaLength(cell));
    }
    return surface;
  }
}
