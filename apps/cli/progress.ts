/** The part of a terminal stream that the bar needs. */
export interface Terminal {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

const REDRAW_MS = 100;
/** Before this, the rate says little. */
const SETTLING_MS = 500;
const WIDEST_BAR = 30;
const ERASE_LINE = '\r\x1b[K';

function duration(milliseconds: number): string {
  const seconds = Math.ceil(milliseconds / 1000);
  if (seconds < 60) return `${seconds} s`;
  const minutes = Math.floor(seconds / 60);
  return minutes < 60 ? `${minutes} min ${seconds % 60} s` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** One line that is redrawn in place, with the time left. It writes nothing where there is no terminal. */
export class ProgressBar {
  /** The rate counts from the first update, so work that an earlier run did is no part of it. */
  private start: { label: string; time: number; done: number } | undefined;
  private drawnAt: number | undefined;

  constructor(
    private readonly terminal: Terminal = process.stderr,
    private readonly now: () => number = () => performance.now(),
  ) {}

  /** A new label starts a new estimate. */
  update(done: number, total: number, label = ''): void {
    if (!this.terminal.isTTY) return;
    const time = this.now();
    if (this.start?.label !== label) this.start = { label, time, done };
    if (this.drawnAt !== undefined && time - this.drawnAt < REDRAW_MS && done < total) return;
    this.drawnAt = time;

    const share = total > 0 ? Math.min(1, done / total) : 1;
    const [elapsed, gained] = [time - this.start.time, done - this.start.done];
    const left = elapsed >= SETTLING_MS && gained > 0 ? `, ${duration((elapsed / gained) * (total - done))} left` : '';
    const figures = `${Math.floor(share * 100)}% (${done}/${total})${left}`;
    const columns = (this.terminal.columns || 80) - 1;
    const width = Math.max(0, Math.min(WIDEST_BAR, columns - label.length - figures.length - 2));
    const bar = '█'.repeat(Math.round(share * width)).padEnd(width, '░');
    this.terminal.write(ERASE_LINE + [label, bar, figures].filter(Boolean).join(' ').slice(0, columns));
  }

  /** Call it before printing anything else. */
  clear(): void {
    if (this.drawnAt !== undefined) this.terminal.write(ERASE_LINE);
    this.drawnAt = undefined;
  }
}
