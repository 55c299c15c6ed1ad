// What the audit of a running app takes and gives.
import type { Audit } from '../audit.js';
import type { StrategyName } from '../strategies.js';

export interface ProbeOptions {
  /** A selector. Default: what has focus, else where the first key puts it. */
  readonly from?: string;
  /** For an app that has not bound the keys itself. */
  readonly strategy?: StrategyName;
  /** How long to wait after each key, in milliseconds, for an app that answers late. Default: a frame. */
  readonly settle?: number;
  /** The most items to try, since a list may have no end. Default: 2,000. */
  readonly limit?: number;
}

export interface AppAudit extends Audit<string> {
  /** Those that look the same with focus as without. */
  readonly unmarked: string[];
  /** Those that do not show while they have focus. */
  readonly offscreen: string[];
}
