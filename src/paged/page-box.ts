import { QuoinError } from '../base/errors.js';
import { fromPixels, fromPixelsRound, type LayoutUnit, multiply, saturate, toPixels } from '../geometry/layout-unit.js';
import { addEdges, type Edges, insetRect, isEmpty, mapEdges, ORIGIN, type Rect, type Size } from '../geometry/rect.js';
import { autoMarginAnchor } from '../layout/alignment.js';
import { toUnits } from '../layout/sizing/edges.js';
import type { PageStyle } from '../style/cascade/page-styles.js';
import type { ComputedStyle } from '../style/computed-style.js';
import type { Paper } from '../style/environment.js';
import type { LengthOrAuto } from '../style/values.js';

// The size of a page and of its parts. https://drafts.csswg.org/css-page-3/#page-model

/** In LayoutUnits, from the corner of the page as it is trimmed. */
export interface PageBox {
  readonly pageStyle: PageStyle;
  readonly size: Size<LayoutUnit>;
  readonly margin: Edges<LayoutUnit>;
  readonly border: Edges<LayoutUnit>;
  readonly padding: Edges<LayoutUnit>;
  /** What the document is laid out in. */
  readonly area: Rect<LayoutUnit>;
}

function sheetSizeOf({ size: { size, orientation } }: PageStyle, paper: Paper): Size {
  const { width, height } = size ?? paper;
  const isTurned = orientation !== undefined && (orientation === 'landscape') === width < height;
  return isTurned ? { width: height, height: width } : { width, height };
}

interface Axis {
  readonly whole: LayoutUnit;
  readonly start: LayoutUnit;
  readonly end: LayoutUnit;
}

/** As for a block, except that where all is given, the page itself gives way. */
function solveAxis(
  sheet: LayoutUnit,
  content: LayoutUnit | undefined,
  insets: LayoutUnit,
  marginStart: LengthOrAuto,
  marginEnd: LengthOrAuto,
): Axis {
  const [start, end] = [toUnits(marginStart, sheet), toUnits(marginEnd, sheet)];
  if (content === undefined) return { whole: sheet, start, end };
  const anchor = autoMarginAnchor(marginStart, marginEnd);
  if (anchor === undefined) return { whole: saturate(start + content + insets + end), start, end };
  const free = saturate(sheet - start - content - insets - end);
  return {
    whole: sheet,
    start: saturate(start + multiply(free, anchor)),
    end: saturate(end + multiply(free, 1 - anchor)),
  };
}

export function pageBoxOf(pageStyle: PageStyle, paper: Paper, scale: number): PageBox {
  const { style } = pageStyle;
  const sheet = sheetSizeOf(pageStyle, paper);
  const [width, height] = [fromPixelsRound(sheet.width * scale), fromPixelsRound(sheet.height * scale)];
  const border = mapEdges(
    {
      top: style.borderTopWidth,
      right: style.borderRightWidth,
      bottom: style.borderBottomWidth,
      left: style.borderLeftWidth,
    },
    fromPixels,
  );
  const padding = {
    top: toUnits(style.paddingTop, height),
    right: toUnits(style.paddingRight, width),
    bottom: toUnits(style.paddingBottom, height),
    left: toUnits(style.paddingLeft, width),
  };
  const insets = addEdges(border, padding);
  const given = (size: ComputedStyle['width'], basis: LayoutUnit, own: LayoutUnit): LayoutUnit | undefined =>
    typeof size === 'string'
      ? undefined
      : saturate(toUnits(size, basis) - (style.boxSizing === 'border-box' ? own : 0));
  const [across, down] = [saturate(insets.left + insets.right), saturate(insets.top + insets.bottom)];
  const x = solveAxis(width, given(style.width, width, across), across, style.marginLeft, style.marginRight);
  const y = solveAxis(height, given(style.height, height, down), down, style.marginTop, style.marginBottom);
  const margin = { top: y.start, right: x.end, bottom: y.end, left: x.start };
  const size = { width: x.whole, height: y.whole };
  const area = insetRect({ ...ORIGIN, ...size }, addEdges(margin, insets));
  if (isEmpty(area)) throw noRoomError(size, margin, scale);
  return { pageStyle, size, margin, border, padding, area };
}

function noRoomError(
  { width, height }: Size<LayoutUnit>,
  { top, right, bottom, left }: Edges<LayoutUnit>,
  scale: number,
): QuoinError {
  const [across, down, ...margins] = [width, height, top, right, bottom, left].map(
    (length) => `${Math.round(toPixels(length) / scale)}px`,
  );
  return new QuoinError(
    'INVALID_INPUT',
    `The @page margin of ${margins.join(' ')} leaves no room on a page of ${across} by ${down}`,
  );
}
