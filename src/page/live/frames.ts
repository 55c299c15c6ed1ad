import { EMPTY_RECT, isEmpty, type Rect, rectFromEdges } from '../../geometry/rect.js';
import { damageBetween } from '../../paint/damage.js';
import { type Drawing, paintPage } from '../../paint/index.js';
import { captureArea } from '../capture-area.js';
import type { DocumentView } from '../document-view.js';

export interface FrameListener {
  /** The changes of a tick have been laid out. */
  commit?(): void;
  /** `damage` holds every device pixel of the viewport that differs from the last frame. It is empty if none does. */
  redraw?(damage: Rect): void;
  /** The frame could not be made. Without this, the error is thrown from the timer. */
  error?(error: unknown): void;
}

function toWholePixels({ x, y, width, height }: Rect): Rect {
  return rectFromEdges(Math.floor(x), Math.floor(y), Math.ceil(x + width), Math.ceil(y + height));
}

/** Turns all the changes of one tick into one frame. */
export class FrameScheduler {
  private readonly listeners = new Set<FrameListener>();
  private shown: Drawing | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly view: DocumentView) {}

  /** Returns the function that stops it. */
  listen(listener: FrameListener): () => void {
    this.shown ??= this.paint();
    this.view.onChange = () => void (this.timer ??= setTimeout(() => this.runFrame()));
    this.listeners.add(listener);
    return () => {
      if (this.listeners.delete(listener) && this.listeners.size === 0) this.stop();
    };
  }

  stop(): void {
    clearTimeout(this.timer);
    this.listeners.clear();
    this.view.onChange = this.timer = this.shown = undefined;
  }

  private paint(): Drawing {
    return paintPage(this.view.layers, { area: captureArea(this.view, {}) });
  }

  private runFrame(): void {
    const listeners = [...this.listeners];
    let damage: Rect;
    try {
      const drawing = this.paint();
      damage = damageBetween(this.shown!, drawing);
      this.shown = drawing;
    } catch (error) {
      if (!listeners.some((listener) => listener.error)) throw error;
      return listeners.forEach((listener) => listener.error?.(error));
    } finally {
      // What listeners change from here on belongs to the next frame.
      this.timer = undefined;
    }
    for (const listener of listeners) if (this.listeners.has(listener)) listener.commit?.();
    for (const listener of listeners)
      if (this.listeners.has(listener)) listener.redraw?.(isEmpty(damage) ? EMPTY_RECT : toWholePixels(damage));
  }
}
