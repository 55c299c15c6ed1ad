import { getOrMake } from '../../base/maps.js';
import { fromPixels, type LayoutUnit, roundToPixels, saturate, toPixels } from '../../geometry/layout-unit.js';
import {
  compose,
  IDENTITY,
  invert,
  type Matrix,
  rotation,
  scaling,
  transformPoint,
  transformRect,
  translation,
} from '../../geometry/matrix.js';
import { containsRect, inflateRect, insetRect, ORIGIN, type Point, type Rect } from '../../geometry/rect.js';
import { roundOut, toPixelRect } from '../../geometry/snapping.js';
import { buildLayers } from '../../layers/layer-tree.js';
import type { Scene } from '../../layers/scene.js';
import { scrollableOverflow } from '../../layers/scrolling.js';
import type { BoxFragment, Fragment, Placed } from '../../layout/fragment.js';
import { toLogicalRect } from '../../layout/writing-modes/to-logical.js';
import { movedInBlock } from '../../layout/writing-modes/to-physical.js';
import type { PageBox } from '../../paged/page-box.js';
import type { PageFurniture } from '../../paged/page-furniture.js';
import type { PagedDocument } from '../../paged/paged-document.js';
import type { FilledPage } from '../../paged/paginate.js';
import {
  clip,
  type DisplayList,
  type Drawing,
  type Rgba,
  type Sheet,
  transform,
  WHITE,
} from '../../paint/display-list.js';
import { paintPage } from '../../paint/painter.js';
import type { DocumentView } from '../document-view.js';
import { paintPrinterMarks } from './printer-marks.js';
import type { Templates } from './templates.js';

// Paints one page of a document on paper. https://drafts.csswg.org/css-page-3/#painting

/** In CSS pixels: the bleed that crop marks bring, and the room outside it in which they are drawn. */
const DEFAULT_BLEED = 8;
const MARKS_MARGIN = 24;

type PaintedFurniture = Record<keyof PageFurniture, DisplayList>;

function sceneWith(view: DocumentView, root: BoxFragment): Scene {
  const { document, version, scale, resources, limits, warn, svg } = view;
  return {
    ...{ document, version, scale, resources, limits, warn, svg },
    root,
    whole: view,
    scrollOffsetOf: (element) => (element ? view.scrollOffsetOf(element) : ORIGIN),
    styleOf: (element) => view.styleOf(element),
    frameOf: (element) => view.frameOf(element),
  };
}

/** Good until the document changes. */
export class SheetPainter {
  /** For each page, the earlier ones whose content overflows into it, and how far before it they start. */
  private readonly overflows: { readonly page: FilledPage; readonly distance: LayoutUnit }[][];
  /** Without margin boxes, it is the same on all pages of one style. */
  private readonly plainFurniture = new Map<PageBox, PaintedFurniture>();
  private readonly tops: readonly LayoutUnit[];

  constructor(
    private readonly view: DocumentView,
    private readonly paged: PagedDocument,
    private readonly templates: Templates,
  ) {
    const { pages } = paged;
    this.tops = paged.pageTops;
    this.overflows = pages.map(() => []);
    pages.forEach((page, index) => {
      const { fragment, blockSize } = page.result;
      const { blockSize: reach } = toLogicalRect(
        scrollableOverflow({ ...fragment, inflowBounds: undefined }),
        fragment.box.writingMode,
      );
      // A page without content of its own still shows the root's background.
      for (
        let [next, distance] = [index + 1, blockSize];
        next < pages.length;
        distance = saturate(distance + pages[next++].result.blockSize)
      ) {
        if (distance >= reach && (fragment.children.length === 0 || pages[next].result.fragment.children.length > 0))
          break;
        this.overflows[next].push({ page, distance });
      }
    });
  }

  private uprightSheetOf(index: number): Sheet {
    const {
      size,
      pageStyle: { marks, bleed: given },
    } = this.paged.pages[index].box;
    const { scale } = this.view;
    const trim = toPixelRect({ ...ORIGIN, ...size });
    const bleed = inflateRect(trim, Math.max(0, given === 'auto' ? (marks.crop ? DEFAULT_BLEED : 0) : given) * scale);
    return { trim, bleed, media: inflateRect(bleed, marks.crop || marks.cross ? MARKS_MARGIN * scale : 0) };
  }

  /** `page-orientation` turns a page after layout, and leaves its trimmed corner at the origin. */
  private turnOf(index: number): Matrix {
    const { size, pageStyle } = this.paged.pages[index].box;
    if (pageStyle.orientation === 'upright') return IDENTITY;
    return pageStyle.orientation === 'rotate-right'
      ? compose(translation(toPixels(size.height), 0), rotation(90))
      : compose(translation(0, toPixels(size.width)), rotation(-90));
  }

