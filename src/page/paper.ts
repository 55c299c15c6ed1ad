import { QuoinError } from '../base/errors.js';
import { isEmpty, type Size } from '../geometry/rect.js';
import type { Paper } from '../style/environment.js';
import { PAPER_SIZES, parsePaperLength, parsePaperMargin } from '../style/grammar/page.js';
import { resolveLength } from '../style/values.js';

// The options that put a document on paper.

export interface PaperOptions {
  /** Breaks the document into pages: a CSS page size such as `A4` or `Letter`, or two CSS lengths. */
  readonly paper?: string | { readonly width: string | number; readonly height: string | number };
  readonly landscape?: boolean;
  /** As the CSS shorthand. Default: `1cm`. */
  readonly margin?: string | number;
  /** HTML for the top margin. Elements of the classes `pageNumber`, `totalPages`, `title`, `url` and `date` are filled in. */
  readonly header?: string;
  /** The same for the bottom margin. */
  readonly footer?: string;
}

const invalid = (message: string): QuoinError => new QuoinError('INVALID_ARGUMENT', message);
const cssOf = (value: string | number): string => (typeof value === 'number' ? `${value}px` : String(value));

function sizeOf(paper: NonNullable<PaperOptions['paper']>): Size {
  if (typeof paper === 'object') {
    const [width, height] = [paper.width, paper.height].map((side) => parsePaperLength(cssOf(side)));
    if (width && height) return { width, height };
    throw invalid(`paper needs a width and a height that are CSS lengths above 0, not ${JSON.stringify(paper)}`);
  }
  const size = PAPER_SIZES.get(String(paper).trim().toLowerCase());
  if (size) return size;
  throw invalid(`paper must be a size such as A4, A5, Letter or Legal, or { width, height }; not "${paper}"`);
}

/** Undefined without `paper`. The area is what the margins leave, which is what media queries see. */
export function paperOf(options: PaperOptions): { paper: Paper; area: Size } | undefined {
  const { header, footer } = options;
  if (options.paper === undefined || options.paper === null) return undefined;
  for (const name of ['header', 'footer'] as const)
    if (options[name] !== undefined && typeof options[name] !== 'string')
      throw invalid(`${name} must be a string of HTML`);
  const given = sizeOf(options.paper);
  const size = options.landscape && given.width < given.height ? { width: given.height, height: given.width } : given;
  const margin = cssOf(options.margin ?? '1cm');
  const sides = parsePaperMargin(margin);
  if (!sides) throw invalid(`margin must be one to four CSS lengths, not "${margin}"`);
  const [top, right, bottom, left] = sides.map((side, index) =>
    resolveLength(side, index % 2 ? size.width : size.height),
  );
  const area = { width: size.width - left - right, height: size.height - top - bottom };
  if (isEmpty(area))
    throw invalid(
      `margin "${margin}" leaves no room on paper of ${Math.round(size.width)}px by ${Math.round(size.height)}px`,
    );
  return { paper: { ...size, margin, header, footer }, area };
}
