export interface Message {
  readonly action?: string;
  readonly data?: unknown;
  readonly stream?: number;
  readonly reason?: { readonly message: string };
  readonly chunk?: { readonly fnArray?: unknown[]; readonly argsArray?: unknown[]; readonly length?: number };
}

export interface ParseWatcher {
  /** A page's content broke off. pdf.js would draw what it has and report success. */
  failed(reason: string): void;
  /** Set while a page is parsed within a bound on memory. */
  meter?: { pass(message: Message): Message };
}

/** Of pdf.js's `StreamKind`. */
const STREAM_ERROR = 5;

/** Joins the two halves of pdf.js in one thread. */
export class Port {
  private readonly listeners = new Set<(event: { data: Message }) => void>();

  constructor(private readonly watcher: ParseWatcher) {}

  addEventListener(
    _type: string,
    listener: (event: { data: Message }) => void,
    options?: { signal?: AbortSignal },
  ): void {
    this.listeners.add(listener);
    options?.signal?.addEventListener('abort', () => this.listeners.delete(listener));
  }

  postMessage(message: Message, transfer?: ArrayBuffer[]): void {
    const { meter } = this.watcher;
    if (meter) message = meter.pass(message);
    const { chunk } = message;
    // Cloning the operators would take a third of the parsing time and double their memory.
    const data =
      chunk?.fnArray && chunk.argsArray
        ? { ...message, chunk: { ...chunk, fnArray: [...chunk.fnArray], argsArray: [...chunk.argsArray] } }
        : structuredClone(message, { transfer: transfer ?? [] });
    if (message.stream === STREAM_ERROR) this.watcher.failed(message.reason?.message ?? 'unknown error');
    // By way of the event loop, so that a long parse leaves timers and signals running.
    setImmediate(() => {
      for (const listener of this.listeners) listener({ data });
    });
  }
}
