// The boxes that CSS adds so that each container has children of one sort.
import { anonymousStyle, type ComputedStyle, type StyleOverrides } from '../../style/index.js';
import { collapsesSpaces } from '../inline/white-space.js';
import { collapsedBorderOf } from '../table/collapsed-borders.js';
import { asksForColumns, kindOf, setChildren, setTraits } from './box-traits.js';
import { Box, type BoxChild, isBox, type Placement } from './box.js';

const BLOCK = { display: 'block' } as const;
const ANNOTATION = {
  display: 'ruby-text',
  textWrapMode: 'nowrap',
  textIndent: { length: 0, hanging: false, eachLine: false },
} as const;
const COLUMN = { display: 'flow-root' } as const;
const TABLE = { display: 'table' } as const;
const INLINE_TABLE = { display: 'inline-table' } as const;
const SECTION = { display: 'table-row-group' } as const;
const ROW = { display: 'table-row' } as const;
const CELL = { display: 'table-cell' } as const;
const ONLY_WHITE_SPACE = /^[ \t\n\r\f]*$/;

export function anonymousBox(
  parent: ComputedStyle,
  overrides: StyleOverrides,
  placement: Placement,
  children: BoxChild[],
): Box {
  const style = anonymousStyle(parent, overrides);
  const box = setTraits(new Box(kindOf(style), style, placement, undefined));
  box.passesPercentages = overrides === BLOCK;
  return fillBox(box, children);
}

const isWhiteSpace = (child: BoxChild): boolean => child.kind === 'text' && ONLY_WHITE_SPACE.test(child.text);
const isText = (child: BoxChild): boolean => !isBox(child);
const isBlockLevel = (child: BoxChild): boolean => isBox(child) && child.placement === 'block';
const isInlineLevel = (child: BoxChild): boolean => !isBox(child) || child.placement === 'inline';
const isCaption = (child: BoxChild): boolean => child.kind === 'block' && child.style.display === 'table-caption';
const isCell = (child: BoxChild): boolean => isBox(child) && child.isTableCell;
const needsTable = (child: BoxChild): boolean => isBox(child) && (child.isTablePart || isCaption(child));

function vanishes(child: BoxChild): boolean {
  if (child.kind !== 'text' || !collapsesSpaces(child.style) || !isWhiteSpace(child)) return false;
  return child.style.whiteSpaceCollapse === 'collapse' || !child.text.includes('\n');
}

/** Puts each run of the children that `belongs` picks in the boxes that `wrap` gives. */
function wrapRuns(
  children: BoxChild[],
  belongs: (child: BoxChild, index: number) => boolean,
  wrap: (run: BoxChild[]) => BoxChild[],
): BoxChild[] {
  const wrapped: BoxChild[] = [];
  for (let index = 0; index < children.length;) {
    const start = index;
    while (index < children.length && belongs(children[index], index)) index++;
    if (index === start) wrapped.push(children[index++]);
    else for (const child of wrap(children.slice(start, index))) wrapped.push(child);
  }
  return wrapped;
}

/** https://drafts.csswg.org/css-tables-3/#fixup-algorithm */
function wrapTableParts(parent: Box, children: BoxChild[]): BoxChild[] {
  if (!children.some(needsTable)) return children;
  const isInline = parent.kind === 'inline';
  let isAfterPart = false;
  const kept = children.filter((child) => {
    if (isAfterPart && vanishes(child)) return false;
    isAfterPart = needsTable(child);
    return true;
  });
  return wrapRuns(kept, needsTable, (run) => {
    const table = anonymousBox(parent.style, isInline ? INLINE_TABLE : TABLE, isInline ? 'inline' : 'block', run);
    table.isWithinCellOrItem = parent.isWithinCellOrItem || parent.isTableCell;
    return [table];
  });
}

function wrapImproper(
  parent: Box,
  children: BoxChild[],
  isProper: (child: BoxChild) => boolean,
  overrides: StyleOverrides,
): BoxChild[] {
  const wrap = (run: BoxChild[]): BoxChild[] => {
    // Among the parts of a table, Chromium keeps white space only where it follows text.
    let isAfterText = false;
    const kept = run.filter((child) => {
      if (isWhiteSpace(child)) return isAfterText;
      isAfterText = child.kind === 'text';
      return true;
    });
    return kept.length === 0 ? [] : [anonymousBox(parent.style, overrides, 'block', kept)];
  };
  return wrapRuns(children, (child) => !isProper(child), wrap);
}

