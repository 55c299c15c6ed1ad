import { getOrMake } from '../../base/maps.js';
import { type LayoutUnit, saturate, toPixels } from '../../geometry/layout-unit.js';
import type { ComputedStyle } from '../../style/computed-style.js';
import type { AnchorResolver, TryOption } from '../../style/values.js';
import type { Box } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import type { Placed } from '../fragment.js';
import type { OutOfFlowBox, PlacedResult } from '../space.js';
import {
  type AreaLine,
  areaLinesOf,
  flippedStyle,
  flipsOf,
  resolveAnchorQuery,
} from '../writing-modes/anchor-sides.js';
import { blockEndOf, inlineEndOf, type LogicalEdges, logicalRect, type LogicalRect } from '../writing-modes/logical.js';
import { toLogicalPair, toLogicalRect } from '../writing-modes/to-logical.js';
import type { WritingMode } from '../writing-modes/writing-mode.js';
import { type AnchorBox, findAnchor } from './anchors.js';
import { layoutOutOfFlow, type OutOfFlowResult } from './out-of-flow.js';

// https://drafts.csswg.org/css-anchor-position-1/

export function isAnchored({ style }: Box): boolean {
  return style.anchoring !== null || style.positionAnchor !== null || style.positionVisibility.includes('no-overflow');
}

/** One axis of the area between two grid lines. */
function spanBetween(
  lines: readonly [AreaLine, AreaLine],
  container: readonly [LayoutUnit, LayoutUnit],
  anchor: readonly [LayoutUnit, LayoutUnit],
): [offset: LayoutUnit, size: LayoutUnit] {
  const start = [Math.min(container[0], anchor[0]), anchor[0], anchor[1]][lines[0]];
  const end = [Math.max(container[1], anchor[1]), anchor[1], anchor[0]][lines[1]];
  return [start, saturate(end - start)];
}

function areaWithin(container: LogicalRect, anchor: LogicalRect, lines: LogicalEdges<AreaLine>): LogicalRect {
  const [inlineOffset, inlineSize] = spanBetween(
    [lines.inlineStart, lines.inlineEnd],
    [container.inlineOffset, inlineEndOf(container)],
    [anchor.inlineOffset, inlineEndOf(anchor)],
  );
  const [blockOffset, blockSize] = spanBetween(
    [lines.blockStart, lines.blockEnd],
    [container.blockOffset, blockEndOf(container)],
    [anchor.blockOffset, blockEndOf(anchor)],
  );
  return logicalRect(inlineOffset, blockOffset, inlineSize, blockSize);
}

interface Attempt extends OutOfFlowResult {
  readonly defaultAnchor: AnchorBox | undefined;
}

class AnchoredLayout {
  private readonly anchors = new Map<string, AnchorBox | undefined>();

  constructor(
    private readonly candidate: OutOfFlowBox,
    private readonly container: LogicalRect,
    private readonly mode: WritingMode,
    private readonly context: LayoutContext,
    private readonly placed: readonly Placed[],
  ) {}

  /** Undefined where the option names a rule that does not exist. */
  attempt({ rule, tactics, area: triedArea }: TryOption): Attempt | undefined {
    const { candidate, container, mode } = this;
    const { anchoring } = candidate.box.style;
    const own = candidate.box.writingMode;
    const unresolved = rule === undefined ? candidate.box.style : anchoring!.restyle(() => undefined, rule);
    if (!unresolved) return undefined;
    const flips = flipsOf(tactics, mode);
    const defaultAnchor = this.anchorNamed(unresolved.positionAnchor);
    const anchor = defaultAnchor && toLogicalRect(defaultAnchor.bounds, mode);
    const positionArea = triedArea ?? unresolved.positionArea;
    const lines = anchor && positionArea ? areaLinesOf(positionArea, flips, mode, own) : undefined;
    const area = lines ? areaWithin(container, anchor!, lines) : container;
    const resolve: AnchorResolver = (query, field) => {
      const target = query.name === undefined ? defaultAnchor : this.anchorNamed(query.name);
      const length = target && resolveAnchorQuery(query, field, target.bounds, { flips, container: mode, own, area });
      return length === undefined ? undefined : toPixels(length);
    };
    const style = flippedStyle(anchoring?.restyle(resolve, rule) ?? unresolved, flips, mode);
    return {
      ...layoutOutOfFlow(candidate, area, mode, this.context, { style, anchor, lines, outer: container }),
      defaultAnchor,
    };
  }

  private anchorNamed(name: string | null): AnchorBox | undefined {
    return name === null
      ? undefined
      : getOrMake(this.anchors, name, () => findAnchor(name, this.candidate, this.placed));
  }
}

/** https://drafts.csswg.org/css-anchor-position-1/#fallback-apply */
function chooseAttempt(
  layout: AnchoredLayout,
  { positionTryFallbacks, positionTryOrder: order }: ComputedStyle,
  mode: WritingMode,
): Attempt {
  const base = layout.attempt({})!;
  if (base.fits && order === 'normal') return base;
  const attempts = [base, ...positionTryFallbacks.flatMap((option) => layout.attempt(option) ?? [])];
  const isInline = order === 'most-inline-size' || order === toLogicalPair('most-width', 'most-height', mode)[0];
  const roomOf = ({ room }: Attempt): LayoutUnit => (isInline ? room.inlineSize : room.blockSize);
  if (order !== 'normal') attempts.sort((a, b) => roomOf(b) - roomOf(a));
  return attempts.find(({ fits }) => fits) ?? base;
}

/** As `layoutOutOfFlow`. `placed` is what the containing block has laid out so far, from the same origin as `container`. */
export function layoutAnchored(
  candidate: OutOfFlowBox,
  container: LogicalRect,
  mode: WritingMode,
  context: LayoutContext,
  placed: readonly Placed[],
): PlacedResult {
  const { style } = candidate.box;
  const chosen = chooseAttempt(new AnchoredLayout(candidate, container, mode, context, placed), style, mode);
  const { result, fits, defaultAnchor: anchor } = chosen;
  const isAnchorUnseen = anchor !== undefined && (anchor.isClipped || anchor.box.style.visibility !== 'visible');
  const isHidden = style.positionVisibility.some((condition) => (condition === 'no-overflow' ? !fits : isAnchorUnseen));
  return isHidden ? { ...chosen, result: { ...result, fragment: { ...result.fragment, isHidden } } } : chosen;
}
