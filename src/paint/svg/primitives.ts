// The attributes of each filter primitive. https://www.w3.org/TR/filter-effects-1/#FilterPrimitivesOverview
import type { DomElement } from '../../dom/node.js';
import { keywordOf, numberOf, numberPairOf, numbersOf } from '../../dom/svg-attributes.js';
import type { Point, Rect } from '../../geometry/rect.js';
import { resolveColor } from '../../style/computed-style.js';
import type { Styled } from '../../svg/nodes.js';
import type { Blend, Rgba } from '../display-list.js';
import { hueRotation, LUMINANCE_TO_ALPHA, saturation } from '../effects/filters.js';
import type { Operation } from '../filter-graph.js';
import { lightingOf } from './lights.js';
import { withOpacity } from './paints.js';

export const PASS_THROUGH: Operation = { kind: 'offset', offset: { x: 0, y: 0 } };
const TRANSPARENT_BLACK: Operation = { kind: 'image', items: [] };
const OPERATORS = {
  over: 'source-over',
  in: 'source-in',
  out: 'source-out',
  atop: 'source-atop',
  xor: 'xor',
  lighter: 'lighter',
} as const;
const BLEND_MODE =
  /^(?:multiply|screen|overlay|(?:dark|light)en|color(?:-dodge|-burn)?|(?:hard|soft)-light|difference|exclusion|hue|saturation|luminosity)$/;
/** As in Chromium, which passes over a larger kernel. */
const LARGEST_KERNEL = 256;

function composite(element: DomElement): Operation {
  const operator = keywordOf(element, 'operator', 'over', 'in', 'out', 'atop', 'xor', 'lighter', 'arithmetic');
  if (operator !== 'arithmetic') return { kind: 'blend', blend: OPERATORS[operator] };
  return { kind: operator, k: ['k1', 'k2', 'k3', 'k4'].map((name) => numberOf(element, name, 0)) };
}

function colorMatrix(element: DomElement): Operation {
  const type = keywordOf(element, 'type', 'matrix', 'saturate', 'hueRotate', 'luminanceToAlpha');
  const values = numbersOf(element, 'values');
  if (type === 'luminanceToAlpha') return LUMINANCE_TO_ALPHA;
  if (type === 'matrix') return values.length === 20 ? { kind: 'color-matrix', values } : PASS_THROUGH;
  return values.length === 1 ? (type === 'saturate' ? saturation : hueRotation)(values[0]) : PASS_THROUGH;
}

function transferFunction(element: DomElement): (level: number) => number {
  const table = numbersOf(element, 'tableValues');
  const last = table.length - 1;
  switch (keywordOf(element, 'type', 'identity', 'table', 'discrete', 'linear', 'gamma')) {
    case 'table':
      return (level) => {
        const index = Math.floor(level * last);
        return last < 0
          ? level
          : table[index] + (level * last - index) * (table[Math.min(index + 1, last)] - table[index]);
      };
    case 'discrete':
      return (level) => table[Math.min(Math.floor(level * table.length), last)] ?? level;
    case 'linear': {
      const [slope, intercept] = [numberOf(element, 'slope', 1), numberOf(element, 'intercept', 0)];
      return (level) => slope * level + intercept;
    }
    case 'gamma': {
      const [amplitude, exponent] = [numberOf(element, 'amplitude', 1), numberOf(element, 'exponent', 1)];
      const offset = numberOf(element, 'offset', 0);
      return (level) => amplitude * level ** exponent + offset;
    }
    default:
      return Number;
  }
}

function componentTransfer({ elementChildren }: DomElement): Operation {
  const tables = [...'RGBA'].map((channel) => {
    const element = elementChildren.findLast(({ localName }) => localName === `feFunc${channel}`);
    const curve = element ? transferFunction(element) : Number;
    return Array.from(
      { length: 256 },
      (_, level) => Math.round(255 * Math.max(0, Math.min(1, curve(level / 255)))) || 0,
    );
  });
  return { kind: 'transfer', tables };
}

