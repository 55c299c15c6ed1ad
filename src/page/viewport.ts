import { QuoinError } from '../base/errors.js';
import type { DomDocument } from '../dom/node.js';
import { viewOf } from '../dom/svg-attributes.js';
import { saturate, toPixels } from '../geometry/layout-unit.js';
import { isEmpty } from '../geometry/rect.js';
import { scrollableOverflow } from '../layers/index.js';
import { svgFileSize } from '../layout/boxes/replaced-elements.js';
import { concreteSize } from '../paint/images/images.js';
import type { MediaEnvironment } from '../style/index.js';
import type { DocumentView } from './document-view.js';
import { paperOf, type PaperOptions } from './paper.js';

export interface ViewportOptions {
  /** In CSS pixels. Default: 800. */
  readonly width?: number;
  /** In CSS pixels. Default: that of the content, laid out in a viewport 600 high. */
  readonly height?: number;
  /** Device pixels per CSS pixel. Default: 1. */
  readonly scale?: number;
  /** What `prefers-color-scheme` matches. Default: `light`. */
  readonly colorScheme?: 'light' | 'dark';
  /** Default: `screen`. */
  readonly media?: 'screen' | 'print';
  /** Animations are shown as they stand after this many milliseconds. Default: at their end, or if endless their start. */
  readonly time?: number;
}

const DEFAULT_MEDIA: MediaEnvironment = {
  viewport: { width: 800, height: 600 },
  scale: 1,
  colorScheme: 'light',
  mediaType: 'screen',
  fitsContent: true,
};

function positive(name: string, value: number): number {
  if (Number.isFinite(value) && value > 0) return value;
  throw new QuoinError(
    'INVALID_ARGUMENT',
    `${name} must be a number above 0, not ${typeof value === 'string' ? `"${value}"` : value}`,
  );
}

function moment(time: number | undefined): number | undefined {
  if (time === undefined || (Number.isFinite(time) && time >= 0)) return time;
  throw new QuoinError(
    'INVALID_ARGUMENT',
    `time must be a number of milliseconds from 0, not ${typeof time === 'string' ? `"${time}"` : time}`,
  );
}

function oneOf<Choice extends string>(name: string, value: Choice, ...choices: Choice[]): Choice {
  if (choices.includes(value)) return value;
  throw new QuoinError('INVALID_ARGUMENT', `${name} must be ${choices.join(' or ')}, not "${value}"`);
}

/** The medium that a document is opened in. */
export function firstMediaOf(options: ViewportOptions & PaperOptions): MediaEnvironment {
  const { paper, area } = paperOf(options) ?? {};
  return mediaOf(
    options,
    paper && area ? { ...DEFAULT_MEDIA, viewport: area, mediaType: 'print', fitsContent: false, paper } : DEFAULT_MEDIA,
  );
}

/** On paper, the size of the viewport stays that of the page area. */
export function mediaOf(options: ViewportOptions, base: MediaEnvironment = DEFAULT_MEDIA): MediaEnvironment {
  const media = {
    viewport: {
      width: positive('width', options.width ?? base.viewport.width),
      height: positive('height', options.height ?? base.viewport.height),
    },
    scale: positive('scale', options.scale ?? base.scale),
    colorScheme: oneOf('colorScheme', options.colorScheme ?? base.colorScheme, 'light', 'dark'),
    mediaType: oneOf('media', options.media ?? base.mediaType, 'screen', 'print'),
    time: moment(options.time ?? base.time),
    fitsContent: base.fitsContent && options.height === undefined,
  };
  return base.paper ? { ...base, ...media, viewport: base.viewport } : media;
}

/** An SVG file is a picture: a side that is not given follows from its own size and shape. */
export function mediaOfSvg(document: DomDocument, options: ViewportOptions): MediaEnvironment {
  const { width, height } = options;
  const root = document.documentElement!;
  const { viewBox } = viewOf(root);
  const fallback = viewBox && !isEmpty(viewBox) ? viewBox : DEFAULT_MEDIA.viewport;
  const size = concreteSize(svgFileSize(root), { width, height }, fallback);
  if (isEmpty(size)) throw new QuoinError('INVALID_INPUT', 'The SVG picture has no area to draw');
  return mediaOf({ ...options, ...size });
}

/** In device pixels: down to the root's bottom margin, or to the end of what overflows the viewport. */
export function contentHeightOf({ root }: DocumentView): number {
  const { y, height } = scrollableOverflow(root);
  const bottoms = [...root.children, ...root.hoisted].map((placed) =>
    placed.fragment.kind === 'box' ? placed.y + placed.fragment.height + placed.fragment.margin.bottom : 0,
  );
  return Math.max(
    1,
    Math.ceil(
      toPixels(y + height > root.height ? saturate(y + height) : saturate(bottoms.reduce((a, b) => Math.max(a, b), 0))),
    ),
  );
}
