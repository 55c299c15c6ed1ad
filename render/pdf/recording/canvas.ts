import {
  compose,
  IDENTITY,
  invert,
  mapRectOnto,
  type Matrix,
  transformRect,
  translation,
} from '../../../src/geometry/matrix.js';
import { containsRect, inflateRect, intersection, isEmpty, type Rect, type Size } from '../../../src/geometry/rect.js';
import { roundOut } from '../../../src/geometry/snapping.js';
import { Surface } from '../../images/surface.js';
import { CanvasState } from './canvas-state.js';
import { inksEverywhere } from './filters.js';
import { PackedImage, type SourceImage } from './packed-image.js';
import { Path } from './path.js';
import {
  type Gradient,
  type Paint,
  type Pattern,
  type Pen,
  Recording,
  type Shape,
  type Snapshot,
  type Style,
  UNBOUNDED_COMPOSITES,
} from './recording.js';
import { replay } from './replay.js';
import type { SubstituteFonts, SubstituteText } from './substitute-fonts.js';

interface Pixels extends Size {
  readonly data: Uint8ClampedArray;
}

/** `next`, or `last` where the two are alike, so that a run of items shares one object. */
function shared<Fields extends object>(last: Fields | undefined, next: Fields): Fields {
  if (!last) return next;
  for (const key in next) if (last[key] !== next[key]) return next;
  return last;
}

/**
 * A canvas and its context in one, as far as pdf.js uses them, that holds no pixels and so can be
 * any size. pdf.js's scratch canvases for groups, masks and patterns are recordings too.
 */
export class RecordingCanvas extends CanvasState {
  readonly canvas = this;
  private recording = new Recording();
  private currentPath = new Path();
  private lastFill: Style | undefined;
  private lastStroke: Style | undefined;

  constructor(
    readonly width: number,
    readonly height: number,
    private readonly fonts?: SubstituteFonts,
  ) {
    super();
  }

  getContext(): this {
    return this;
  }

  snapshot(): Snapshot {
    return this.recording.snapshot(this);
  }

  beginPath(): void {
    this.currentPath = new Path();
  }

  closePath(): void {
    this.currentPath.closePath();
  }

  rect(x: number, y: number, width: number, height: number): void {
    this.currentPath.addPath(Path.ofRect({ x, y, width, height }), this.matrix);
  }

  clip(path: Path, rule: CanvasFillRule = 'nonzero'): void {
    const bounds = intersection(this.clipBounds(), roundOut(path.areaBounds(this.matrix)));
    this.clips = { outer: this.clips, path, matrix: this.matrix, rule, bounds };
  }

  fill(path = this.currentPathInUserSpace(), rule: CanvasFillRule = 'nonzero'): void {
    this.add(path, this.fillingStyle(rule), this.matrix, path.areaBounds(this.matrix));
  }

  fillRect(x: number, y: number, width: number, height: number): void {
    this.fill(Path.ofRect({ x, y, width, height }));
  }

  stroke(path: Path): void {
    const bounds = path.bounds(this.matrix);
    if (!bounds) return;
    const pen: Pen = shared(this.lastStroke?.pen, {
      width: Math.abs(this.lineWidth),
      cap: this.lineCap ?? 'butt',
      join: this.lineJoin ?? 'miter',
      miterLimit: this.miterLimit > 0 ? this.miterLimit : 10,
      dashes: this.dashes,
      dashOffset: this.lineDashOffset,
    });
    this.lastStroke = shared(this.lastStroke, this.style(this.strokeStyle, pen, 'nonzero'));
    const { a, b, c, d } = this.matrix;
    const reach = (pen.width / 2) * Math.max(Math.SQRT2, pen.join === 'miter' ? pen.miterLimit : 0);
    const stretch = Math.sqrt(Math.max(a * a + c * c, b * b + d * d));
    this.add(path, this.lastStroke, this.matrix, inflateRect(bounds, reach * stretch));
  }

  /** pdf.js only ever clears a whole canvas. */
  clearRect(): void {
    this.recording = new Recording();
  }

  measureText(text: string): Omit<TextMetrics, `${'font' | 'em'}${string}` | `${string}Baseline`> {
    const { width, outline } = this.shape(text);
    const bounds = outline.areaBounds(IDENTITY);
    return {
      width,
      actualBoundingBoxLeft: -bounds.x,
      actualBoundingBoxRight: bounds.x + bounds.width,
      actualBoundingBoxAscent: -bounds.y,
      actualBoundingBoxDescent: bounds.y + bounds.height,
    };
  }

  fillText(text: string, x: number, y: number): void {
    this.fill(this.placedText(text, x, y));
  }

  strokeText(text: string, x: number, y: number): void {
    this.stroke(this.placedText(text, x, y));
  }

