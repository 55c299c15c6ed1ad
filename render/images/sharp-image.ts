import type { Metadata, Sharp, SharpOptions } from 'sharp';
import { messageOf, QuoinError } from '../../src/base/errors.js';
import { loadSharp } from '../base/native.js';
import type { TiffPage } from './tiff.js';

/** Of libvips' messages, those that mean that pixels are lost. */
const LOSS = /^tiff2vips:|premature end|bad \w+ code|found marker/m;
/** Samples of these types have no agreed white. */
const MEASUREMENTS = ['char', 'short', 'int', 'uint', 'float'];
/** Resampling leaves floats a little beyond their range. */
const OVERSHOOT = 0.05;

interface Decoding {
  /** The formats in which damage within the pixels is an error. */
  readonly checked: readonly string[];
  /** Takes the rest of a sentence about the file. */
  readonly warn?: (message: string) => void;
}

export function decodingError(cause: unknown, name: string): QuoinError {
  if (cause instanceof QuoinError) return cause;
  const reason = [...new Set(messageOf(cause).trim().split('\n'))].join('; ');
  const [, compression] = /(\w+) compression support is not configured/.exec(reason) ?? [];
  const lacks = (what: string, remedy: string): QuoinError =>
    new QuoinError('UNSUPPORTED_FORMAT', `${name} has ${what}, which Quoin cannot read; save it with ${remedy}`, {
      cause,
    });
  if (compression) return lacks(`${compression} compression`, 'Deflate or LZW');
  if (reason.includes('samples out of range')) return lacks('samples of an unusual size', '8, 16 or 32 bits');
  return new QuoinError('INVALID_INPUT', `${name} is truncated or damaged: ${reason}`, { cause });
}

/** One picture of a file that libvips reads, on its way to 8-bit sRGB. Left alone, libvips shows much as black. */
export class SharpImage {
  readonly hasAlpha: boolean;

  private constructor(
    private readonly open: (failOn: SharpOptions['failOn']) => Sharp,
    readonly metadata: Metadata,
    tiffPage: TiffPage | undefined,
  ) {
    const { extraBands = [] } = tiffPage ?? {};
    const isPlainAlpha = extraBands.length === 0 || (extraBands.length === 1 && extraBands[0] === 'alpha');
    this.hasAlpha = metadata.hasAlpha && isPlainAlpha && !(this.holdsMeasurements && metadata.space !== 'scrgb');
  }

  static async of(content: string | Uint8Array, options: SharpOptions, tiffPage?: TiffPage): Promise<SharpImage> {
    const sharp = await loadSharp();
    const open = (failOn: SharpOptions['failOn']): Sharp =>
      sharp(content, { ...options, limitInputPixels: false, page: tiffPage?.index, failOn });
    return new SharpImage(open, await open('error').metadata(), tiffPage);
  }

  /**
   * libvips notices damage within a TIFF or JPEG only if it may fail on any warning. After a harmless one, such as
   * stray bytes between two markers, `output` is called again.
   */
  async decode<Result>(
    output: (image: Sharp) => Promise<Result>,
    { checked, warn = () => {} }: Decoding,
  ): Promise<Result> {
    const tone = this.holdsMeasurements ? await this.toneOfMeasurements(warn) : undefined;
    const run = (failOn: SharpOptions['failOn']): Promise<Result> => {
      const image = this.open(failOn).toColourspace('srgb');
      if (tone) image.linear(...tone);
      return output(this.hasAlpha ? image : image.removeAlpha());
    };
    if (!checked.includes(this.metadata.format)) return run('error');
    return run('warning').catch(async (error) => {
      if (error instanceof QuoinError || LOSS.test(messageOf(error))) throw error;
      const result = await run('error');
      const flaw = messageOf(error)
        .split('\n')
        .find((line) => !line.includes('failOn'));
      warn(`is flawed, so damage in it may go unnoticed: ${flaw}`);
      return result;
    });
  }

  private get holdsMeasurements(): boolean {
    return MEASUREMENTS.includes(this.metadata.depth);
  }

  /** The factor and offset that bring the samples between black and white. */
  private async toneOfMeasurements(warn: (message: string) => void): Promise<[number, number] | undefined> {
    const { space, depth } = this.metadata;
    if (!['b-w', 'grey16', 'srgb', 'rgb16', 'scrgb'].includes(space)) return undefined;
    const colors = (await this.open('error').stats()).channels.slice(0, space.includes('rgb') ? 3 : 1);
    const [least, most] = [Math.min(...colors.map(({ min }) => min)), Math.max(...colors.map(({ max }) => max))];
    const liesUpTo = (top: number): boolean => least >= -OVERSHOOT * top && most <= (1 + OVERSHOOT) * top;
    if (space === 'scrgb') {
      // libvips takes these for linear light, and clips them before they could be scaled.
      if (!liesUpTo(1)) warn(`has values from ${least} to ${most}; only those from 0 to 1 are told apart`);
      return undefined;
    }
    const white = space.endsWith('16') ? 65_535 : 255;
    if (depth === 'float' && liesUpTo(1)) return [white, 0];
    if (least >= 0 && most <= 255) return [white / 255, 0];
    warn(`has values from ${least} to ${most}, which are shown as black to white`);
    const factor = white / (most - least || 1);
    return [factor, -least * factor];
  }
}
