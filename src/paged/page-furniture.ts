import type { LayoutUnit } from '../geometry/layout-unit.js';
import { addEdges, inflateRect, insetRect, mapEdges, NO_EDGES, ORIGIN, type Size } from '../geometry/rect.js';
import { fillBox } from '../layout/boxes/anonymous-boxes.js';
import { setChildren, setTraits } from '../layout/boxes/box-traits.js';
import { Box } from '../layout/boxes/box.js';
import { contentOf } from '../layout/boxes/generated-content.js';
import type { BoxSources } from '../layout/boxes/sources.js';
import type { LayoutContext } from '../layout/context.js';
import { FragmentBuilder } from '../layout/fragment-builder.js';
import type { BoxFragment, Placed } from '../layout/fragment.js';
import { fixedSpace } from '../layout/space.js';
import { WritingMode } from '../layout/writing-modes/writing-mode.js';
import { TRANSPARENT } from '../paint/display-list.js';
import { anonymousStyle, withOverrides } from '../style/cascade/style-object.js';
import type { ComputedStyle, StyleOverrides } from '../style/computed-style.js';
import { quotesOf } from '../style/counters/quotes.js';
import type { ContentItem } from '../style/values.js';
import { MarginLayout } from './margin-boxes.js';
import type { PageBox } from './page-box.js';

// What a page has besides the document: its background, its border and its margin boxes.

const BLOCK = { display: 'block' } as const;
const WITHOUT_BORDER = {
  boxShadow: [],
  outlineStyle: 'none',
  borderImageSource: null,
  backgroundClip: ['border-box'],
  borderTopStyle: 'none',
  borderRightStyle: 'none',
  borderBottomStyle: 'none',
  borderLeftStyle: 'none',
} as const;
const WITHOUT_BACKGROUND = { backgroundColor: TRANSPARENT, backgroundImage: [null] } as const;

const aligned = (keyword: 'start' | 'center' | 'end'): StyleOverrides => ({
  display: 'flow-root',
  position: 'static',
  float: 'none',
  alignContent: { keyword, overflow: 'unsafe', legacy: false },
});
const BY_VERTICAL_ALIGN = { top: aligned('start'), middle: aligned('center'), bottom: aligned('end') };

/** Each is the root of a tree of fragments, with the trimmed page's corner as its own. */
export interface PageFurniture {
  readonly under: BoxFragment;
  readonly over: BoxFragment;
}

/** Undefined where its `content` makes no box. */
export function marginBoxOf(
  given: ComputedStyle,
  sources: BoxSources,
  runningBoxOf: (item: ContentItem & { type: 'element' | 'string' }) => Box | undefined,
): Box | undefined {
  const { content, verticalAlign } = given;
  if (typeof content === 'string') return undefined;
  const style = withOverrides(
    given,
    BY_VERTICAL_ALIGN[verticalAlign === 'middle' || verticalAlign === 'bottom' ? verticalAlign : 'top'],
  );
  const running = content.flatMap((item) => (item.type === 'element' ? (runningBoxOf(item) ?? []) : []));
  const children = [...contentOf(style, () => quotesIn(style, content), sources), ...running];
  return fillBox(setTraits(new Box('block', style, 'item', undefined)), children);
}

function quotesIn(style: ComputedStyle, content: readonly ContentItem[]): string[] {
  const pairs = quotesOf(style.quotes, style.language);
  let depth = 0;
  return content.map(({ type }) => {
    if (!type.endsWith('-quote') || (type.includes('close') && depth === 0)) return '';
    const isOpening = type.includes('open');
    const pair = pairs[Math.min(isOpening ? depth++ : --depth, pairs.length - 1)];
    return type.startsWith('no-') ? '' : (pair?.[isOpening ? 0 : 1] ?? '');
  });
}

function plainFragment(
  style: ComputedStyle,
  { width, height }: Size<LayoutUnit>,
  children: readonly Placed<BoxFragment>[],
  context: LayoutContext,
): BoxFragment {
  const box = setChildren(
    new Box('block', style, 'block', undefined),
    children.map(({ fragment }) => fragment.box),
  );
  const geometry = context.sizer(box, fixedSpace(WritingMode.HORIZONTAL, width, height)).geometry();
  const { fragment } = new FragmentBuilder(box, geometry, context).finish(geometry.blockSize!, 0);
  return { ...fragment, border: NO_EDGES, padding: NO_EDGES, children };
}

/** The background covers the margins and the `bleed` too. */
export function furnitureOf(
  page: PageBox,
  marginBoxes: ReadonlyMap<string, Box>,
  bleed: LayoutUnit,
  context: LayoutContext,
): PageFurniture {
  const { size, margin, border, padding } = page;
  const { style } = page.pageStyle;
  const rootOf = (children: readonly Placed<BoxFragment>[]): BoxFragment =>
    plainFragment(anonymousStyle(style, BLOCK), size, children, context);
  const sheet = inflateRect({ ...ORIGIN, ...size }, bleed);
  const background = plainFragment(withOverrides(style, WITHOUT_BORDER), sheet, [], context);
  const borderBox = insetRect({ ...ORIGIN, ...size }, margin);
  const outline = {
    ...plainFragment(withOverrides(style, WITHOUT_BACKGROUND), borderBox, [], context),
    border,
    padding,
  };
  const around = addEdges(
    addEdges(margin, border),
    mapEdges(NO_EDGES, () => bleed),
  );
  return {
    under: rootOf([{ x: sheet.x, y: sheet.y, fragment: { ...background, border: around, padding } }]),
    over: rootOf([
      { x: borderBox.x, y: borderBox.y, fragment: outline },
      ...new MarginLayout(marginBoxes, context).run(page),
    ]),
  };
}
