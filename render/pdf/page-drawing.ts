import { messageOf, QuoinError } from '../../src/base/errors.js';
import type { Warn } from '../../src/base/warnings.js';
import type { Size } from '../../src/geometry/rect.js';
import type { Surface } from '../images/surface.js';
import type { RecordPage } from './page-content.js';
import type { Snapshot } from './recording/recording.js';
import { replayOnPaper } from './recording/replay.js';
import { interruptTurn } from './pdfjs/turns.js';

/** Beyond this, pdf.js's single-precision bounds are off by whole pixels. */
const LONGEST_SIDE = 2 ** 24;

export function pixelSize(points: Size, scale: number): Size {
  if (!(scale > 0 && scale < Infinity)) throw new QuoinError('INVALID_ARGUMENT', `scale must be above 0, not ${scale}`);
  // 612 pt at 150 dpi is 1275 px, not a hair more.
  const side = (length: number): number => Math.max(1, Math.ceil(length * scale - 1e-4));
  const [width, height] = [side(points.width), side(points.height)];
  if (Math.max(width, height) > LONGEST_SIDE) {
    throw new QuoinError(
      'LIMIT_EXCEEDED',
      `The page would be ${width} × ${height} px; a side may be ${LONGEST_SIDE} at most`,
    );
  }
  return { width, height };
}

/** @internal A parsed page. It is recorded once for a scale, and any region is then replayed from that. */
export class PageDrawing {
  private recorded: { scale: number; snapshot: Snapshot } | undefined;

  constructor(
    private readonly number: number,
    readonly points: Size,
    private readonly record: RecordPage,
    private readonly warn: Warn,
    /** Why parts of the page are missing, if any are. */
    private readonly fault: string | undefined,
  ) {}

  prepare(scale: number): Snapshot {
    if (this.recorded?.scale === scale) return this.recorded.snapshot;
    const size = pixelSize(this.points, scale);
    try {
      this.recorded = undefined;
      const snapshot = interruptTurn({ warn: this.warn }, () => this.record(scale, size));
      if (snapshot.count === 0 && this.fault) throw new Error(this.fault);
      this.recorded = { scale, snapshot };
      return snapshot;
    } catch (cause) {
      if (cause instanceof QuoinError && cause.code === 'MISSING_BINARY') throw cause;
      throw new QuoinError('RENDER_FAILED', `Cannot draw page ${this.number}: ${messageOf(cause)}`, { cause });
    }
  }

  paint(surface: Surface, scale: number): void {
    replayOnPaper(this.prepare(scale), surface);
  }
}
