import { messageOf, QuoinError } from '../../src/base/errors.js';
import type { Limits } from '../../src/base/limits.js';
import type { LruCache } from '../../src/base/lru-cache.js';
import { getOrMake } from '../../src/base/maps.js';
import type { ArrivalKind, Hyphenator, Picture, Resources, TextResource } from '../../src/base/resources.js';
import type { Warn } from '../../src/base/warnings.js';
import { decodePicture, type PictureCache } from '../images/decode.js';
import type { ImageCache } from '../pdf/image-cache.js';
import { contentKey } from './content-key.js';
import { decodeCss, type DecodedText, decodeHtml } from './decode-text.js';
import { hyphenatorFor } from './hyphenation-patterns.js';
import type { Loaded, Loader } from './loader.js';
import { unpackFont } from './unpack-font.js';

/** What an engine's pages share. */
export interface ResourceCaches {
  readonly pictures: PictureCache;
  readonly pdfImages: ImageCache;
  /** By the hash of the file. */
  readonly webFonts: LruCache<string, Uint8Array>;
}

type Text = TextResource & { readonly encoding: string };

const MAX_URL_IN_MESSAGE = 200;
const shorten = (url: string): string =>
  url.length > MAX_URL_IN_MESSAGE ? `${url.slice(0, MAX_URL_IN_MESSAGE / 4)}…` : url;

/** One page's resources. What cannot be had at once is fetched in the background, and announced by `onArrival`. */
export class ResourceStore implements Resources {
  onArrival: ((kind: ArrivalKind) => void) | undefined;
  private readonly known = new Map<string, Map<string, unknown>>();
  /** By kind and URL. */
  private readonly pending = new Map<string, Promise<void>>();
  private readonly hyphenators = new Map<string, Hyphenator | undefined>();
  private failure: unknown;

  constructor(
    private readonly load: Loader,
    private readonly caches: ResourceCaches,
    private readonly limits: Limits,
    private readonly warn: Warn,
  ) {}

  styleSheet(url: string, fallbackEncoding: string): Text | undefined {
    return this.get('stylesheet', url, (loaded) =>
      this.toText(loaded, decodeCss(loaded.bytes, loaded.contentType, fallbackEncoding)),
    );
  }

  document(url: string): Text | undefined {
    return this.get('frame', url, (loaded) => this.toText(loaded, decodeHtml(loaded.bytes, loaded.contentType)));
  }

  picture(url: string): Picture | undefined {
    const { pictures, pdfImages } = this.caches;
    return this.get<Picture>('image', url, ({ bytes }) =>
      decodePicture(url, bytes, this.limits, pictures, { cache: pdfImages, warn: this.warn }),
    );
  }

  font(url: string): Uint8Array | undefined {
    const { webFonts } = this.caches;
    return this.get('font', url, ({ bytes }) => {
      const key = contentKey(bytes);
      const keep = (sfnt: Uint8Array): Uint8Array => {
        webFonts.set(key, sfnt, sfnt.length);
        return sfnt;
      };
      const sfnt = webFonts.get(key) ?? unpackFont(shorten(url), bytes, this.limits);
      return sfnt instanceof Promise ? sfnt.then(keep) : keep(sfnt);
    });
  }

  awaitsFont(url: string): boolean {
    return this.pending.has(`font ${url}`);
  }

  hyphenator(language: string): Hyphenator | undefined {
    if (!this.hyphenators.has(language)) {
      const found = hyphenatorFor(language);
      const message = `hyphens: auto has no effect, as there are no patterns for the language "${shorten(language)}"`;
      if (!found) this.warn({ code: 'UNSUPPORTED_CSS', message });
      this.hyphenators.set(language, found);
    }
    return this.hyphenators.get(language);
  }

  get isWaiting(): boolean {
    return this.pending.size > 0;
  }

  /** Settles when all that is on its way has come. Undefined if nothing is. */
  get arrivals(): Promise<void> | undefined {
    if (this.pending.size === 0 && !this.failure) return undefined;
    return Promise.all(this.pending.values()).then(() => {
      if (this.failure) throw this.failure;
    });
  }

  clear(): void {
    this.onArrival = undefined;
    this.known.clear();
  }

  private toText({ url }: Loaded, { text, encoding, problem }: DecodedText): Text {
    if (problem) this.warn({ code: 'ENCODING', message: `${shorten(url)}: ${problem}`, file: url });
    return { url, text, encoding };
  }

  private get<Value>(
    kind: ArrivalKind,
    url: string,
    convert: (loaded: Loaded) => Value | Promise<Value>,
  ): Value | undefined {
    const known = getOrMake(this.known, kind, () => new Map());
    if (known.has(url)) return known.get(url) as Value | undefined;
    try {
      const loaded = this.load(url);
      const value = loaded instanceof Promise ? loaded.then(convert) : convert(loaded);
      known.set(url, value instanceof Promise ? undefined : value);
      if (!(value instanceof Promise)) return value;
      const arrival: Promise<void> = value
        .then(
          (late) => void known.set(url, late),
          (error) => this.report(kind, url, error),
        )
        .catch((error) => void (this.failure = error))
        .then(() => {
          this.pending.delete(`${kind} ${url}`);
          this.onArrival?.(kind);
        });
      this.pending.set(`${kind} ${url}`, arrival);
    } catch (error) {
      this.report(kind, url, error);
      known.set(url, undefined);
    }
    return undefined;
  }

  /** A resource that is missing, refused or damaged is a warning. A limit, an abort or a broken install ends the job. */
  private report(kind: ArrivalKind, url: string, error: unknown): void {
    const code = error instanceof QuoinError ? error.code : undefined;
    if (code === 'LIMIT_EXCEEDED' || code === 'ABORTED' || code === 'MISSING_BINARY') throw error;
    this.warn({
      code: code === 'ACCESS_DENIED' ? 'RESOURCE_REFUSED' : 'RESOURCE_FAILED',
      message: `Skipped the ${kind} ${shorten(url)}: ${messageOf(error)}`,
    });
  }
}
