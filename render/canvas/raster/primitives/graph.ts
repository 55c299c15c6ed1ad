// Runs the primitives of a filter, each on just the pixels that later ones need.
import { checkpointNow } from '../../../../src/base/checkpoint.js';
import { checkLimit } from '../../../../src/base/limits.js';
import { compose, invert, type Matrix } from '../../../../src/geometry/matrix.js';
import {
  EMPTY_RECT,
  inflateRect,
  intersection,
  isEmpty,
  ORIGIN,
  type Point,
  type Rect,
} from '../../../../src/geometry/rect.js';
import type { DisplayList, FilterItem } from '../../../../src/paint/display-list.js';
import { type Primitive, SOURCE_GRAPHIC } from '../../../../src/paint/filter-graph.js';
import { type Bitmap, bytesOf, copyPixels, createBitmap, moveBitmap, packColor } from '../../../images/bitmap.js';
import { blur } from '../blur.js';
import { blendBitmap, drawBitmap, fillMask, fillShaded } from '../composite.js';
import { deviceBounds } from '../coverage.js';
import { applyColorMatrix, silhouetteOf } from '../filters.js';
import { moveMask } from '../mask.js';
import { samplingShader } from '../sampling-shader.js';
import type { DrawList, State } from '../state.js';
import { neededAreas, offsetOn, radiusOn, reachOf, regionOf, sigmaOn, uprightPartOf } from './areas.js';
import { colorIn, combineArithmetically, convertColorSpace, transfer } from './colors.js';
import { illuminate } from './lighting.js';
import { convolve, displace, extend, morph } from './neighbours.js';
import { turbulence } from './turbulence.js';

interface Result {
  readonly bitmap: Bitmap;
  readonly isLinear: boolean;
}

const NOTHING: Result = { bitmap: createBitmap(EMPTY_RECT), isLinear: false };

class GraphRun {
  private readonly results = new Map<number, Result>();
  private heldPixels = 0;

  /** `matrix` only scales and moves. */
  constructor(
    private readonly item: FilterItem,
    private readonly matrix: Matrix,
    private readonly drawList: DrawList,
  ) {}

  /** Exactly `area` of the filter's result. */
  run(area: Rect): Bitmap {
    const { primitives, items } = this.item;
    const needed = neededAreas(this.item, area, this.matrix);
    for (const rect of needed.values()) this.checkRoomFor(rect);
    const lastReaders = new Map(primitives.flatMap(({ inputs }, index) => inputs.map((input) => [input, index])));
    this.keep(SOURCE_GRAPHIC, this.draw(items, needed.get(SOURCE_GRAPHIC) ?? EMPTY_RECT));
    primitives.forEach((primitive, index) => {
      const own = needed.get(index);
      checkpointNow();
      if (own && !isEmpty(own)) this.keep(index, this.evaluate(primitive, own));
      for (const input of primitive.inputs) if (lastReaders.get(input) === index) this.release(input);
    });
    return this.read(primitives.length - 1, area, false);
  }

  private checkRoomFor({ width, height }: Rect): void {
    checkLimit(this.item.limits, 'filterPixels', this.heldPixels + width * height);
  }

  private keep(index: number, result: Result): void {
    this.checkRoomFor(result.bitmap);
    this.results.set(index, result);
    this.heldPixels += result.bitmap.pixels.length;
  }

  private release(index: number): void {
    this.heldPixels -= this.resultOf(index).bitmap.pixels.length;
    this.results.delete(index);
  }

  private resultOf(input: number): Result {
    return this.results.get(input) ?? NOTHING;
  }

  private draw(items: DisplayList, area: Rect): Result {
    const bitmap = createBitmap(area);
    this.drawList(bitmap, items, this.matrix);
    return { bitmap, isLinear: false };
  }

  /** A copy of exactly `area` of an input, in a colour space. */
  private read(input: number, area: Rect, isLinear: boolean): Bitmap {
    this.checkRoomFor(area);
    const result = this.resultOf(input);
    const copy = this.cropped(result.bitmap, area);
    if (result.isLinear !== isLinear) convertColorSpace(copy, isLinear);
    return copy;
  }

  private cropped(bitmap: Bitmap, area: Rect): Bitmap {
    const [copy, shared] = [createBitmap(area), intersection(bitmap, area)];
    if (!isEmpty(shared)) copyPixels(bitmap, copy, shared);
    return copy;
  }

