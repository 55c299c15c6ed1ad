import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import type { FragmentBuilder } from '../fragment-builder.js';
import { type FragmentGeometry, intrinsicBlockSizeOf, usedBlockSize } from '../sizing/geometry.js';
import type { LayoutResult } from '../space.js';
import type { BreakInput } from './break-token.js';
import { Lane, type LaneProgress } from './lane.js';
import { PartBuilder } from './part-builder.js';
import type { PlannedRow } from './planned-rows.js';

// One fragment of a flex container, a grid or a fieldset.

export interface Plan {
  /** They run beside each other. Only the lines of a flex column make more than one. */
  readonly lanes: readonly (readonly PlannedRow[])[];
  /** Of the unbroken container. */
  readonly contentEnd: LayoutUnit;
  readonly firstBaseline: LayoutUnit | undefined;
  /** Adds what is not an item, such as out-of-flow children. */
  prepare(builder: FragmentBuilder, isFirst: boolean): void;
}

interface PlanProgress {
  readonly plan: Plan;
  readonly lanes: readonly (LaneProgress | undefined)[];
}

export function layoutPlanned(
  box: Box,
  geometry: FragmentGeometry,
  context: LayoutContext,
  input: BreakInput,
  makePlan: () => Plan,
): LayoutResult {
  const builder = new PartBuilder(box, geometry, context, input);
  const { breaker } = builder;
  const earlier = input.token?.progress as PlanProgress | undefined;
  const plan = earlier?.plan ?? makePlan();
  const isAlone = plan.lanes.length === 1;
  const lanes = plan.lanes.map((rows, index) =>
    earlier && !earlier.lanes[index]
      ? undefined
      : new Lane(rows, breaker, context, earlier?.lanes[index], breaker.startInset, isAlone).run(),
  );

  plan.prepare(builder, !earlier);
  const parts = lanes.flatMap((lane) => lane?.items ?? []).sort((a, b) => a.item.order - b.item.order);
  for (const { item, result, offset } of parts)
    if (result) builder.add(result, item.inlineOffset, offset, item.relative);
  if (!earlier) builder.firstBaseline = plan.firstBaseline;

  let contentEnd = earlier ? breaker.startInset : Math.min(plan.contentEnd, breaker.startInset);
  for (const [index, lane] of lanes.entries()) {
    if (!lane) continue;
    const last = plan.lanes[index].at(-1);
    const plannedEnd = isAlone || !last ? plan.contentEnd : last.blockOffset + last.blockSize;
    const end = lane.isBroken
      ? (lane.rows.at(-1)?.end ?? 0)
      : Math.max(saturate(plannedEnd + lane.shift), lane.rows.at(-1)?.end ?? 0);
    if (earlier?.lanes[index]?.row !== plan.lanes[index].length) contentEnd = Math.max(contentEnd, end);
    breaker.isBroken ||= lane.isBroken;
    breaker.hasOverflow ||= lane.progress !== undefined;
  }
  breaker.progress = { plan, lanes: lanes.map((lane) => lane?.progress) } satisfies PlanProgress;
  const sizeFor = (measured: LayoutUnit): LayoutUnit =>
    usedBlockSize(geometry, intrinsicBlockSizeOf(box, geometry, measured));
  return builder.finishPart(builder.sizeFor({ origin: 0, contentEnd, sizeFor }));
}
