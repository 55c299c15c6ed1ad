import { type LayoutUnit, multiply, saturate } from '../geometry/layout-unit.js';
import { type Point, type Rect, rectFromEdges } from '../geometry/rect.js';
import { saturateRect } from '../geometry/snapping.js';
import { autoMarginAnchor } from '../layout/alignment.js';
import type { Box } from '../layout/boxes/box.js';
import type { LayoutContext } from '../layout/context.js';
import type { BoxFragment, Placed } from '../layout/fragment.js';
import {
  type Anchor,
  constraintSpace,
  type ConstraintSpace,
  outerBlockSizeOf,
  outerInlineSizeOf,
  type SizeRange,
} from '../layout/space.js';
import { WritingMode } from '../layout/writing-modes/writing-mode.js';
import type { PageBox } from './page-box.js';

// Sizes and places the sixteen boxes in a page's margins. https://drafts.csswg.org/css-page-3/#margin-dimension

const MODE = WritingMode.HORIZONTAL;

/** In the order in which they are painted. */
// prettier-ignore
export const MARGIN_BOXES = [
  'top-left-corner', 'top-left', 'top-center', 'top-right', 'top-right-corner', 'right-top', 'right-middle', 'right-bottom',
  'bottom-right-corner', 'bottom-right', 'bottom-center', 'bottom-left', 'bottom-left-corner', 'left-bottom', 'left-middle', 'left-top',
] as const;

/** What a box asks of the edge that it shares, with its margins. */
interface Demand extends SizeRange {
  readonly isAuto: boolean;
}

const NO_DEMAND: Demand = { min: 0, max: 0, isAuto: false };

/** The size of the first of two boxes that share a length. */
function shareOf(one: Demand, other: Demand, length: LayoutUnit): LayoutUnit {
  if (!one.isAuto) return one.max;
  if (!other.isAuto) return saturate(length - other.max);
  const flexed = (baseOf: (demand: Demand) => LayoutUnit, factorOf: (demand: Demand) => number): LayoutUnit => {
    const total = factorOf(one) + factorOf(other);
    return saturate(
      baseOf(one) + saturate((length - baseOf(one) - baseOf(other)) * (total > 0 ? factorOf(one) / total : 0.5)),
    );
  };
  if (one.max + other.max < length)
    return flexed(
      ({ max }) => max,
      ({ max }) => max,
    );
  return flexed(({ min }) => min, one.min + other.min < length ? ({ min, max }) => max - min : ({ min }) => min);
}

/** The middle box, if there is one, stays in the middle. */
function sizesAlong([start, middle, end]: readonly (Demand | undefined)[], length: LayoutUnit): LayoutUnit[] {
  const [a, c] = [start ?? NO_DEMAND, end ?? NO_DEMAND];
  if (!middle) return [shareOf(a, c, length), 0, shareOf(c, a, length)];
  const doubled = ({ min, max, isAuto }: Demand): Demand => ({
    min: multiply(min, 2),
    max: multiply(max, 2),
    isAuto,
  });
  const size = Math.min(...[a, c].map((side) => shareOf(middle, doubled(side), length)));
  const beside = ({ isAuto, max }: Demand): LayoutUnit => (isAuto ? saturate((length - size) / 2) : max);
  return [beside(a), size, beside(c)];
}

export class MarginLayout {
  private readonly placed = new Map<string, Placed<BoxFragment>>();

  constructor(
    private readonly boxes: ReadonlyMap<string, Box>,
    private readonly context: LayoutContext,
  ) {}

