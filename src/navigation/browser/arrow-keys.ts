import { QuoinError } from '../../base/errors.js';
import { checkChoice, type Direction } from '../keys.js';
import type { FocusNavigator, Move } from '../navigator.js';
import type { Screen } from '../screen.js';
import type { StrategyName } from '../strategies.js';
import type { BrowserElement } from './browser-element.js';
import { usesArrow } from './caret.js';
import { DomNavigator } from './dom-navigator.js';
import { DomWatcher } from './dom-watcher.js';
import { FocusKeeper } from './focus-keeper.js';
import { leaveTracksToTheApp } from './reveal.js';

export interface ArrowKeyOptions {
  readonly strategy?: StrategyName;
  /** How the newly focused element is scrolled into view. Default: `nearest`. */
  readonly scroll?: 'nearest' | 'center' | 'none';
  /** Returning false cancels the move. `target` is the element that would get focus. */
  readonly onBeforeMove?: (move: Move, target: BrowserElement | undefined) => boolean | void;
  readonly onMove?: (move: Move) => void;
}

export interface ArrowKeyBinding {
  /** For focusing by id, explaining, saving the state and recording keys. */
  readonly navigator: FocusNavigator;
  /** As if the arrow had been pressed: for gamepads and remote controls with keys of their own. */
  move(direction: Direction): Move;
  /** The DOM as plain rects, which `audit` takes. */
  screen(): Screen;
  /** Leaves the keys and the focus to the app until `resume`. */
  pause(): void;
  resume(): void;

  unbind(): void;
}

/** The property of a document by which the audit of a running app finds its binding. */
export const BINDING = '__quoinArrowKeys';
/** In milliseconds: long enough for a fade to have begun, and too short to be noticed. */
const SETTLING_TIME = 100;
/** In the order of their key codes, which start at 37. */
const ARROWS = ['left', 'up', 'right', 'down'] as const;

/** @internal How `quoin/remote` takes over the keys. */
export interface KeyHooks {
  /** For a key that is ours to take. Both it and `press` say whether the key is used up. */
  onKey(event: KeyboardEvent, focused: HTMLElement | undefined, press: (arrow: Direction) => boolean): boolean;
  onRelease?(): void;
  /** Focus has moved, or something may look different. */
  onChange?(): void;
}

/** Old remotes leave `Arrow` out of a key's name, or give only its code. */
const ARROWS_ALONE: KeyHooks = {
  onKey({ key, keyCode }, _, press) {
    const arrow = ARROWS.find((name) => RegExp(`^(arrow)?${name}$`, 'i').test(key)) || ARROWS[keyCode - 37];
    return arrow && press(arrow);
  },
};

class Binding {
  readonly navigator: DomNavigator;
  readonly watcher: DomWatcher;
  private readonly keeper: FocusKeeper;
  private isPaused = false;
  private timer: number | undefined;

  constructor(
    root: HTMLElement,
    private readonly options: ArrowKeyOptions,
    private readonly hooks: KeyHooks,
  ) {
    const { strategy, scroll = 'nearest', onBeforeMove } = options;
    this.watcher = new DomWatcher(root, {
      change: () => this.onChange(),
      events: {
        keydown: (event: KeyboardEvent) => this.onKey(event),
        keyup: () => hooks.onRelease?.(),
        focusin: () => this.onFocus(),
        focusout: (event: FocusEvent) => this.onBlur(event),
      },
    });
    this.keeper = new FocusKeeper(this.watcher);
    this.navigator = new DomNavigator(this.watcher, {
      strategy,
      scroll: checkChoice('scroll', scroll, ['nearest', 'center', 'none']),
      onBeforeMove,
    });
    this.watcher.look();
    this.onFocus();
    this.settleSoon();
  }

  move(direction: Direction): Move {
    const move = this.navigator.move(direction);
    this.options.onMove?.(move);
    return move;
  }

  setPaused(isPaused: boolean): void {
    this.isPaused = isPaused;
    this.onChange();
  }

  private onKey(event: KeyboardEvent): void {
    // A shadow root and then its document hear the same key, and the app's own listeners lie between them.
    if ((event.currentTarget as Node).nodeType !== Node.DOCUMENT_NODE) return;
    const isModified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey || event.isComposing;
    if (this.isPaused || isModified || event.defaultPrevented) return;
    const { focused, screen } = this.watcher;
    if (focused && !screen.root.holds(screen.spotOf(focused))) return;
    const press = (arrow: Direction): boolean =>
      !(focused && usesArrow(focused, arrow)) && this.move(arrow).to !== null;
    if (this.hooks.onKey(event, focused, press)) event.preventDefault();
  }

  private onFocus(): void {
    const { focused } = this.watcher;
    if (!focused) return;
    const { screen } = this.watcher;
    const spot = screen.spotOf(focused);
    if (!spot || !screen.root.holds(spot)) return this.keeper.release();
    this.keeper.note(spot);
    this.navigator.noteFocus(spot);
    this.hooks.onChange?.();
  }

  /** Focus that the app or the viewer has let go of stays gone. Where a change took it, it is back by now. */
  private onBlur({ target }: FocusEvent): void {
    setTimeout(() => {
      const { focused, surface } = this.watcher;
      const element = target as Element;
      if (focused || this.isPaused) return;
      if (element.getClientRects().length > 0 && !surface.obstacleTo(element)) this.keeper.release();
      else this.onChange();
    });
  }

  private onChange(): void {
    if (this.isPaused) return;
    if (this.keeper.isLost) this.settle();
    this.settleSoon();
    this.hooks.onChange?.();
  }

  private settleSoon(): void {
    this.timer ||= window.setTimeout(() => {
      this.timer = undefined;
      if (!this.isPaused) this.settle();
    }, SETTLING_TIME);
  }

  private settle(): void {
    const terrain = this.navigator.terrain();
    const { focused } = terrain.sight;
    const heir = this.keeper.heirIn(terrain);
    if (heir) this.navigator.show(heir);
    else if (focused && this.options.scroll !== 'none') leaveTracksToTheApp(focused);
  }
}

/** Makes the arrows of a keyboard or a remote control move focus within `root`. */
export function bindArrowKeys(root?: BrowserElement, options?: ArrowKeyOptions): ArrowKeyBinding;
/** @internal */
export function bindArrowKeys(root: BrowserElement, options: ArrowKeyOptions, hooks: KeyHooks): ArrowKeyBinding;
export function bindArrowKeys(
  root: BrowserElement = document.body,
  options: ArrowKeyOptions = {},
  hooks = ARROWS_ALONE,
): ArrowKeyBinding {
  if (!root?.ownerDocument) throw new QuoinError('INVALID_ARGUMENT', 'bindArrowKeys needs an element or a body');
  const binding = new Binding(root, options, hooks);
  const page = root.ownerDocument as { [BINDING]?: ArrowKeyBinding };
  const face: ArrowKeyBinding = {
    navigator: binding.navigator,
    move: (direction) => binding.move(direction),
    screen: () => binding.navigator.screen(),
    pause: () => binding.setPaused(true),
    resume: () => binding.setPaused(false),

    unbind() {
      binding.setPaused(true);
      binding.watcher.stop();
      if (page[BINDING] === face) delete page[BINDING];
    },
  };
  return (page[BINDING] = face);
}
