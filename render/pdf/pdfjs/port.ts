import type { Stream } from '#pdfjs';
import { currentTurn } from './turns.js';

export interface Message {
  readonly action?: string;
  readonly data?: unknown;
  readonly stream?: number;
  readonly reason?: { readonly message: string };
  readonly chunk?: { readonly fnArray?: unknown[]; readonly argsArray?: unknown[]; readonly length?: number };
}

/** Of pdf.js's `StreamKind`. */
const STREAM_ERROR = 5;

/** Joins the two halves of pdf.js in one thread. */
export class Port {
  private readonly listeners = new Set<(event: { data: Message }) => void>();

  constructor(
    private readonly onBreak: (reason: string) => void,
    /** Takes the place of the document's bytes. */
    private readonly file?: Stream,
  ) {}

  addEventListener(
    _type: string,
    listener: (event: { data: Message }) => void,
    options?: { signal?: AbortSignal },
  ): void {
    this.listeners.add(listener);
    options?.signal?.addEventListener('abort', () => this.listeners.delete(listener));
  }

  postMessage(message: Message, transfer?: ArrayBuffer[]): void {
    message = currentTurn()?.meter?.pass(message) ?? message;
    const { chunk } = message;
    // Cloning the operators would take a third of the parsing time and double their memory.
    const data =
      chunk?.fnArray && chunk.argsArray
        ? { ...message, chunk: { ...chunk, fnArray: [...chunk.fnArray], argsArray: [...chunk.argsArray] } }
        : structuredClone(message, { transfer: transfer ?? [] });
    if (this.file && message.action === 'GetDocRequest') Object.assign(data.data as object, { data: this.file });
    if (message.stream === STREAM_ERROR) this.onBreak(message.reason?.message ?? 'unknown error');
    // By way of the event loop, so that a long parse leaves timers and signals running.
    setImmediate(() => {
      for (const listener of this.listeners) listener({ data });
    });
  }
}