/** https://www.w3.org/TR/CSS22/visuren.html#anonymous-block-level */
function blockChildren(box: Box, given: BoxChild[]): BoxChild[] {
  const children = wrapTableParts(box, given);
  const makesLine = (child: BoxChild): boolean => isInlineLevel(child) && !vanishes(child);
  if (!children.some(isBlockLevel)) {
    box.hasInlineContent = box.keepsEmptyLine || children.some(makesLine);
    return box.hasInlineContent ? children : children.filter(isBox);
  }
  const belongs = (child: BoxChild): boolean =>
    !isBox(child) || (child.placement !== 'block' && child.placement !== 'outside-marker');
  return wrapRuns(children, belongs, (run) =>
    run.some(makesLine) ? [anonymousBox(box.style, BLOCK, 'block', run)] : run.filter(isBox),
  );
}

/** Blocks that follow each other within an inline share one anonymous block, with the floats among them. */
function inlineChildren(box: Box, given: BoxChild[]): BoxChild[] {
  const children = wrapTableParts(box, given);
  if (!children.some(isBlockLevel)) return children;
  let isAfterBlock = false;
  const isInRun = children.map(
    (child) => (isAfterBlock = isBlockLevel(child) || (isAfterBlock && (!isInlineLevel(child) || vanishes(child)))),
  );
  return wrapRuns(
    children,
    (_, index) => isInRun[index],
    (run) => [anonymousBox(box.style, BLOCK, 'block', run)],
  );
}

const isRubyText = (child: BoxChild): child is Box => child.kind === 'inline' && child.style.display === 'ruby-text';

function wrapAnnotation(child: BoxChild): BoxChild {
  if (!isRubyText(child)) return child;
  const annotation = setTraits(new Box('block', anonymousStyle(child.style, ANNOTATION), 'inline', undefined));
  annotation.hasInlineContent = true;
  return setChildren(annotation, [child]);
}

/** https://drafts.csswg.org/css-flexbox-1/#flex-items */
function itemsOf(box: Box, children: BoxChild[]): BoxChild[] {
  const wrap = (run: BoxChild[]): BoxChild[] =>
    run.every(isWhiteSpace) ? [] : [anonymousBox(box.style, BLOCK, 'item', run)];
  const items = (children.some(isText) ? wrapRuns(children, isText, wrap) : children) as Box[];
  const isLegacy = box.style.display.startsWith('-webkit-');
  const orderOf = ({ style, placement }: Box): number => {
    if (isLegacy) return style.webkitBoxOrdinalGroup - 1;
    return placement === 'item' ? style.order : 0;
  };
  return items.some((item) => orderOf(item) !== 0) ? items.sort((a, b) => orderOf(a) - orderOf(b)) : items;
}

function normalize(box: Box, given: BoxChild[]): BoxChild[] {
  const children = given.some(isRubyText) ? given.map(wrapAnnotation) : given;
  switch (box.kind) {
    case 'block':
      return blockChildren(box, children);
    case 'inline':
      return inlineChildren(box, children);
    case 'flex':
    case 'grid':
      return itemsOf(box, children);
    case 'table':
      return wrapImproper(
        box,
        children,
        (child) => needsTable(child) && !isCell(child) && child.kind !== 'table-row',
        SECTION,
      );
    case 'table-section':
      return wrapImproper(box, children, (child) => child.kind === 'table-row', ROW);
    case 'table-row':
      return wrapImproper(box, children, isCell, CELL);
    case 'table-column-group':
      return children.filter((child) => child.kind === 'table-column');
    case 'fieldset':
      return children;
    default:
      return [];
  }
}

/** https://drafts.csswg.org/css-multicol-1/#spanning-columns */
function markSpanners(parent: Box): void {
  for (const child of parent.children) {
    if (!isBox(child) || (child.placement !== 'block' && child.kind !== 'inline')) continue;
    child.spansColumns = child.placement === 'block' && child.style.columnSpan === 'all';
    if (child.spansColumns) child.isFlowRoot = child.kind === 'block';
    else if ((child.kind === 'inline' || (child.kind === 'block' && !child.isFlowRoot)) && !child.containsFixed)
      markSpanners(child);
  }
}

function fillColumns(box: Box, children: BoxChild[]): Box {
  const content = anonymousBox(box.style, COLUMN, 'block', children);
  content.passesPercentages = true;
  markSpanners(content);
  box.hasColumns = true;
  return setChildren(box, [content]);
}

/** Gives a box its children, with the anonymous boxes that they need. */
export function fillBox(box: Box, children: BoxChild[]): Box {
  if (box.kind === 'block' && asksForColumns(box.style)) return fillColumns(box, children);
  setChildren(box, normalize(box, children));
  if (box.kind === 'table' && box.style.borderCollapse === 'collapse') box.collapsedBorder = collapsedBorderOf(box);
  return box;
}
