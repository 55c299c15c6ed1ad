import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { QuoinError } from '../../src/base/errors.js';

const MB = 1e6;
/** Garbage is collected once less than this is left: more than one block leaves behind. */
const HEADROOM = 24 * MB;
/** Between two collections, so that a run near its cap does not spend its time on them. */
const LEAST_GROWTH = 6 * MB;
/** Resident memory varies between runs, so the cap that an error advises has some to spare. */
const ADVICE_MARGIN = 1.08;

let collector: (() => void) | undefined;

/** V8 sizes its heap by the machine, and knows nothing of our cap. */
function collectGarbage(): void {
  if (!collector) {
    setFlagsFromString('--expose-gc');
    collector = runInNewContext('gc') as () => void;
  }
  collector();
}

/** Holds the resident memory of the process under a number of bytes. */
export class MemoryCap {
  private readonly bytes: number;
  private afterCollection = 0;

  constructor(
    maxMemory: number | undefined,
    deviceMemory: number,
    /** What cutting needs besides the source. */
    private readonly workingBytes: number,
  ) {
    this.bytes = maxMemory ?? process.memoryUsage.rss() + Math.max(deviceMemory / 2, 2 * (workingBytes + HEADROOM));
  }

  /** What a source may take besides `resident` bytes, by default those of now. Below 0 where even an empty one would not fit. */
  spare(resident?: number): number {
    this.tidy();
    return this.bytes - (resident ?? process.memoryUsage.rss()) - this.workingBytes - HEADROOM;
  }

  /** Refuses a source that needs more than was spare, and says what cap would do. */
  admit(what: string, needed: number, spare = this.spare()): void {
    if (needed > spare) throw this.refusal(what, this.bytes - spare + needed);
  }

  /** Call it between steps of work. It stops a run whose needs were underrated. */
  hold(): void {
    this.tidy();
    const used = process.memoryUsage.rss();
    if (used > this.bytes) throw this.refusal('This input', used + this.workingBytes + HEADROOM);
  }

  /** Collects garbage if the cap is near. */
  tidy(): void {
    const used = process.memoryUsage.rss();
    if (used < this.bytes - HEADROOM - this.workingBytes || used < this.afterCollection + LEAST_GROWTH) return;
    this.collect();
  }

  /** For when much has just become garbage. */
  collect(): void {
    collectGarbage();
    this.afterCollection = process.memoryUsage.rss();
  }

  private refusal(what: string, needed: number): QuoinError {
    const enough = Math.ceil((needed * ADVICE_MARGIN) / (10 * MB)) * 10;
    const cap = Math.round(this.bytes / MB);
    return new QuoinError(
      'LIMIT_EXCEEDED',
      `${what} cannot be tiled within ${cap}MB of memory; a maximum of ${enough}MB would do`,
    );
  }
}
