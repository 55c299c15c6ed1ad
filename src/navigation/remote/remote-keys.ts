/** For each action, the values of `KeyboardEvent.key` and `keyCode` that stand for it. */
export type KeyMap = Readonly<Record<string, readonly (string | number)[]>>;

/** Keyboards, and the remote controls of Tizen (10000 and up), webOS and HbbTV. */
export const REMOTE_KEYS: KeyMap = {
  left: ['ArrowLeft', 'Left', 37],
  up: ['ArrowUp', 'Up', 38],
  right: ['ArrowRight', 'Right', 39],
  down: ['ArrowDown', 'Down', 40],
  enter: ['Enter', 13],
  back: ['Escape', 'Backspace', 'GoBack', 'BrowserBack', 'XF86Back', 27, 8, 461, 10009],
  red: ['ColorF0Red', 403],
  green: ['ColorF1Green', 404],
  yellow: ['ColorF2Yellow', 405],
  blue: ['ColorF3Blue', 406],
  play: ['MediaPlay', 415],
  pause: ['MediaPause', 19],
  playpause: ['MediaPlayPause', 402, 10252],
  stop: ['MediaStop', 413],
  rewind: ['MediaRewind', 412],
  fastforward: ['MediaFastForward', 417],
};

/** A key's name counts before its code, and the app's map before the built-in one, whose actions it replaces. */
export function actionOf({ key, keyCode }: { key: string; keyCode: number }, own: KeyMap = {}): string | undefined {
  const actions = [...Object.keys(own), ...Object.keys(REMOTE_KEYS)];
  const actionFor = (value: string | number): string | undefined =>
    actions.find((action) => (own[action] ?? REMOTE_KEYS[action]).includes(value));
  return actionFor(key) ?? actionFor(keyCode);
}
