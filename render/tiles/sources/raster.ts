import { stat } from 'node:fs/promises';
import sharp, { type Metadata, type Sharp } from 'sharp';
import { messageOf, QuoinError } from '../../../src/base/errors.js';
import type { Rect } from '../../../src/geometry/rect.js';
import { Surface } from '../../images/surface.js';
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

/** The memory that decoding takes. Some encodings give no row until all of them have been read. */
function decodingBytes({ format, width, height, channels, depth, isProgressive, chromaSubsampling }: Metadata): number {
  const pixelBytes = channels * ({ uchar: 1, ushort: 2 }[String(depth)] ?? 4);
  const streaming = width * Math.min(height, ROWS_IN_FLIGHT) * Math.max(3, pixelBytes);
  if (format === 'webp') return streaming + width * height * 9;
  if (!isProgressive) return streaming;
  const coefficientBytes = chromaSubsampling === '4:2:0' ? 3 : 2 * channels;
  return streaming + width * height * (format === 'jpeg' ? coefficientBytes : pixelBytes);
}

function decodingError(cause: unknown, name: string): QuoinError {
  if (cause instanceof QuoinError) return cause;
  const reason = messageOf(cause).trim().split('\n').join('; ');
  return new QuoinError('INVALID_INPUT', `${name} is truncated or damaged: ${reason}`, { cause });
}

class RasterSource implements PixelSource {
  readonly width: number;
  readonly height: number;
  readonly opaque: boolean;
  private stored: StoredPixels | undefined;

  constructor(
    private readonly input: Input,
    private readonly image: Sharp,
    private readonly metadata: Metadata,
  ) {
    ({ width: this.width, height: this.height } = metadata.autoOrient);
    this.opaque = !metadata.hasAlpha;
  }

  async prepare(cap: MemoryCap, scratchFolder: string, signal?: AbortSignal): Promise<void> {
    const { content, name } = this.input;
    const pixels = this.width * this.height;
    const isSmall = pixels <= MOST_PIXELS_IN_MEMORY;
    const { format } = this.metadata;
    const fileBytes = typeof content === 'string' ? (await stat(content)).size : content.length;
    const readAtOnce = format === 'webp' ? fileBytes : format === 'tiff' ? Math.min(fileBytes, LARGEST_STRIP_BYTES) : 0;
    cap.admit(name, decodingBytes(this.metadata) + readAtOnce + (isSmall ? 4 * pixels : 0));
    const srgb = this.image.toColourspace('srgb');
    const channels = this.opaque ? 3 : 4;
    try {
      this.stored = isSmall
        ? await inMemory(srgb)
        : await PixelFile.write(srgb, { ...this.metadata, channels }, scratchFolder, signal);
    } catch (error) {
      throw decodingError(error, name);
    }
  }

  async draw(area: Rect): Promise<Surface> {
    if (!this.stored) throw new QuoinError('CLOSED', `${this.input.name} is closed`);
    return Surface.ofPixels(area, readUpright(this.stored, this.metadata.orientation ?? 1, area));
  }

  close(): void {
    this.stored?.close();
    this.stored = undefined;
  }
}

async function inMemory(image: Sharp): Promise<StoredPixels> {
  const { data, info } = await image.raw().toBuffer({ resolveWithObject: true });
  return { ...info, read: (into, position) => data.copy(into, 0, position), close() {} };
}

export async function openRasterSource(input: Input): Promise<SourceDocument> {
  const image = sharp(input.content, { limitInputPixels: false, unlimited: true, failOn: 'error' });
  const metadata = await image.metadata().catch((error) => Promise.reject(decodingError(error, input.name)));
  const source = new RasterSource(input, image, metadata);
  return { pageCount: 1, warnings: [], page: async () => source, close: async () => source.close() };
}
