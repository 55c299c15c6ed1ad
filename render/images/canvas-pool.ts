// A context's native state lasts until it is collected. Made anew for each tile, those small blocks would cut up the
// freed pixels around them, so that malloc could use none again and resident memory would climb. So canvases are reused.
import type { Canvas } from 'canvas';
import { nodeCanvas } from '../base/native.js';

/** Cairo's limit. */
export const LARGEST_CANVAS_SIDE = 32_767;
/** More than the tiles of two blocks. An empty one holds a few kilobytes. */
const MOST_EMPTY = 256;
const empty: Canvas[] = [];

/** Clear, and with a context in its first state. */
export function takeCanvas(width: number, height: number): Canvas {
  // Only a new canvas complains of a size that Cairo cannot have.
  const canvas = Math.max(width, height) <= LARGEST_CANVAS_SIDE ? empty.pop() : undefined;
  if (!canvas) return nodeCanvas().createCanvas(width, height);
  return Object.assign(canvas, { height, width });
}

/** Frees its pixels at once: the garbage collector would take its time. Nothing may use it afterwards. */
export function releaseCanvas(canvas: Canvas): void {
  canvas.width = 0;
  if (empty.length < MOST_EMPTY) empty.push(canvas);
}
