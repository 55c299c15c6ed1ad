// https://www.w3.org/TR/filter-effects-1/#LightSourceDefinitions
import type { DomElement } from '../../dom/node.js';
import { numberOf } from '../../dom/svg-attributes.js';
import type { Rect } from '../../geometry/rect.js';
import { resolveColor } from '../../style/computed-style.js';
import { basisOf } from '../../svg/lengths.js';
import type { Styled } from '../../svg/nodes.js';
import type { Light, Lighting, Point3 } from '../filter-graph.js';

const LIGHT = /^fe(?:Distant|Point|Spot)Light$/;

const radians = (degrees: number): number => (degrees * Math.PI) / 180;
const exponentOf = (element: DomElement): number =>
  Math.max(1, Math.min(128, numberOf(element, 'specularExponent', 1)));

function lightOf(element: DomElement, box: Rect | undefined): Light {
  const point = (...names: string[]): Point3 => {
    const [x, y, z] = names.map((name) => numberOf(element, name, 0));
    return box ? { x: box.x + x * box.width, y: box.y + y * box.height, z: z * basisOf(box, 'diagonal') } : { x, y, z };
  };
  if (element.localName === 'feDistantLight') {
    const [azimuth, elevation] = ['azimuth', 'elevation'].map((name) => radians(numberOf(element, name, 0)));
    const level = Math.cos(elevation);
    return {
      kind: 'distant',
      direction: { x: Math.cos(azimuth) * level, y: Math.sin(azimuth) * level, z: Math.sin(elevation) },
    };
  }
  const position = point('x', 'y', 'z');
  if (element.localName === 'fePointLight') return { kind: 'point', position };
  const cone = Math.min(90, Math.abs(numberOf(element, 'limitingConeAngle', 0)) || 90);
  const target = point('pointsAtX', 'pointsAtY', 'pointsAtZ');
  return { kind: 'spot', position, target, exponent: exponentOf(element), cutOff: Math.cos(radians(cone)) };
}

/** Undefined without a light source. */
export function lightingOf({ element, style }: Styled, box: Rect | undefined): Lighting | undefined {
  const source = element.elementChildren.find(({ localName }) => LIGHT.test(localName));
  const isSpecular = element.localName === 'feSpecularLighting';
  return (
    source && {
      kind: 'lighting',
      light: lightOf(source, box),
      color: resolveColor(style.lightingColor, style.color),
      surfaceScale: numberOf(element, 'surfaceScale', 1),
      constant: Math.max(0, numberOf(element, isSpecular ? 'specularConstant' : 'diffuseConstant', 1)),
      specularExponent: isSpecular ? exponentOf(element) : undefined,
    }
  );
}
