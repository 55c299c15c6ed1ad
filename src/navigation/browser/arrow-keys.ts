import { QuoinError } from '../../base/errors.js';
import { checkChoice, type Direction, DIRECTIONS } from '../keys.js';
import type { FocusNavigator, Move } from '../navigator.js';
import type { Screen } from '../screen.js';
import type { StrategyName } from '../strategies.js';
import type { BrowserElement } from './browser-element.js';
import { isEditable, usesArrow } from './caret.js';
import { DomNavigator } from './dom-navigator.js';
import { matches } from './dom-tree.js';
import { DomWatcher } from './dom-watcher.js';
import { FocusKeeper } from './focus-keeper.js';
import { Overlay } from './overlay.js';
import { actionOf, type KeyMap } from './remote-keys.js';
import { leaveTracksToTheApp } from './reveal.js';

export interface ArrowKeyOptions {
  readonly strategy?: StrategyName;
  /** How the newly focused element is scrolled into view. Default: `nearest`. */
  readonly scroll?: 'nearest' | 'center' | 'none';
  /** Each action in it replaces that of `REMOTE_KEYS`, or adds one. */
  readonly keys?: KeyMap;
  /** The least time between the moves of a held key, in milliseconds. Default: 0. */
  readonly throttle?: number;
  /** Whether to draw the candidates and their scores over the app. */
  readonly overlay?: boolean;
  /** Returning false cancels the move. */
  readonly onBeforeMove?: (move: Move) => boolean | void;
  readonly onMove?: (move: Move) => void;
  /** For a Back key that no `quoin:back` listener has cancelled. Returning false leaves the key to the platform. */
  readonly onBack?: () => boolean | void;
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
  showOverlay(shows?: boolean): void;
  unbind(): void;
}

/** The property of a document by which the audit of a running app finds its binding. */
export const BINDING = '__quoinArrowKeys';
/** In milliseconds: long enough for a fade to have begun, and too short to be noticed. */
const SETTLING_TIME = 100;
/** The browser presses these itself. */
const NATIVELY_PRESSED =
  'a[href],button,summary,select,textarea,video,audio,input:not([type=checkbox]):not([type=radio])';

class Binding {
  readonly navigator: DomNavigator;
  private readonly page: Document;
  private readonly watcher: DomWatcher;
  private readonly keeper: FocusKeeper;
  private overlay: Overlay | undefined;
  private isPaused = false;
  private timer: number | undefined;
  private held: { action: string; time: number } | undefined;

  constructor(
    private readonly root: HTMLElement,
    private readonly options: ArrowKeyOptions,
  ) {
    const { strategy, scroll = 'nearest', onBeforeMove } = options;
    this.page = root.ownerDocument;
    this.watcher = new DomWatcher(root, {
      change: () => this.onChange(),
      events: {
        keydown: (event: KeyboardEvent) => this.onKey(event),
        keyup: () => (this.held = undefined),
        focusin: () => this.onFocus(),
        focusout: (event: FocusEvent) => this.onBlur(event),
      },
    });
    this.keeper = new FocusKeeper(this.watcher);
    this.navigator = new DomNavigator(this.watcher, {
      strategy,
      scroll: checkChoice('scroll', scroll, ['nearest', 'center', 'none']),
      allows: (move, target) => this.announce('beforemove', { ...move, target }) && onBeforeMove?.(move) !== false,
    });
    this.watcher.look();
    this.onFocus();
    this.showOverlay(options.overlay === true);
  }

  move(direction: Direction): Move {
    const move = this.navigator.move(direction);
    if (move.outcome !== 'cancelled') this.announce('move', move);
    this.options.onMove?.(move);
    this.overlay?.draw(this.navigator.terrain());
    return move;
  }

  setPaused(isPaused: boolean): void {
    this.isPaused = isPaused;
    this.onChange();
  }

  showOverlay(shows: boolean): void {
    this.overlay?.remove();
    this.overlay = shows ? new Overlay(this.page) : undefined;
    this.overlay?.draw(this.navigator.terrain());
    this.settleSoon();
  }