function convolution(element: DomElement): Operation {
  const order = numberPairOf(element, 'order', 3);
  const [columns, rows] = order.x >= 1 && order.y >= 1 ? [Math.trunc(order.x), Math.trunc(order.y)] : [3, 3];
  const kernel = numbersOf(element, 'kernelMatrix');
  const target = {
    x: Math.trunc(numberOf(element, 'targetX', columns >> 1)),
    y: Math.trunc(numberOf(element, 'targetY', rows >> 1)),
  };
  const isOnKernel = target.x >= 0 && target.x < columns && target.y >= 0 && target.y < rows;
  if (!isOnKernel || kernel.length !== columns * rows) return TRANSPARENT_BLACK;
  if (kernel.length > LARGEST_KERNEL) return PASS_THROUGH;
  const divisor = numberOf(element, 'divisor', 0) || kernel.reduce((sum, weight) => Math.fround(sum + weight)) || 1;
  return {
    kind: 'convolve',
    columns,
    rows,
    kernel: kernel.map((weight) => weight / divisor),
    target,
    bias: numberOf(element, 'bias', 0),
    edgeMode: keywordOf(element, 'edgeMode', 'duplicate', 'wrap', 'none'),
    preservesAlpha: element.getAttribute('preserveAlpha') === 'true',
  };
}

function turbulence(element: DomElement): Operation {
  const frequency = numberPairOf(element, 'baseFrequency', 0);
  return {
    kind: 'turbulence',
    frequency: frequency.x < 0 || frequency.y < 0 ? { x: 0, y: 0 } : frequency,
    octaves: Math.trunc(numberOf(element, 'numOctaves', 1)),
    seed: numberOf(element, 'seed', 0),
    isFractal: element.getAttribute('type') === 'fractalNoise',
    stitches: element.getAttribute('stitchTiles') === 'stitch',
  };
}

const floodColorOf = ({ style }: Styled): Rgba =>
  withOpacity(resolveColor(style.floodColor, style.color), style.floodOpacity);

/** Undefined for an element that is no primitive. `box` is given where lengths are shares of it. */
export function operationOf(at: Styled, box: Rect | undefined): Operation | undefined {
  const { element } = at;
  const scaled = ({ x, y }: Point): Point => ({ x: x * (box?.width ?? 1), y: y * (box?.height ?? 1) });
  const offset = (fallback: number): Point =>
    scaled({ x: numberOf(element, 'dx', fallback), y: numberOf(element, 'dy', fallback) });
  const radius = (name: string, fallback: number): Point => {
    const { x, y } = numberPairOf(element, name, fallback);
    return scaled({ x: Math.max(0, x), y: Math.max(0, y) });
  };
  const channel = (name: string): number => 'RGBA'.indexOf(keywordOf(element, name, 'A', 'R', 'G', 'B'));
  switch (element.localName) {
    case 'feBlend':
      return {
        kind: 'blend',
        blend: (BLEND_MODE.exec(element.getAttribute('mode') ?? '')?.[0] ?? 'source-over') as Blend,
      };
    case 'feColorMatrix':
      return colorMatrix(element);
    case 'feComponentTransfer':
      return componentTransfer(element);
    case 'feComposite':
      return composite(element);
    case 'feConvolveMatrix':
      return convolution(element);
    case 'feDiffuseLighting':
    case 'feSpecularLighting':
      return lightingOf(at, box) ?? TRANSPARENT_BLACK;
    case 'feDisplacementMap': {
      const scale = numberOf(element, 'scale', 0) * (box?.width ?? 1);
      return { kind: 'displace', scale, xChannel: channel('xChannelSelector'), yChannel: channel('yChannelSelector') };
    }
    case 'feDropShadow':
      return { kind: 'drop-shadow', sigma: radius('stdDeviation', 2), offset: offset(2), color: floodColorOf(at) };
    case 'feFlood':
      return { kind: 'flood', color: floodColorOf(at) };
    case 'feGaussianBlur':
      return { kind: 'blur', sigma: radius('stdDeviation', 0) };
    case 'feMerge':
      return { kind: 'merge' };
    case 'feMorphology':
      return {
        kind: 'morphology',
        radius: radius('radius', 0),
        dilates: element.getAttribute('operator') === 'dilate',
      };
    case 'feOffset':
      return { kind: 'offset', offset: offset(0) };
    case 'feTile':
      return { kind: 'tile' };
    case 'feTurbulence':
      return turbulence(element);
    default:
      return undefined;
  }
}
