import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';

/** Where rows or columns lie along their axis. */
export class Tracks {
  private readonly starts: LayoutUnit[] = [];
  private readonly ends: LayoutUnit[] = [];
  /** Where the next one would start. */
  private next: LayoutUnit = 0;

  constructor(private readonly spacing: LayoutUnit) {}

  /** A track without a size is not shown, and takes no spacing either. */
  add(size: LayoutUnit | undefined): void {
    this.starts.push(size === undefined ? this.size : this.next);
    if (size !== undefined) this.next = saturate(this.next + size + this.spacing);
    this.ends.push(this.size);
  }

  /** From the start of the first track. */
  offsetOf(index: number): LayoutUnit {
    return this.starts[index] ?? this.size;
  }

  sizeOf(start: number, end: number): LayoutUnit {
    return end > start ? Math.max(0, saturate(this.ends[end - 1] - this.starts[start])) : 0;
  }

  get size(): LayoutUnit {
    return Math.max(0, saturate(this.next - this.spacing));
  }
}
