import { type LayoutUnit, MAX_UNIT, ONE_PIXEL, saturate } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import { Appeal, worseOf } from '../breaking/break-rules.js';
import {
  type BreakInput,
  type BreakOutput,
  type BreakToken,
  type Fragmentainer,
  reachOf,
} from '../breaking/break-token.js';
import { type Filled, type OutOfFlowFit, placePendingOutOfFlow } from '../breaking/pending-out-of-flow.js';
import { FragmentBuilder } from '../fragment-builder.js';
import { type FragmentGeometry, spaceWithin } from '../sizing/geometry.js';
import type { ColumnGeometry } from './column-geometry.js';

// Fills one row of columns, and balances them. https://drafts.csswg.org/css-multicol-1/#filling-columns

/** Past this many in a row, the last column takes all that is left. */
const MOST_COLUMNS = 10_000;

/** The room for a row of columns. */
export interface RowRoom {
  /** What the container's own block size leaves, where that is definite. */
  readonly blockSize: LayoutUnit | undefined;
  /** The same by its upper limit. */
  readonly limit: LayoutUnit;
  /** What the fragmentainer around the container leaves, where that is known. */
  readonly outer: LayoutUnit | undefined;
  /** Something lies before the row in that fragmentainer, so that the next one would have more room. */
  readonly isAfterContent: boolean;
}

export interface ColumnRow {
  readonly columns: readonly Filled[];
  readonly blockSize: LayoutUnit;
  readonly token: BreakToken | undefined;
  readonly spanner: Box | undefined;
  readonly appeal: Appeal;
  readonly shortage: LayoutUnit;
  readonly tallestUnbreakable: LayoutUnit;
}

export class RowLayout {
  private readonly content: Box;
  private readonly contentGeometry: FragmentGeometry;
  private tallestUnbreakable: LayoutUnit = 0;

  constructor(
    private readonly builder: FragmentBuilder,
    private readonly columns: ColumnGeometry,
    private readonly outer: Fragmentainer | undefined,
    private readonly start: BreakToken | undefined,
    private room: RowRoom,
  ) {
    const { box, geometry, context } = builder;
    this.content = box.children[0] as Box;
    this.contentGeometry = context
      .sizer(this.content, { ...spaceWithin(geometry), fixedInline: columns.inlineSize })
      .geometry();
  }

  run(): ColumnRow {
    const { outer, room } = this;
    // An outer context that is itself measuring needs to know the least size, which is the balanced one.
    if (this.builder.box.style.columnFill === 'balance' || (outer && outer.end === undefined)) return this.balance();
    const isUnbounded = room.blockSize === undefined;
    const size =
      isUnbounded && !outer ? this.firstGuess(1) : Math.min(room.blockSize ?? room.limit, room.outer ?? MAX_UNIT);
    const row = this.fill(size);
    if (row.spanner) return this.balance();
    this.placeOutOfFlow(row);
    const fillsOne = isUnbounded && outer && row.columns.length === 1;
    return this.withRoomForOverflow(
      fillsOne ? { ...row, blockSize: Math.min(size, reachOf(row.columns[0].result)) } : row,
    );
  }

  /** From a first guess, the columns grow by the least that any of them lacked, until the content fits well. */
  private balance(): ColumnRow {
    const { count } = this.columns;
    for (let size = this.firstGuess(count); ;) {
      const row = this.fill(size);
      const positioned = this.placeOutOfFlow(row);
      const isWellBroken = worseOf(row.appeal, positioned.appeal) === Appeal.PERFECT;
      if (isWellBroken && row.columns.length <= count && (!row.token || row.spanner))
        return this.withRoomForOverflow({ ...row, shortage: MAX_UNIT });
      const forcedBreaks = row.columns.filter(({ result }) => result.breaks?.hasForcedBreak).length;
      const shortage = Math.min(row.shortage, positioned.shortage);
      // Where forced breaks alone use up the columns, growing helps nothing. A row that goes on fills its fragmentainer.
      const wanted =
        forcedBreaks + 1 >= count
          ? this.room.outer === undefined
            ? size
            : MAX_UNIT
          : saturate(size + (shortage < MAX_UNIT ? shortage : 0));
      const next = this.constrained(wanted);
      if (next <= size) return this.withRoomForOverflow({ ...row, shortage });
      size = next;
    }
  }

