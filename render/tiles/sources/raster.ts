import { setTimeout as sleep } from 'node:timers/promises';
import type { Metadata, Sharp } from 'sharp';
import { QuoinError } from '../../../src/base/errors.js';
import { type Warn, WarningList } from '../../../src/base/warnings.js';
import { bottomOf, type Rect } from '../../../src/geometry/rect.js';
import { decodingError, SharpImage } from '../../images/sharp-image.js';
import { Surface } from '../../images/surface.js';
import { tiffPages } from '../../images/tiff.js';
import type { MemoryCap } from '../memory-cap.js';
import type { Input } from './input.js';
import { PixelFile } from './pixel-file.js';
import type { PixelSource, SourceDocument } from './source.js';
import { readUpright, type StoredPixels } from './upright.js';

/** An image of fewer pixels is decoded into memory, and a larger one into a temporary file. */
const MOST_PIXELS_IN_MEMORY = 2 ** 22;
/** About as many rows as libvips holds on the way from a decoder to a file. */
const ROWS_IN_FLIGHT = 1280;
/** A TIFF's strips are read whole. Few are larger than this. */
const LARGEST_STRIP_BYTES = 48e6;
const POLL_MS = 5;
/** For each 8-bit pixel, of the decoders that hold the file and the whole picture. */
const WHOLE_PICTURE_BYTES: Record<string, number> = { webp: 9, gif: 9, heif: 18 };

/** The memory that decoding takes. Some encodings give no row until all of them have been read. */
function decodingBytes({ format, width, height, channels, depth, isProgressive, chromaSubsampling }: Metadata): number {
  const pixelBytes = channels * ({ uchar: 1, ushort: 2 }[String(depth)] ?? 4);
  const streaming = width * Math.min(height, ROWS_IN_FLIGHT) * Math.max(3, pixelBytes);
  if (format in WHOLE_PICTURE_BYTES)
    return streaming + width * height * WHOLE_PICTURE_BYTES[format] * (pixelBytes / channels);
  if (!isProgressive) return streaming;
  const coefficientBytes = chromaSubsampling === '4:2:0' ? 3 : 2 * channels;
  return streaming + width * height * (format === 'jpeg' ? coefficientBytes : pixelBytes);
}

class RasterSource implements PixelSource {
  readonly width: number;
  readonly height: number;
  readonly opaque: boolean;
  private stored: StoredPixels | undefined;
  /** Until it has succeeded. */
  private decoding: Promise<void> | undefined;
  private isClosed = false;

  constructor(
    private readonly input: Input,
    private readonly image: SharpImage,
    private readonly warn: Warn,
  ) {
    ({ width: this.width, height: this.height } = image.metadata.autoOrient);
    this.opaque = !image.hasAlpha;
  }

  async prepare(cap: MemoryCap, scratchFolder: string, signal?: AbortSignal): Promise<void> {
    await this.beginPreparing(cap, scratchFolder, signal);
    await this.decoding;
  }

  async beginPreparing(cap: MemoryCap, scratchFolder: string, signal?: AbortSignal): Promise<void> {
    const { name, size } = this.input;
    const { metadata } = this.image;
    const pixels = this.width * this.height;
    const isSmall = pixels <= MOST_PIXELS_IN_MEMORY;
    const { format } = metadata;
    const readAtOnce =
      format in WHOLE_PICTURE_BYTES ? size : format === 'tiff' ? Math.min(size, LARGEST_STRIP_BYTES) : 0;
    cap.admit(name, decodingBytes(metadata) + readAtOnce + (isSmall ? 4 * pixels : 0));
    const shape = { ...metadata, channels: this.opaque ? 3 : 4 };
    const store = async (srgb: Sharp): Promise<void> => {
      this.release();
      if (this.isClosed) return;
      const file = isSmall ? undefined : new PixelFile(shape, scratchFolder);
      this.stored = file ?? (await inMemory(srgb));
      await file?.fill(srgb, signal);
    };
    const warn = (message: string): void => this.warn({ code: 'IMAGE', message: `${name} ${message}` });
    this.decoding = this.image.decode(store, { checked: ['tiff', 'jpeg'], warn }).then(
      () => void (this.decoding = undefined),
      (error) => {
        this.release();
        throw decodingError(error, name);
      },
    );
    // Whoever draws next is told.
    this.decoding.catch(() => {});
    if (isSmall || this.orientation !== 1) await this.decoding;
  }

  async draw(area: Rect): Promise<Surface> {
    // The last rows wait for the decoder's verdict on the whole file.
    const isThere = (): boolean =>
      bottomOf(area) < this.height && this.stored instanceof PixelFile && this.stored.hasRows(bottomOf(area));
    while (this.decoding && !isThere()) await Promise.race([this.decoding, sleep(POLL_MS)]);
    if (!this.stored) throw new QuoinError('CLOSED', `${this.input.name} is closed`);
    return Surface.ofPixels(area, readUpright(this.stored, this.orientation, area));
  }

  close(): void {
    this.isClosed = true;
    this.release();
  }

  private get orientation(): number {
    return this.image.metadata.orientation ?? 1;
  }

  private release(): void {
    this.stored?.close();
    this.stored = undefined;
  }
}

async function inMemory(image: Sharp): Promise<StoredPixels> {
  const { data, info } = await image.raw().toBuffer({ resolveWithObject: true });
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const stride = info.width * info.channels;
  return { ...info, rowsOf: ({ x, y }) => ({ view, start: y * stride + x * info.channels, stride }), close() {} };
}

export async function openRasterSource(input: Input): Promise<SourceDocument> {
  const pages = input.kind === 'tiff' ? tiffPages(input.read) : [undefined];
  const warnings = new WarningList();
  let current: RasterSource | undefined;
  return {
    pageCount: pages.length,
    get warnings() {
      return warnings.toArray();
    },
    async page(number) {
      current?.close();
      const image = await SharpImage.of(
        input.content,
        { unlimited: true, limitInputChannels: false },
        pages[number - 1],
      ).catch((error) => Promise.reject(decodingError(error, input.name)));
      return (current = new RasterSource(input, image, warnings.add));
    },
    close: async () => current?.close(),
  };
}
