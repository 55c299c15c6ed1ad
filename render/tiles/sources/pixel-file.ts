import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, rmSync, statfsSync } from 'node:fs';
import path from 'node:path';
import type { Sharp } from 'sharp';
import { messageOf, QuoinError } from '../../../src/base/errors.js';
import type { Size } from '../../../src/geometry/rect.js';
import { fileError } from '../../base/file-error.js';
import { unlessAborted } from '../aborting.js';
import type { StoredPixels } from './upright.js';

/** libvips' own format is this header and then the bare pixels. It is the only raw output that sharp streams. */
const HEADER_BYTES = 64;

type Shape = Size & { readonly channels: number };

/** A decoded image in a temporary file: PNG and JPEG can be read only from the top, and this from anywhere. */
export class PixelFile implements StoredPixels {
  private constructor(
    private readonly descriptor: number,
    readonly width: number,
    readonly height: number,
    readonly channels: number,
  ) {}

  static async write(image: Sharp, shape: Shape, folder: string, signal?: AbortSignal): Promise<PixelFile> {
    const bytes = shape.width * shape.height * shape.channels;
    const { bavail, bsize } = statfsSync(folder);
    if (bytes > bavail * bsize) {
      const needed = `${Math.ceil(bytes / 1e6)} MB`;
      throw new QuoinError(
        'IO_ERROR',
        `The disk is too full: the decoded image needs ${needed} of space in ${folder} for a while`,
      );
    }
    const file = path.join(folder, `quoin-${randomUUID()}.v`);
    try {
      const { width, height, channels } = await unlessAborted(image.toFile(file), signal);
      return new PixelFile(openSync(file, 'r'), width, height, channels);
    } catch (error) {
      throw /no space|quota|write|too large/i.test(messageOf(error)) ? fileError(error, 'write', file) : error;
    } finally {
      // The open file outlives its name, and goes with the process however that ends.
      rmSync(file, { force: true });
    }
  }

  read(into: Uint8Array, position: number): void {
    if (readSync(this.descriptor, into, 0, into.length, HEADER_BYTES + position) < into.length) {
      throw new QuoinError('IO_ERROR', 'The temporary file of the decoded image is incomplete');
    }
  }

  close(): void {
    closeSync(this.descriptor);
  }
}
