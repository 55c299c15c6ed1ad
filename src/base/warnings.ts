import { QuoinError } from './errors.js';

export type WarningCode =
  | 'UNSUPPORTED_CSS'
  | 'UNSUPPORTED_ELEMENT'
  | 'RESOURCE_FAILED'
  | 'RESOURCE_REFUSED'
  | 'MISSING_GLYPH'
  | 'ENCODING'
  | 'IMAGE'
  | 'PRINT'
  | 'PDF';

/** Something that was skipped while the rest was still drawn. */
export interface Warning {
  readonly code: WarningCode;
  readonly message: string;
  readonly file?: string;
  readonly line?: number;
  /** The first element affected, as `tag#id.class`. */
  readonly element?: string;
}

export type Warn = (warning: Warning) => void;

/** Keeps the first warning of each message, so that a thousand elements with one fault give one line. */
export class WarningList {
  private readonly byMessage = new Map<string, Warning>();

  readonly add: Warn = (warning) => {
    if (!this.byMessage.has(warning.message)) this.byMessage.set(warning.message, warning);
  };

  /** What `strict` does. */
  failIfAny(): void {
    if (this.byMessage.size === 0) return;
    const lines = this.toArray().map(({ message, element }) => (element ? `${message} (${element})` : message));
    throw new QuoinError('STRICT', `Warnings are failures under strict: ${lines.join('; ')}`);
  }

  toArray(): Warning[] {
    return [...this.byMessage.values()];
  }
}
