// Which physical longhand each logical one stands for: https://www.w3.org/TR/css-logical-1/
import type { ComputedStyle } from '../computed-style.js';

export type Flow = Pick<ComputedStyle, 'direction' | 'writingMode'>;
export const LEFT_TO_RIGHT: Flow = { direction: 'ltr', writingMode: 'horizontal-tb' };

export const AXES = ['block', 'inline'];
const EDGES = ['start', 'end'];
const OPPOSITE: Record<string, string> = { top: 'bottom', bottom: 'top', left: 'right', right: 'left' };

/** The families that have a longhand for each side, which stands in place of the star. */
export const SIDED = [
  'margin-*',
  'padding-*',
  'scroll-margin-*',
  'scroll-padding-*',
  'border-*-width',
  'border-*-style',
  'border-*-color',
  'inset-*',
];
export const sideName = (pattern: string, side: string): string =>
  pattern === 'inset-*' && side in OPPOSITE ? side : pattern.replace('*', side);

/** Where blocks start, and where left-to-right text does. https://www.w3.org/TR/css-writing-modes-4/#logical-to-physical */
const STARTS: Record<Flow['writingMode'], { readonly block: string; readonly line: string }> = {
  'horizontal-tb': { block: 'top', line: 'left' },
  'vertical-rl': { block: 'right', line: 'top' },
  'vertical-lr': { block: 'left', line: 'top' },
  'sideways-rl': { block: 'right', line: 'top' },
  'sideways-lr': { block: 'left', line: 'bottom' },
};

function physicalSide(axis: string, edge: string, { writingMode, direction }: Flow): string {
  const { block, line } = STARTS[writingMode];
  const inline = direction === 'ltr' ? line : OPPOSITE[line];
  const start = axis === 'block' ? block : inline;
  return edge === 'start' ? start : OPPOSITE[start];
}

function physicalCorner(blockEdge: string, inlineEdge: string, flow: Flow): string {
  const [block, inline] = [physicalSide('block', blockEdge, flow), physicalSide('inline', inlineEdge, flow)];
  return flow.writingMode === 'horizontal-tb' ? `${block}-${inline}` : `${inline}-${block}`;
}

export function* logicalLonghands(): Generator<[name: string, physicalName: (flow: Flow) => string]> {
  for (const axis of AXES) {
    const isAcross = (flow: Flow): boolean => (axis === 'inline') === (flow.writingMode === 'horizontal-tb');
    for (const prefix of ['', 'min-', 'max-', 'contain-intrinsic-'])
      yield [`${prefix}${axis}-size`, (flow) => prefix + (isAcross(flow) ? 'width' : 'height')];
    yield [`overflow-${axis}`, (flow) => (isAcross(flow) ? 'overflow-x' : 'overflow-y')];
    for (const edge of EDGES) {
      for (const pattern of SIDED)
        yield [sideName(pattern, `${axis}-${edge}`), (flow) => sideName(pattern, physicalSide(axis, edge, flow))];
    }
  }
  for (const block of EDGES) {
    for (const inline of EDGES)
      for (const pattern of ['border-*-radius', 'corner-*-shape'])
        yield [
          pattern.replace('*', `${block}-${inline}`),
          (flow) => pattern.replace('*', physicalCorner(block, inline, flow)),
        ];
  }
}
