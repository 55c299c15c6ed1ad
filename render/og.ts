// The public `quoin/og`: an `ImageResponse` that takes the arguments of `next/og`'s.
import { QuoinError } from '../src/base/errors.js';
import type { JsxElement } from '../src/dom/jsx.js';
import { quoteString } from '../src/style/syntax/serialize.js';
import type { RenderOptions } from './engine/engine.js';
import { render } from './engine/render.js';
import { reportOnce } from './og/report-once.js';

export interface ImageResponseFont {
  readonly name: string;
  readonly data: ArrayBuffer | Uint8Array;
  readonly weight?: number;
  readonly style?: 'normal' | 'italic';
}

export interface ImageResponseOptions
  extends
    ResponseInit,
    Pick<RenderOptions, 'network' | 'root' | 'loader' | 'limits' | 'timeout' | 'scale' | 'tailwind' | 'onWarning'> {
  /** Default: 1200. */
  readonly width?: number;
  /** Default: 630. */
  readonly height?: number;
  /** The first is the default font. */
  readonly fonts?: readonly ImageResponseFont[];
  /** A stylesheet. */
  readonly css?: string;
  /** Outlines every box. */
  readonly debug?: boolean;
  /** Accepted and unused: emoji come from `fonts` or the machine, and are never fetched. */
  readonly emoji?: string;
}

function fontFace({ name, weight = 400, style = 'normal' }: ImageResponseFont, url: string): string {
  return `@font-face { font-family: ${quoteString(name)}; font-weight: ${Number(weight)}; font-style: ${style === 'italic' ? style : 'normal'}; src: url(${url}) }`;
}

async function drawImage(element: JsxElement, options: ImageResponseOptions): Promise<Uint8Array> {
  const { width = 1200, height = 630, fonts = [], css = '', debug, loader, onWarning = reportOnce } = options;
  const files = new Map<string, Uint8Array>();
  const faces = fonts.map((font, index) => {
    if (typeof font.name !== 'string' || !font.data?.byteLength)
      throw new QuoinError('INVALID_ARGUMENT', `fonts[${index}] needs a name and data`);
    const url = `quoin-font:${index}`;
    files.set(url, font.data instanceof Uint8Array ? font.data : new Uint8Array(font.data));
    return fontFace(font, url);
  });
  const sheet = faces.join('') + (debug ? 'body * { outline: 1px solid #f008 }' : '');
  const styles = [sheet, css].map((children) => ({ type: 'style', props: { children } }));
  const page = {
    type: 'html',
    props: {
      children: [
        { type: 'head', props: { children: styles } },
        { type: 'body', props: { children: element } },
      ],
    },
  };
  const { satoriDialect } = await import('./og/satori-dialect.js');
  return render(page, {
    ...options,
    width,
    height,
    onWarning,
    dialect: satoriDialect(fonts.map(({ name }) => name)),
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
