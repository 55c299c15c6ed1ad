// The public `quoin/og`: an `ImageResponse` that takes the arguments of `next/og`'s.
import { QuoinError } from '../src/base/errors.js';
import type { Warning } from '../src/base/warnings.js';
import { TW_WITHOUT_SHEET } from '../src/dom/jsx-tw.js';
import type { JsxElement } from '../src/dom/jsx.js';
import { quoteString } from '../src/style/syntax/serialize.js';
import type { RenderOptions } from './engine/engine.js';
import { render } from './engine/render.js';

export interface ImageResponseFont {
  readonly name: string;
  readonly data: ArrayBuffer | Uint8Array;
  readonly weight?: number;
  readonly style?: 'normal' | 'italic';
}

export interface ImageResponseOptions
  extends
    ResponseInit,
    Pick<RenderOptions, 'network' | 'root' | 'loader' | 'limits' | 'timeout' | 'scale' | 'onWarning'> {
  /** Default: 1200. */
  readonly width?: number;
  /** Default: 630. */
  readonly height?: number;
  /** The first is the default font. */
  readonly fonts?: readonly ImageResponseFont[];
  /** A stylesheet, such as Tailwind's built one. */
  readonly css?: string;
  /** Outlines every box. */
  readonly debug?: boolean;
  /** Accepted and unused: emoji come from `fonts` or the machine, and are never fetched. */
  readonly emoji?: string;
}

/**
 * What templates written for `next/og` count on: border-box sizes, boxes that paint in source order and hold their
 * absolute children, flex properties that work without `display`, no page margin, and a root that is a flex item.
 */
const DEFAULTS = `@layer quoin-og {
  * { box-sizing: border-box; position: relative }
  [style*=justify-content], [style*=align-items], [style*=flex-direction] { display: flex }
  html, body { height: 100% }
  body { margin: 0; display: flex; flex-wrap: wrap; align-content: flex-start; align-items: flex-start; overflow: hidden }
}`;

function fontFace({ name, weight = 400, style = 'normal' }: ImageResponseFont, url: string): string {
  return `@font-face { font-family: ${quoteString(name)}; font-weight: ${Number(weight)}; font-style: ${style === 'italic' ? style : 'normal'}; src: url(${url}) }`;
}

let hasReportedTw = false;

/** A caller who comes from `next/og` passes no `onWarning`, and must still hear why a whole template is unstyled. */
function reportUnstyledTw({ code, message }: Warning): void {
  if (message !== TW_WITHOUT_SHEET || hasReportedTw) return;
  hasReportedTw = true;
  process.emitWarning(message, { type: 'QuoinWarning', code });
}

async function drawImage(element: JsxElement, options: ImageResponseOptions): Promise<Uint8Array> {
  const { width = 1200, height = 630, fonts = [], css = '', debug, loader, onWarning = reportUnstyledTw } = options;
  const files = new Map<string, Uint8Array>();
  const faces = fonts.map((font, index) => {
    if (typeof font.name !== 'string' || !font.data?.byteLength)
      throw new QuoinError('INVALID_ARGUMENT', `fonts[${index}] needs a name and data`);
    const url = `quoin-font:${index}`;
    files.set(url, font.data instanceof Uint8Array ? font.data : new Uint8Array(font.data));
    return fontFace(font, url);
  });
  const families = [...new Set(fonts.map(({ name }) => quoteString(name))), 'sans-serif'].join(', ');
  const sheet = `${DEFAULTS}${faces.join('')}body { font-family: ${families} }${debug ? 'body * { outline: 1px solid #f008 }' : ''}`;
  const styles = [sheet, css].map((children) => ({ type: 'style', props: { children } }));
  const page = { type: 'body', props: { children: [element, ...styles] } };
  return render(page, {
    ...options,
    width,
    height,
    onWarning,
    background: 'transparent',
    loader: (url, context) => files.get(url) ?? loader?.(url, context),
  });
}

/** A response whose body is the PNG of a JSX element. A failure to draw it is an error of the body's stream. */
export class ImageResponse extends Response {
  constructor(element: JsxElement, options: ImageResponseOptions = {}) {
    const body = new ReadableStream({
      async start(controller): Promise<void> {
        controller.enqueue(await drawImage(element, options));
        controller.close();
      },
    });
    const isDevelopment = process.env.NODE_ENV === 'development';
    const headers = new Headers({
      'content-type': 'image/png',
      'cache-control': isDevelopment ? 'no-cache, no-store' : 'public, immutable, no-transform, max-age=31536000',
    });
    new Headers(options.headers).forEach((value, name) => headers.set(name, value));
    super(body, { status: options.status, statusText: options.statusText, headers });
  }
}