  run({ size, margin }: PageBox): Placed<BoxFragment>[] {
    const columns = {
      left: [0, margin.left],
      middle: [margin.left, size.width - margin.right],
      right: [size.width - margin.right, size.width],
    };
    const rows = {
      top: [0, margin.top],
      middle: [margin.top, size.height - margin.bottom],
      bottom: [size.height - margin.bottom, size.height],
    };
    const cell = (column: keyof typeof columns, row: keyof typeof rows): Rect<LayoutUnit> =>
      saturateRect(rectFromEdges(columns[column][0], rows[row][0], columns[column][1], rows[row][1]));
    for (const row of ['top', 'bottom'] as const) {
      this.fillEdge(
        ['left', 'center', 'right'].map((place) => `${row}-${place}`),
        cell('middle', row),
        true,
        row === 'top' ? 1 : 0,
      );
      for (const column of ['left', 'right'] as const) {
        const corner = cell(column, row);
        this.place(
          `${row}-${column}-corner`,
          corner,
          corner,
          { x: column === 'left' ? 1 : 0, y: row === 'top' ? 1 : 0 },
          undefined,
        );
      }
    }
    for (const column of ['left', 'right'] as const)
      this.fillEdge(
        ['top', 'middle', 'bottom'].map((place) => `${column}-${place}`),
        cell(column, 'middle'),
        false,
        column === 'left' ? 1 : 0,
      );
    return MARGIN_BOXES.flatMap((name) => this.placed.get(name) ?? []);
  }

  /** `inward` is the anchor that keeps a box beside the page area. */
  private fillEdge(names: readonly string[], edge: Rect<LayoutUnit>, isAcross: boolean, inward: Anchor): void {
    const length = isAcross ? edge.width : edge.height;
    const demands = names.map((name) => this.demandOf(name, edge, isAcross));
    sizesAlong(demands, length).forEach((size, index) => {
      const offset = saturate(((length - size) * index) / 2);
      const room = isAcross
        ? { ...edge, x: saturate(edge.x + offset), width: size }
        : { ...edge, y: saturate(edge.y + offset), height: size };
      this.place(
        names[index],
        room,
        edge,
        isAcross ? { x: index / 2, y: inward } : { x: inward, y: index / 2 },
        isAcross ? 'x' : 'y',
      );
    });
  }

  private demandOf(name: string, edge: Rect<LayoutUnit>, isAcross: boolean): Demand | undefined {
    const box = this.boxes.get(name);
    if (!box) return undefined;
    const { inlineSize, blockSize } = box.logical.in(MODE);
    const isAuto = (isAcross ? inlineSize : blockSize) === 'auto';
    const space: ConstraintSpace = { ...spaceIn(edge, edge), [isAcross ? 'autoInline' : 'autoBlock']: 'fit-content' };
    const sizer = this.context.sizer(box, space);
    if (isAuto && isAcross !== sizer.isOrthogonal) {
      const { min, max } = sizer.contentSizes();
      return { min: saturate(min + sizer.edges.inlineMargins), max: saturate(max + sizer.edges.inlineMargins), isAuto };
    }
    const size = (isAcross ? outerInlineSizeOf : outerBlockSizeOf)(this.context.layout(box, space));
    return { min: size, max: size, isAuto };
  }

  /** Along its edge, `auto` margins are zero. */
  private place(
    name: string,
    room: Rect<LayoutUnit>,
    edge: Rect<LayoutUnit>,
    anchor: Point,
    along: 'x' | 'y' | undefined,
  ): void {
    const box = this.boxes.get(name);
    if (!box) return;
    const result = this.context.layout(box, spaceIn(room, edge));
    const { margin } = box.logical.in(MODE);
    const x = (along === 'x' ? undefined : autoMarginAnchor(margin.inlineStart, margin.inlineEnd)) ?? anchor.x;
    const y = (along === 'y' ? undefined : autoMarginAnchor(margin.blockStart, margin.blockEnd)) ?? anchor.y;
    this.placed.set(name, {
      x: saturate(room.x + result.margin.inlineStart + saturate((room.width - outerInlineSizeOf(result)) * x)),
      y: saturate(room.y + result.margin.blockStart + saturate((room.height - outerBlockSizeOf(result)) * y)),
      fragment: result.fragment,
    });
  }
}

function spaceIn(room: Rect<LayoutUnit>, edge: Rect<LayoutUnit>): ConstraintSpace {
  return constraintSpace({
    writingMode: MODE,
    availableInline: room.width,
    availableBlock: room.height,
    percentInline: edge.width,
    percentBlock: edge.height,
    autoInline: 'stretch',
    autoBlock: 'stretch',
  });
}
