// What users store. Every later release has to read each version that was ever written.
import { QuoinError } from '../base/errors.js';
import { isRecord, refuse } from './check-screen.js';
import { type Key, KEYS } from './keys.js';

export interface FocusState {
  readonly format: 'quoin-focus';
  readonly version: 1;
  readonly focused: string | null;
  /** By group, the item that had focus last. */
  readonly memory: Readonly<Record<string, string>>;
}

export interface KeyRecording {
  readonly format: 'quoin-keys';
  readonly version: 1;
  readonly start: FocusState;
  readonly keys: readonly Key[];
}

export function focusState(focused: string | null, memory: Iterable<readonly [string, string]> = []): FocusState {
  // Televisions lack `Object.fromEntries`, and a computed key is safe for any id.
  const byGroup = Array.from(memory).reduce((all, [group, item]) => ({ ...all, [group]: item }), {});
  return { format: 'quoin-focus', version: 1, focused, memory: byGroup };
}

function checkHeader(stored: FocusState | KeyRecording, format: string): void {
  if (stored?.format !== format) refuse(`Expected an object whose format is "${format}"`);
  if (stored.version !== 1)
    throw new QuoinError(
      'UNSUPPORTED_FORMAT',
      `This release reads version 1 of ${format}, not ${JSON.stringify(stored.version)}`,
    );
}

export function checkFocusState(state: FocusState): void {
  checkHeader(state, 'quoin-focus');
  if (state.focused !== null && typeof state.focused !== 'string')
    refuse('The focus state: focused must be an id or null');
  if (!isRecord(state.memory) || Object.values(state.memory).some((id) => typeof id !== 'string'))
    refuse('The focus state: memory must hold an id for each group');
}

export function checkRecording(recording: KeyRecording): void {
  checkHeader(recording, 'quoin-keys');
  checkFocusState(recording.start);
  if (!Array.isArray(recording.keys)) refuse('The recording: keys must be a list');
  for (const key of recording.keys)
    if (!KEYS.includes(key)) refuse(`The recording: ${JSON.stringify(key)} is not one of ${KEYS.join(', ')}`);
}
