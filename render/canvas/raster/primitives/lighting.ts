// https://www.w3.org/TR/filter-effects-1/#feDiffuseLightingElement
import { checkpointNow } from '../../../../src/base/checkpoint.js';
import { type Matrix, transformPoint } from '../../../../src/geometry/matrix.js';
import type { Rect } from '../../../../src/geometry/rect.js';
import type { Light, Lighting, Point3 } from '../../../../src/paint/filter-graph.js';
import { type Bitmap, createBitmap } from '../../../images/bitmap.js';

/** The width, as a difference of cosines, of the soft rim of a spot light's cone. */
const CONE_RIM = 0.016;

function unit(x: number, y: number, z: number): Point3 {
  const length = Math.sqrt(x * x + y * y + z * z) || 1;
  return { x: x / length, y: y / length, z: z / length };
}

const dot = (a: Point3, b: Point3): number => a.x * b.x + a.y * b.y + a.z * b.z;

/** The share of a light that leaves it toward a point, given the direction from that point to the light. */
function beamOf(light: Light, place: (point: Point3) => Point3): (toLight: Point3) => number {
  if (light.kind !== 'spot') return () => 1;
  const [from, to] = [place(light.position), place(light.target)];
  const axis = unit(from.x - to.x, from.y - to.y, from.z - to.z);
  return (toLight) => {
    const cosine = dot(toLight, axis);
    if (cosine <= light.cutOff || cosine <= 0) return 0;
    return cosine ** light.exponent * Math.min(1, (cosine - light.cutOff) / CONE_RIM);
  };
}

/** `surface` must reach one pixel beyond `area` on each side. `matrix` only scales and moves. */
export function illuminate(surface: Bitmap, lighting: Lighting, matrix: Matrix, area: Rect): Bitmap {
  const { light, color, constant, specularExponent } = lighting;
  const depthScale = (matrix.a + matrix.d) / 2;
  const place = (point: Point3): Point3 => ({ ...transformPoint(matrix, point), z: point.z * depthScale });
  const source = light.kind === 'distant' ? light.direction : place(light.position);
  const beam = beamOf(light, place);
  const { pixels, width } = surface;
  const heightPerLevel = (lighting.surfaceScale * depthScale) / 255;
  const heightAt = (at: number): number => (pixels[at] >>> 24) * heightPerLevel;
  const ridge = (at: number, along: number): number => heightAt(at - along) + 2 * heightAt(at) + heightAt(at + along);
  const result = createBitmap(area);
  for (let row = 0, out = 0; row < area.height; row++) {
    checkpointNow();
    for (let column = 0, at = (row + 1) * width + 1; column < area.width; column++, at++) {
      const normal = unit(ridge(at - 1, width) - ridge(at + 1, width), ridge(at - width, 1) - ridge(at + width, 1), 4);
      const toLight =
        light.kind === 'distant'
          ? source
          : unit(source.x - area.x - column - 0.5, source.y - area.y - row - 0.5, source.z - heightAt(at));
      const reflected =
        specularExponent === undefined
          ? dot(normal, toLight)
          : Math.max(0, dot(normal, unit(toLight.x, toLight.y, toLight.z + 1))) ** specularExponent;
      const strength = Math.max(0, constant * reflected * beam(toLight));
      const red = Math.min(255, color.r * strength + 0.5);
      const green = Math.min(255, color.g * strength + 0.5);
      const blue = Math.min(255, color.b * strength + 0.5);
      const alpha = specularExponent === undefined ? 255 : Math.max(red, green, blue);
      result.pixels[out++] = red | (green << 8) | (blue << 16) | (alpha << 24);
    }
  }
  return result;
}