  /** A row that overflows the outer fragmentainer shows by how much, so that the break can come before it. */
  private withRoomForOverflow(row: ColumnRow): ColumnRow {
    const { outer, isAfterContent } = this.room;
    const reach = Math.max(...row.columns.map(({ result }) => reachOf(result)));
    if (!isAfterContent || outer === undefined || reach <= outer) return row;
    this.room = { ...this.room, outer: reach, isAfterContent: false };
    return { ...this.run(), shortage: row.shortage };
  }

  private constrained(size: LayoutUnit): LayoutUnit {
    const { limit, outer = MAX_UNIT } = this.room;
    return Math.max(0, Math.min(Math.max(size, this.tallestUnbreakable), outer, limit));
  }

  /** The content between forced breaks, shared as evenly as `count` columns allow if it could break anywhere. */
  private firstGuess(count: number): LayoutUnit {
    const runs: { size: LayoutUnit; columns: number }[] = [];
    let token = this.start;
    let breaks: BreakOutput;
    do {
      breaks = this.layoutColumn(undefined, token, Appeal.LAST_RESORT).result.breaks!;
      runs.push({ size: breaks.reach, columns: 1 });
      this.tallestUnbreakable = Math.max(this.tallestUnbreakable, breaks.tallestUnbreakable);
    } while ((token = breaks.token) && !breaks.spanner && runs.length < MOST_COLUMNS);

    const columnSizeOf = ({ size, columns }: (typeof runs)[number]): LayoutUnit => saturate(Math.ceil(size / columns));
    const tallest = (): (typeof runs)[number] =>
      runs.reduce((found, run) => (columnSizeOf(run) > columnSizeOf(found) ? run : found));
    for (let used = runs.length; used < Math.min(count, MOST_COLUMNS); used++) tallest().columns++;
    return this.constrained(columnSizeOf(tallest()));
  }

  private get mayGoOnOutside(): boolean {
    const { blockSize = MAX_UNIT, outer } = this.room;
    return outer !== undefined && blockSize > outer;
  }

  private fill(size: LayoutUnit): ColumnRow & { columns: Filled[] } {
    const columns: Filled[] = [];
    const most = this.mayGoOnOutside ? this.columns.count : Infinity;
    let [token, appeal, shortage] = [this.start, Appeal.PERFECT as Appeal, MAX_UNIT];
    let spanner: Box | undefined;
    do {
      const leastAppeal =
        this.room.isAfterContent && this.mayGoOnOutside && columns.length > 0 ? appeal : Appeal.LAST_RESORT;
      const column = this.layoutColumn(columns.length < MOST_COLUMNS ? size : MAX_UNIT, token, leastAppeal);
      const breaks = column.result.breaks!;
      columns.push(column);
      ({ token, spanner } = breaks);
      shortage = Math.min(shortage, breaks.shortage);
      if (!spanner) appeal = worseOf(appeal, breaks.appeal);
    } while (token && !spanner && columns.length < most);
    return { columns, blockSize: size, token, spanner, appeal, shortage, tallestUnbreakable: this.tallestUnbreakable };
  }

  private fragmentainerOf(size: LayoutUnit | undefined, leastAppeal: Appeal): Fragmentainer {
    // A column of no size would take no content.
    const end = size === undefined ? undefined : Math.max(size, ONE_PIXEL);
    return { kind: 'column', isOnPages: this.outer?.isOnPages ?? false, start: 0, end, leastAppeal };
  }

  private layoutColumn(size: LayoutUnit | undefined, token: BreakToken | undefined, leastAppeal: Appeal): Filled {
    const fragmentainer = this.fragmentainerOf(size, leastAppeal);
    const input: BreakInput = { fragmentainer, offset: 0, token, isFragmentainer: true };
    return { fragmentainer, result: this.builder.context.layoutPart(this.content, this.contentGeometry, input) };
  }

  private placeOutOfFlow({ columns, blockSize, token, spanner }: ColumnRow & { columns: Filled[] }): OutOfFlowFit {
    const extend = (): boolean => {
      if (columns.length >= (token && !spanner ? this.columns.count : MOST_COLUMNS)) return false;
      const result = new FragmentBuilder(this.content, this.contentGeometry, this.builder.context).finish(blockSize, 0);
      columns.push({ fragmentainer: this.fragmentainerOf(blockSize, Appeal.LAST_RESORT), result });
      return true;
    };
    return placePendingOutOfFlow({ filled: columns, extend }, this.builder.context);
  }
}