  /** What only makes or moves pixels leaves them in the colour space that they are in, and so loses no levels. */
  private evaluate(primitive: Primitive, area: Rect): Result {
    const { operation, inputs } = primitive;
    const { matrix } = this;
    const { bitmap, isLinear } = this.resultOf(inputs[0]);
    switch (operation.kind) {
      case 'flood':
        return {
          bitmap: createBitmap(area, new Int32Array(area.width * area.height).fill(packColor(operation.color))),
          isLinear: false,
        };
      case 'image':
        return this.draw(operation.items, area);
      case 'offset': {
        const { x, y } = offsetOn(operation.offset, matrix);
        return { bitmap: this.cropped(moveBitmap(bitmap, x, y), area), isLinear };
      }
      case 'tile':
        return { bitmap: extend(bitmap, regionOf(this.item, inputs[0], matrix), area, 'wrap'), isLinear };
      case 'displace': {
        const scale: Point = { x: operation.scale * matrix.a, y: operation.scale * matrix.d };
        const map = this.read(inputs[1], area, primitive.isLinear);
        return { bitmap: displace(bitmap, map, scale, operation.xChannel, operation.yChannel), isLinear };
      }
      default:
        return { bitmap: this.compute(primitive, area), isLinear: primitive.isLinear };
    }
  }

  private compute({ operation, inputs, region, isLinear }: Primitive, area: Rect): Bitmap {
    const { matrix } = this;
    if (operation.kind === 'turbulence') return turbulence(operation, region, matrix, area);
    if (inputs.length === 0) return createBitmap(area);
    const reach = reachOf(operation, area, matrix);
    const first = this.read(inputs[0], reach, isLinear);
    const read = (input: number): Bitmap => this.read(input, area, isLinear);
    switch (operation.kind) {
      case 'blend': {
        const backdrop = read(inputs[1]);
        blendBitmap(backdrop, area, undefined, first, 1, operation.blend);
        return backdrop;
      }
      case 'drop-shadow': {
        const [sigma, offset] = [sigmaOn(operation.sigma, matrix), offsetOn(operation.offset, matrix)];
        const [shadow, result] = [silhouetteOf(first), createBitmap(area)];
        blur(shadow.coverage, shadow, 1, sigma.x, sigma.y);
        fillMask(result, area, moveMask(shadow, offset.x, offset.y), packColor(colorIn(operation.color, isLinear)));
        drawBitmap(result, area, undefined, read(inputs[0]));
        return result;
      }
      case 'convolve': {
        const cell = regionOf(this.item, inputs[0], matrix);
        const whole =
          operation.edgeMode === 'wrap' ? this.read(inputs[0], this.resultOf(inputs[0]).bitmap, isLinear) : first;
        return convolve(extend(whole, cell, reach, operation.edgeMode), operation, area);
      }
      case 'lighting': {
        const surface = extend(first, deviceBounds(region, matrix), reach, 'duplicate');
        return illuminate(surface, { ...operation, color: colorIn(operation.color, isLinear) }, matrix, area);
      }
      case 'blur': {
        const sigma = sigmaOn(operation.sigma, matrix);
        blur(bytesOf(first), first, 4, sigma.x, sigma.y);
        return this.cropped(first, area);
      }
      case 'morphology':
        morph(first, radiusOn(operation.radius, matrix), operation.dilates);
        return this.cropped(first, area);
      case 'arithmetic':
        combineArithmetically(first, read(inputs[1]), operation.k);
        break;
      case 'color-matrix':
        applyColorMatrix(first, operation.values);
        break;
      case 'transfer':
        transfer(first, operation.tables);
        break;
      case 'merge':
        for (const input of inputs.slice(1)) drawBitmap(first, area, undefined, read(input));
    }
    return first;
  }
}

export function drawFilterItem(
  item: FilterItem,
  area: Rect,
  { target, matrix, mask }: State,
  drawList: DrawList,
): void {
  const [upright, inverse] = [uprightPartOf(matrix), invert(matrix)];
  if (!inverse) return;
  const graph = new GraphRun(item, upright, drawList);
  if (upright === matrix) return drawBitmap(target, area, mask, graph.run(area));
  const toUpright = compose(upright, inverse);
  // The margin is transparent, and is what gets sampled beyond the region.
  const wanted = intersection(deviceBounds(area, toUpright), deviceBounds(item.bounds, upright));
  const result = graph.run(inflateRect(wanted, 1));
  const placement = { tile: result, step: ORIGIN };
  fillShaded(target, area, mask, samplingShader(result, { ...result, x: 0, y: 0 }, placement, toUpright, area));
}
