import { randomUUID } from 'node:crypto';
import { closeSync, fstatSync, openSync, readSync, rmSync, statfsSync, writeSync } from 'node:fs';
import path from 'node:path';
import type { Sharp } from 'sharp';
import { messageOf, QuoinError } from '../../../src/base/errors.js';
import { containsRect, type Rect, rightOf, type Size } from '../../../src/geometry/rect.js';
import { fileError } from '../../base/file-error.js';
import { unlessAborted } from '../aborting.js';
import { writing } from '../output/files.js';
import type { Rows, StoredPixels } from './upright.js';

/** libvips' own format is this header and then the bare pixels. It is the only raw output that sharp streams. */
const HEADER_BYTES = 64;
/** A read costs more than its bytes, so each row is read for several blocks at once. */
const WINDOW_BYTES = 16e6;

type Shape = Size & { readonly channels: number };

/** A decoded image in a temporary file: PNG and JPEG can be read only from the top, and this from anywhere. */
export class PixelFile implements StoredPixels {
  readonly width: number;
  readonly height: number;
  readonly channels: number;
  private readonly file: string;
  private readonly descriptor: number;
  private bytes = new Uint8Array(0);
  /** What `bytes` holds. */
  private window: Rect | undefined;

  constructor(shape: Shape, folder: string) {
    ({ width: this.width, height: this.height, channels: this.channels } = shape);
    const bytes = this.positionOf(0, this.height);
    const { bavail, bsize } = statfsSync(folder);
    if (bytes > bavail * bsize) {
      const needed = `${Math.ceil(bytes / 1e6)} MB`;
      throw new QuoinError(
        'IO_ERROR',
        `The disk is too full: the decoded image needs ${needed} of space in ${folder} for a while`,
      );
    }
    this.file = path.join(folder, `quoin-${randomUUID()}.v`);
    this.descriptor = writing(this.file, () => openSync(this.file, 'wx+'));
  }

  /** libvips writes from the top, and `hasRows` tells how far it is. */
  async fill(image: Sharp, signal?: AbortSignal): Promise<void> {
    try {
      const { channels } = await unlessAborted(image.toFile(this.file), signal);
      if (channels !== this.channels)
        throw new QuoinError('UNSUPPORTED_FORMAT', `An image of ${channels} bands cannot be tiled`);
    } catch (error) {
      throw /no space|quota|write|too large/i.test(messageOf(error)) ? fileError(error, 'write', this.file) : error;
    } finally {
      this.dropName();
    }
  }

  hasRows(count: number): boolean {
    const { size } = fstatSync(this.descriptor);
    if (size > 0) this.dropName();
    return size >= this.positionOf(0, count);
  }

  put(area: Rect, pixels: Uint8Array): void {
    const stride = area.width * this.channels;
    this.dropName();
    writing(this.file, () => {
      for (let row = 0; row < area.height; row++) {
        const position = this.positionOf(area.x, area.y + row);
        for (let done = 0; done < stride;)
          done += writeSync(this.descriptor, pixels, row * stride + done, stride - done, position + done);
      }
    });
  }

  rowsOf(area: Rect): Rows {
    const window = this.window && containsRect(this.window, area) ? this.window : this.load(area);
    const stride = window.width * this.channels;
    const start = (area.y - window.y) * stride + (area.x - window.x) * this.channels;
    return { view: new DataView(this.bytes.buffer), start, stride };
  }

  close(): void {
    closeSync(this.descriptor);
    this.dropName();
  }

  /** The open file outlives its name, and goes with the process however that ends. */
  private dropName(): void {
    rmSync(this.file, { force: true });
  }

  private load(area: Rect): Rect {
    // Only a run that goes along a row of blocks gains by reading ahead.
    const goesOn = this.window?.y === area.y && area.x <= rightOf(this.window) && area.x > this.window.x;
    const ahead = goesOn ? Math.floor(WINDOW_BYTES / (area.height * this.channels)) : 0;
    const window = { ...area, width: Math.min(Math.max(area.width, ahead), this.width - area.x) };
    const stride = window.width * this.channels;
    this.window = undefined;
    if (this.bytes.length < stride * area.height)
      this.bytes = new Uint8Array(Math.max(stride * area.height, goesOn ? WINDOW_BYTES : 0));
    for (let row = 0; row < area.height; row++) {
      if (readSync(this.descriptor, this.bytes, row * stride, stride, this.positionOf(area.x, area.y + row)) < stride)
        throw new QuoinError('IO_ERROR', 'The temporary file of the decoded image is incomplete');
    }
    return (this.window = window);
  }

  private positionOf(x: number, y: number): number {
    return HEADER_BYTES + (y * this.width + x) * this.channels;
  }
}
