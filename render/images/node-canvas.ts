// The way between our bitmaps and node-canvas.
import type * as NodeCanvas from 'canvas';
import { nodeCanvas } from '../base/native.js';
import { type Bitmap, createBitmap } from './bitmap.js';
import { releaseCanvas, takeCanvas } from './canvas-pool.js';

export function withCanvas<Result>(width: number, height: number, use: (canvas: NodeCanvas.Canvas) => Result): Result {
  const canvas = takeCanvas(width, height);
  try {
    return use(canvas);
  } finally {
    releaseCanvas(canvas);
  }
}

export function readCanvas(canvas: NodeCanvas.Canvas): Bitmap {
  const raw = canvas.toBuffer('raw');
  const pixels = new Int32Array(raw.buffer, raw.byteOffset, raw.length / 4);
  for (let i = 0; i < pixels.length; i++) {
    const bgra = pixels[i];
    pixels[i] = (bgra & 0xff00ff00) | ((bgra >>> 16) & 255) | ((bgra & 255) << 16);
  }
  return createBitmap({ x: 0, y: 0, width: canvas.width, height: canvas.height }, pixels);
}

/** Decodes PNG, JPEG (turned upright), GIF or BMP. Throws the decoder's error. */
export function decodeWithCanvas(bytes: Uint8Array): Bitmap {
  const image = new (nodeCanvas().Image)();
  let failure: Error | undefined;
  image.onerror = (error) => (failure = error);
  image.src = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  try {
    if (failure || !image.width || !image.height) throw failure ?? new Error('it has no pixels');
    return withCanvas(image.width, image.height, (canvas) => {
      canvas.getContext('2d').drawImage(image, 0, 0);
      return readCanvas(canvas);
    });
  } finally {
    // A new source, though it fails to load, frees the decoded pixels.
    image.src = Buffer.alloc(0);
  }
}
