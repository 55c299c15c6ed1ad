import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { BlockFlow } from '../block/block-flow.js';
import { type PlacedFloat, placeFloat } from '../block/float-placement.js';
import type { Band, Floats } from '../block/floats.js';
import type { Box } from '../boxes/box.js';
import { outerInlineSizeOf } from '../space.js';
import { type LineRoom, TOLERANCE } from './line-breaker.js';
import type { Paragraph } from './paragraph.js';

interface LineFloat {
  readonly index: number;
  readonly placed: PlacedFloat;
  readonly floatsBefore: Floats;
}

/** One try at a place for a line among floats. A float on the line goes beside it if it fits, and else waits. */
export class LineSlot implements LineRoom {
  readonly percentInline: LayoutUnit;
  readonly floats: LineFloat[] = [];
  band: Band;
  private hasWaitingFloat = false;

  constructor(
    private readonly flow: BlockFlow,
    private readonly paragraph: Paragraph,
    blockStart: LayoutUnit,
    readonly blockSize: LayoutUnit,
    readonly indent: LayoutUnit,
    /** Floats before this item have their places. */
    private readonly firstFloat: number,
    private readonly sizeLimit: LayoutUnit,
  ) {
    this.percentInline = flow.geometry.contentInline;
    this.band = flow.lineBandAt(blockStart, blockSize);
  }

  get inlineSize(): LayoutUnit {
    return Math.min(this.sizeLimit, Math.max(0, saturate(this.band.lineRight - this.band.lineLeft)));
  }

  get tabOrigin(): LayoutUnit {
    return this.paragraph.style.direction === 'rtl'
      ? saturate(this.flow.lineRight - this.band.lineRight)
      : saturate(this.band.lineLeft - this.flow.lineLeft);
  }

  atomicSize(box: Box): LayoutUnit {
    return outerInlineSizeOf(this.flow.context.layout(box, this.flow.childSpace));
  }

  meetFloat(index: number, used: LayoutUnit): void {
    if (index < this.firstFloat || this.hasWaitingFloat) return;
    const { flow, band } = this;
    const box = this.paragraph.items[index].box!;
    const result = flow.context.layout(box, flow.childSpace);
    const isHeldDown = Math.max(flow.floats.blockStart, flow.floats.clearance(box.style.clear)) > band.blockStart;
    this.hasWaitingFloat = isHeldDown || used + Math.max(0, outerInlineSizeOf(result)) > this.inlineSize + TOLERANCE;
    if (this.hasWaitingFloat) return;
    const floatsBefore = flow.floats;
    this.floats.push({ index, placed: placeFloat(flow, box, band.blockStart), floatsBefore });
    this.band = flow.lineBandAt(band.blockStart, this.blockSize);
  }

  /** Takes back the floats from this item on, which the line turns out not to hold. */
  dropFloatsFrom(index: number): void {
    if (this.floats.length === 0) return;
    while ((this.floats.at(-1)?.index ?? -1) >= index) this.flow.floats = this.floats.pop()!.floatsBefore;
    this.band = this.flow.lineBandAt(this.band.blockStart, this.blockSize);
  }
}