  unbind(): void {
    this.isPaused = true;
    clearTimeout(this.timer);
    this.overlay?.remove();
    this.watcher.stop();
  }

  /** Whether no listener has cancelled it. */
  private announce(name: string, detail?: object): boolean {
    const event = new CustomEvent(`quoin:${name}`, {
      bubbles: true,
      composed: true,
      cancelable: name !== 'move',
      detail,
    });
    const { focused } = this.watcher;
    // Events do not bubble out of a frame.
    return (focused?.ownerDocument === this.page ? focused : this.root).dispatchEvent(event);
  }

  private onKey(event: KeyboardEvent): void {
    // A shadow root and then its document hear the same key, and the app's own listeners lie between them.
    if ((event.currentTarget as Node).nodeType !== Node.DOCUMENT_NODE) return;
    const isModified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey || event.isComposing;
    const action = actionOf(event, this.options.keys);
    if (!action || this.isPaused || isModified || event.defaultPrevented) return;
    const { focused, screen } = this.watcher;
    if (focused && !screen.root.holds(screen.spotOf(focused))) return;
    const isTyping = event.key?.length === 1 || event.key === 'Backspace' || event.keyCode === 8;
    if (focused && isTyping && isEditable(focused)) return;
    const isArrow = DIRECTIONS.includes(action as Direction);
    if (isArrow ? this.onArrow(action as Direction) : this.onAction(event, action)) event.preventDefault();
  }

  /** Each of these two says whether the key is used up. */
  private onArrow(direction: Direction): boolean {
    const { focused } = this.watcher;
    if (focused && usesArrow(focused, direction)) return false;
    const { held, options } = this;
    const time = performance.now();
    // Old remotes do not mark repeats, so a key counts as held until it is released.
    if (held?.action === direction && time - held.time < (options.throttle ?? 0)) return true;
    this.held = { action: direction, time };
    return this.move(direction).to !== null;
  }

  private onAction({ key, keyCode }: KeyboardEvent, action: string): boolean {
    const { focused } = this.watcher;
    if (!this.announce(action)) return true;
    if (action === 'back') return this.options.onBack !== undefined && this.options.onBack() !== false;
    if (action !== 'enter' || !focused || isEditable(focused)) return false;
    if ((key === 'Enter' || keyCode === 13) && matches(focused, NATIVELY_PRESSED)) return false;
    focused.dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true, composed: true }));
    return true;
  }

  private onFocus(): void {
    const { focused } = this.watcher;
    if (!focused) return;
    const { screen } = this.watcher;
    const spot = screen.spotOf(focused);
    if (!spot || !screen.root.holds(spot)) return this.keeper.release();
    this.keeper.note(spot);
    this.navigator.noteFocus(spot);
    if (this.overlay) this.settleSoon();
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
  }

  private settleSoon(): void {
    this.timer ??= window.setTimeout(() => {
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
    this.overlay?.draw(this.navigator.terrain());
  }
}

/** Makes the keys of a keyboard or a remote control move focus within `root`. */
export function bindArrowKeys(root: BrowserElement = document.body, options: ArrowKeyOptions = {}): ArrowKeyBinding {
  if (!root?.ownerDocument)
    throw new QuoinError(
      'INVALID_ARGUMENT',
      'bindArrowKeys takes an element first, or else needs the body to be there',
    );
  const binding = new Binding(root, options);
  const page = root.ownerDocument as { [BINDING]?: ArrowKeyBinding };
  const face: ArrowKeyBinding = {
    navigator: binding.navigator,
    move: (direction) => binding.move(direction),
    screen: () => binding.navigator.screen(),
    pause: () => binding.setPaused(true),
    resume: () => binding.setPaused(false),
    showOverlay: (shows = true) => binding.showOverlay(shows),
    unbind() {
      binding.unbind();
      if (page[BINDING] === face) delete page[BINDING];
    },
  };
  return (page[BINDING] = face);
}
