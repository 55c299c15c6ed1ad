// sharp has no decoder for JPEG 2000, so this uses the OpenJPEG that comes with pdf.js.
import { JpxImage, WasmImage } from '#pdfjs';
import { messageOf, QuoinError } from '../../../../src/base/errors.js';
import { type Warn, WarningList } from '../../../../src/base/warnings.js';
import type { Rect } from '../../../../src/geometry/rect.js';
import { Surface } from '../../../images/surface.js';
import { MOST_JPEG_2000_SAMPLES } from '../../../pdf/pdfjs/images.js';
import { takeTurn } from '../../../pdf/pdfjs/turns.js';
import { pause } from '../../aborting.js';
import type { MemoryCap } from '../../memory-cap.js';
import type { Input } from '../input.js';
import { PixelFile } from '../pixel-file.js';
import type { PixelSource, SourceDocument } from '../source.js';
import { readUpright } from '../upright.js';
import { type Container, readContainer } from './boxes.js';
import { type Codestream, type Part, readCodestream } from './codestream.js';
import { toRgb, toSrgb } from './colors.js';

/** sRGB, grey, and the two numbers of bilevel pictures. */
const PLAIN_COLOR_SPACES = [16, 17, 0, 15];
const SYCC = 18;
/** Resident bytes, measured and rounded up: for each sample, for each byte of the file, and for the decoder itself. */
const [SAMPLE_BYTES, CODED_BYTES, DECODER_BYTES] = [8, 5, 20e6];
/** Of what is converted to sRGB at once. */
const BAND_PIXELS = 2 ** 20;

function damageError(cause: unknown, name: string): QuoinError {
  if (cause instanceof QuoinError) return cause;
  const reason = cause instanceof RangeError ? 'it is cut short' : messageOf(cause).trim().replaceAll('\n', '; ');
  return new QuoinError('INVALID_INPUT', `${name} is truncated or damaged: ${reason}`, { cause });
}

class Jpeg2000Source implements PixelSource {
  readonly width: number;
  readonly height: number;
  readonly opaque: boolean;
  private stored: PixelFile | undefined;

  constructor(
    private readonly name: string,
    private readonly container: Container,
    private readonly codestream: Codestream,
    private readonly warn: Warn,
  ) {
    ({ width: this.width, height: this.height } = codestream);
    this.opaque = !container.hasAlpha;
  }

  async prepare(cap: MemoryCap, scratchFolder: string, signal?: AbortSignal): Promise<void> {
    const { width, height, parts } = this.codestream;
    cap.admit(this.name, DECODER_BYTES + parts.reduce((most, part) => Math.max(most, this.costOf(part)), 0));
    const stored = new PixelFile({ width, height, channels: this.opaque ? 3 : 4 }, scratchFolder);
    try {
      for (const part of parts) {
        await pause(signal);
        cap.tidy();
        await this.store(part.area, await this.decode(part), stored);
      }
      this.stored = stored;
    } catch (error) {
      stored.close();
      throw damageError(error, this.name);
    } finally {
      // The decoder's memory never shrinks.
      WasmImage.cleanup();
      cap.collect();
    }
  }

  async draw(area: Rect): Promise<Surface> {
    if (!this.stored) throw new QuoinError('CLOSED', `${this.name} is closed`);
    return Surface.ofPixels(area, readUpright(this.stored, 1, area));
  }

  close(): void {
    this.stored?.close();
    this.stored = undefined;
  }

  private costOf({ area, byteLength }: Part): number {
    const samples = area.width * area.height * this.codestream.components;
    if (samples <= MOST_JPEG_2000_SAMPLES) return SAMPLE_BYTES * samples + CODED_BYTES * byteLength;
    throw new QuoinError(
      'LIMIT_EXCEEDED',
      `${this.name} has a JPEG 2000 tile of ${area.width} × ${area.height} px, too large to decode; save it in tiles, such as of 1024 px`,
    );
  }

  private async decode(part: Part): Promise<Uint8Array> {
    const bytes = Buffer.concat([this.container.prefixFor(part.area), part.bytes()]);
    const warn: Warn = ({ message }) => this.warn({ code: 'IMAGE', message: `${this.name}: ${message.trim()}` });
    const options = this.codestream.components === 3 ? ({ numComponents: 0 } as const) : {};
    const { buffer, byteOffset, length } = await takeTurn({ warn }, () => JpxImage.instance.decode(bytes, options));
    return new Uint8Array(buffer, byteOffset, length);
  }

  private async store(area: Rect, samples: Uint8Array, file: PixelFile): Promise<void> {
    const [{ profile }, channels] = [this.container, this.opaque ? (3 as const) : (4 as const)];
    const bands = samples.length / (area.width * area.height);
    if (!Number.isInteger(bands) || bands === 0)
      throw new QuoinError('UNSUPPORTED_FORMAT', `${this.name} has bands of different sizes, which Quoin cannot read`);
    const rowsAtOnce = Math.ceil(BAND_PIXELS / area.width);
    for (let row = 0; row < area.height; row += rowsAtOnce) {
      const rows = { ...area, y: area.y + row, height: Math.min(rowsAtOnce, area.height - row) };
      const rgb = toRgb(
        samples.subarray(row * area.width * bands, (row + rows.height) * area.width * bands),
        bands,
        channels,
      );
      file.put(rows, profile ? await toSrgb(rgb, rows, channels, profile) : rgb);
    }
  }
}

export function openJpeg2000Source({ read, size, name }: Input): SourceDocument {
  const warnings = new WarningList();
  try {
    const container = readContainer(read, size);
    const isCmyk = container.profile?.toString('latin1', 16, 20) === 'CMYK';
    const { colorSpace = 0, hasAlpha } = container;
    if (isCmyk || !(PLAIN_COLOR_SPACES.includes(colorSpace) || (colorSpace === SYCC && !hasAlpha)))
      throw new QuoinError(
        'UNSUPPORTED_FORMAT',
        `${name} is a JPEG 2000 file in other colours than RGB, grey or opaque YCC`,
      );
    const source = new Jpeg2000Source(name, container, readCodestream(read, container.codestream), warnings.add);
    return {
      pageCount: 1,
      get warnings() {
        return warnings.toArray();
      },
      page: async () => source,
      close: async () => source.close(),
    };
  } catch (error) {
    throw damageError(error, name);
  }
}
