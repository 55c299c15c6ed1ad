/** The stable cause of a failure. Programs may switch on it; messages are for people. */
export type ErrorCode =
  | 'INVALID_ARGUMENT'
  | 'INVALID_INPUT'
  | 'INVALID_SELECTOR'
  | 'UNSUPPORTED_FORMAT'
  | 'NOT_FOUND'
  | 'ACCESS_DENIED'
  | 'LIMIT_EXCEEDED'
  | 'PASSWORD_REQUIRED'
  | 'OUTPUT_EXISTS'
  | 'IO_ERROR'
  | 'RENDER_FAILED'
  | 'MISSING_BINARY'
  | 'STRICT'
  | 'ABORTED'
  | 'TIMEOUT'
  | 'CLOSED';

export class QuoinError extends Error {
  override readonly name = 'QuoinError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