  private sheetOf(index: number): Sheet {
    const { media, bleed, trim } = this.uprightSheetOf(index);
    const turn = this.turnOf(index);
    return { media: transformRect(turn, media), bleed: transformRect(turn, bleed), trim: transformRect(turn, trim) };
  }

  areaOf(index: number): Rect {
    return roundOut(this.sheetOf(index).media);
  }

  /** From the joined pages, in device pixels. */
  locate({ x, y }: Point): { index: number; point: Point } {
    const { tops, paged } = this;
    const index = Math.min(
      paged.pages.length - 1,
      Math.max(
        0,
        tops.findLastIndex((top) => toPixels(top) <= y),
      ),
    );
    const upright = { x: x / paged.shrink, y: (y - toPixels(tops[index])) / paged.shrink };
    return { index, point: transformPoint(this.turnOf(index), upright) };
  }

  paint(index: number, background: Rgba | undefined, withSources: boolean): Drawing {
    const { view, paged } = this;
    const page = paged.pages[index];
    const sheet = this.uprightSheetOf(index);

    const { under, over } = this.paintFurniture(index, sheet);
    const items = [
      ...under,
      ...this.paintContent(index, withSources),
      ...over,
      ...this.templates.paint(page.box, paged.facts.counters[index]),
      ...paintPrinterMarks(sheet, page.box.pageStyle.marks, view.scale),
    ];
    const turn = this.turnOf(index);
    // Without a root box there is no page box either.
    const shown = view.root.box.children.length > 0 ? items : [];
    return {
      items: turn === IDENTITY ? shown : [transform(turn, shown)],
      area: this.areaOf(index),
      background: background ?? WHITE,
      scale: view.scale,
      sheet: this.sheetOf(index),
    };
  }

  private paintFurniture(index: number, sheet: Sheet): PaintedFurniture {
    const { box } = this.paged.pages[index];
    const paint = (): PaintedFurniture => {
      const { under, over } = this.paged.furnitureOf(index, fromPixels(-sheet.bleed.x));
      return { under: this.itemsOf(under, roundOut(sheet.media)), over: this.itemsOf(over, roundOut(sheet.media)) };
    };
    return box.pageStyle.areas.size > 0 ? paint() : getOrMake(this.plainFurniture, box, paint);
  }

  private itemsOf(root: BoxFragment, area: Rect, withSources = false): DisplayList {
    return paintPage(buildLayers(sceneWith(this.view, root)), { area, withSources }).items;
  }

  private paintContent(index: number, withSources: boolean): DisplayList {
    const { shrink, pages } = this.paged;
    const { area, size, margin } = pages[index].box;
    const root = this.contentOf(index);
    const corner = { x: roundToPixels(area.x), y: roundToPixels(area.y) };
    const place = compose(translation(corner.x, corner.y), scaling(1 / shrink, 1 / shrink));
    const shown = roundOut(toPixelRect({ ...root, ...ORIGIN }));
    const content = clip(shown, this.itemsOf(root, shown, withSources));
    const borderBox = insetRect({ ...ORIGIN, ...size }, margin);
    if (containsRect(area, borderBox)) return [transform(place, [content])];
    // The root's background also covers the page's padding and border.
    const around = roundOut(transformRect(invert(place)!, toPixelRect(borderBox)));
    const bare = root.children
      .slice(0, 1)
      .map((placed) => ({ ...placed, fragment: { ...placed.fragment, children: [], hoisted: [] } as Fragment }));
    return [
      transform(place, [
        clip({ outer: around, inner: shown }, this.itemsOf({ ...root, children: bare, hoisted: [] }, around)),
        content,
      ]),
    ];
  }

  private contentOf(index: number): BoxFragment {
    const { result } = this.paged.pages[index];
    const { fragment } = result;
    const mode = fragment.box.writingMode;
    const gather = <Kind extends Fragment>(listOf: (root: BoxFragment) => readonly Placed<Kind>[]): Placed<Kind>[] =>
      this.overflows[index].flatMap(({ page, distance }) =>
        movedInBlock(
          listOf(page.result.fragment),
          saturate(-distance),
          saturate(result.blockSize - page.result.blockSize),
          mode,
        ),
      );
    return {
      ...fragment,
      children: [...gather(({ children }) => children), ...fragment.children],
      hoisted: [
        ...gather(({ hoisted }) => hoisted.filter((placed) => placed.fragment.style.position !== 'fixed')),
        ...fragment.hoisted,
      ],
    };
  }
}