  createLinearGradient(...geometry: number[]): Gradient & Pick<CanvasGradient, 'addColorStop'> {
    const stops: Gradient['stops'] = [];
    return { geometry, stops, addColorStop: (offset, color) => stops.push([offset, color]) };
  }

  createRadialGradient(...geometry: number[]): Gradient {
    return this.createLinearGradient(...geometry);
  }

  createPattern(cell: RecordingCanvas, repetition: string): Pattern & { setTransform(matrix: Matrix): void } {
    return {
      cell: cell.snapshot(),
      repeats: repetition === 'repeat',
      matrix: IDENTITY,
      setTransform(matrix) {
        this.matrix = matrix;
      },
    };
  }

  createImageData(width: number, height: number): Pixels {
    return { width, height, data: new Uint8ClampedArray(width * height * 4) };
  }

  getImageData(x: number, y: number, width: number, height: number): Pixels {
    const surface = new Surface({ x, y, width, height });
    replay(this.snapshot(), surface);
    const data = surface.pixels();
    surface.release();
    return { width, height, data };
  }

  /** pdf.js only ever puts pixels on a new canvas, or over the whole of one. */
  putImageData({ width, height, data }: Pixels, x: number, y: number): void {
    if (width === this.width && height === this.height) this.clearRect();
    this.save();
    this.copy(new CanvasState());
    this.drawImage(new PackedImage(width, height, 'rgba', data.slice()), x, y);
    this.restore();
  }

  drawImage(image: SourceImage | RecordingCanvas, ...numbers: number[]): void {
    const cropping = numbers.length === 8 ? numbers.splice(0, 4) : [0, 0, image.width, image.height];
    const [x, y, width = image.width, height = image.height] = numbers;
    const from = { x: cropping[0], y: cropping[1], width: cropping[2], height: cropping[3] };
    const matrix = compose(this.matrix, mapRectOnto(from, { x, y, width, height }));
    const source = image instanceof RecordingCanvas ? image.snapshot() : image;
    const crop = intersection(from, { x: 0, y: 0, width: image.width, height: image.height });
    const inked = 'read' in source || inksEverywhere(this.filter) ? crop : intersection(crop, source.inked);
    if (isEmpty(inked) && !UNBOUNDED_COMPOSITES.has(this.globalCompositeOperation)) return;
    this.add({ source, crop }, this.style('#000000', undefined, 'nonzero'), matrix, transformRect(matrix, inked));
  }

  private shape(text: string): SubstituteText {
    if (!this.fonts) throw new Error('this canvas has no fonts');
    return this.fonts.shape(text, this.font);
  }

  private placedText(text: string, x: number, y: number): Path {
    const placed = new Path();
    placed.addPath(this.shape(text).outline, translation(x, y));
    return placed;
  }

  private currentPathInUserSpace(): Path {
    const path = new Path();
    path.addPath(this.currentPath, invert(this.matrix));
    return path;
  }

  private clipBounds(): Rect {
    return this.clips?.bounds ?? { x: 0, y: 0, width: this.width, height: this.height };
  }

  private fillingStyle(rule: CanvasFillRule): Style {
    return (this.lastFill = shared(this.lastFill, this.style(this.fillStyle, undefined, rule)));
  }

  private style(paint: Paint, pen: Pen | undefined, rule: CanvasFillRule): Style {
    const { globalAlpha, globalCompositeOperation: composite, filter, imageSmoothingEnabled: smooth } = this;
    const alpha = Math.min(1, Math.max(0, globalAlpha));
    return { paint, pen, rule, alpha, composite, filter, smooth, clip: this.clips };
  }

  private add(shape: Shape, style: Style, matrix: Matrix, reach: Rect): void {
    const clipBounds = this.clipBounds();
    let bounds = UNBOUNDED_COMPOSITES.has(style.composite) ? clipBounds : roundOut(reach);
    if (!containsRect(clipBounds, bounds)) bounds = intersection(bounds, clipBounds);
    // A flattening matrix draws nothing, and would leave a Cairo context in error for good.
    if (!isEmpty(bounds) && invert(matrix)) this.recording.add(shape, style, matrix, bounds);
  }
}

interface CanvasEntry {
  canvas: RecordingCanvas;
  context: RecordingCanvas;
}

/** The `CanvasFactory` of pdf.js. */
export class RecordingCanvasFactory {
  constructor(private readonly options: { readonly fonts?: SubstituteFonts } = {}) {}

  create(width: number, height: number): CanvasEntry {
    const canvas = new RecordingCanvas(width, height, this.options.fonts);
    return { canvas, context: canvas };
  }

  reset(entry: CanvasEntry, width: number, height: number): void {
    Object.assign(entry, this.create(width, height));
  }

  destroy(): void {}
}
