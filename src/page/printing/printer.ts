import { QuoinError } from '../../base/errors.js';
import type { ImageFormat } from '../../base/image-formats.js';
import { withinStack } from '../../base/limits.js';
import { pagesIn } from '../../base/page-ranges.js';
import type { DomElement } from '../../dom/node.js';
import type { Rect } from '../../geometry/rect.js';
import type { Located } from '../../layers/located.js';
import type { BoxFragment } from '../../layout/fragment.js';
import type { Drawing, Rgba } from '../../paint/display-list.js';
import { type CaptureOptions, clippedArea } from '../capture-area.js';
import type { DocumentView } from '../document-view.js';
import { SheetPainter } from './sheet-painter.js';
import { Templates } from './templates.js';

/** Which pages of a document on paper to draw. Both count from 1. */
export interface PageChoice {
  /** For a picture. Default: the first. */
  readonly page?: number;
  /** For a PDF, as in `1-3,7`. Default: all. */
  readonly pages?: string | number;
  /** The date of a PDF, which has none by default; and the `date` of a header or a footer, by default today. */
  readonly date?: Date | string;
}

/** Draws the pages of a document on paper, and keeps what they share for as long as the document does not change. */
export class Printer {
  private readonly templates: Templates;
  private known: { readonly root: BoxFragment; readonly painter: SheetPainter } | undefined;

  constructor(private readonly view: DocumentView) {
    this.templates = new Templates(view);
  }

  get painter(): SheetPainter {
    const { root, paged } = this.view;
    if (this.known?.root !== root) this.known = { root, painter: new SheetPainter(this.view, paged!, this.templates) };
    return this.known.painter;
  }

  /** In whole device pixels. */
  areaOf(index: number, { clip }: CaptureOptions): Rect {
    const sheet = this.painter.areaOf(index);
    return clip ? clippedArea(this.view, clip, sheet) : sheet;
  }

  paint(
    index: number,
    background: Rgba | undefined,
    options: PageChoice & CaptureOptions,
    withSources = false,
  ): Drawing {
    const { date = new Date() } = options;
    this.templates.date = new Date(date);
    if (Number.isNaN(this.templates.date.getTime()))
      throw new QuoinError('INVALID_ARGUMENT', `date must be a date, not "${String(date)}"`);
    return {
      ...withinStack(() => this.painter.paint(index, background, withSources)),
      area: this.areaOf(index, options),
    };
  }
}

/** The indexes, from 0, of the pages that go into one file. Only a PDF holds more than one. */
export function chosenPages({ page, pages }: PageChoice, format: ImageFormat, count: number): number[] {
  if (page !== undefined && pages !== undefined)
    throw new QuoinError('INVALID_ARGUMENT', 'Give either page or pages, not both');
  const numbers = pagesIn(page ?? pages ?? (format === 'pdf' ? 'all' : 1), count);
  if (numbers.length > 1 && format !== 'pdf')
    throw new QuoinError(
      'INVALID_ARGUMENT',
      `A ${format} picture holds one page, and "${page ?? pages}" names ${numbers.length}`,
    );
  return numbers.map((number) => number - 1);
}

/** From 1, in order. A page without `paper` is page 1. */
export function pageNumbersOf(view: DocumentView, element: DomElement): number[] {
  const tops = view.paged?.pageTops ?? [0];
  const numbers = view.fragmentsOf(element).map((part) => {
    let top: Located = part;
    while (top.parent?.parent) top = top.parent;
    return Math.max(1, Math.min(tops.length - 1, tops.findLastIndex((start) => start <= top.y) + 1));
  });
  return [...new Set(numbers)].sort((a, b) => a - b);
}
