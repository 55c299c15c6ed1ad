// Reads a screen from a browser's live DOM.
import { getOrMake } from '../../base/maps.js';
import { type Direction, DIRECTIONS } from '../keys.js';
import type { Group, Item, Rules, Screen } from '../screen.js';

const FOCUSABLE = 'a[href],button,input,select,textarea,summary,iframe,[tabindex],[contenteditable]';
const GROUP = '[data-focus-group]';

function canTakeFocus(element: HTMLElement): boolean {
  const isEditable = element.isContentEditable && !element.hasAttribute('tabindex');
  if ((element.tabIndex < 0 && !isEditable) || element.matches(':disabled') || element.closest('[inert]')) return false;
  // The content of a closed `<details>` still has rects.
  if (element.checkVisibility?.() === false) return false;
  return element.getClientRects().length > 0 && getComputedStyle(element).visibility === 'visible';
}

function openModalIn(root: ParentNode): Element | undefined {
  if (!CSS.supports('selector(:modal)')) return undefined;
  return [...root.querySelectorAll('dialog:modal')].pop();
}

function rulesOf(element: Element): Rules {
  return Object.fromEntries(DIRECTIONS.map((key) => [key, element.getAttribute(`data-focus-${key}`) ?? undefined]));
}

export class DomReader {
  /** By id, as of the last reading. */
  readonly elements = new Map<string, HTMLElement>();
  private readonly madeIds = new WeakMap<Element, string>();
  private count = 0;

  constructor(private readonly root: HTMLElement) {}

  /** An element's own id, or a lasting one where it has none to itself. */
  idOf(element: Element): string {
    if (element.id && element.ownerDocument.getElementById(element.id) === element) return element.id;
    return getOrMake(this.madeIds, element, () => `${element.localName} ${++this.count}`);
  }

  read(): Screen {
    const scope = openModalIn(this.root) ?? this.root;
    const groupAround = (element: Element): string | undefined => {
      const group = element.parentElement?.closest(GROUP);
      return group && group !== scope && scope.contains(group) ? this.idOf(group) : undefined;
    };
    this.elements.clear();
    const focusable = [...scope.querySelectorAll<HTMLElement>(FOCUSABLE)].filter(
      (element) => !element.matches(GROUP) && canTakeFocus(element),
    );
    const items = focusable.map((element): Item => {
      const { x, y, width, height } = element.getBoundingClientRect();
      const id = this.idOf(element);
      this.elements.set(id, element);
      return { id, x, y, width, height, group: groupAround(element), next: rulesOf(element) };
    });
    const groups = [...scope.querySelectorAll<HTMLElement>(GROUP)].map((element): Group => {
      const { focusRemember, focusWrap, focusBlock, focusDefault } = element.dataset;
      return {
        id: this.idOf(element),
        parent: groupAround(element),
        remember: focusRemember !== 'false',
        defaultItem: focusDefault,
        wrap: focusWrap as Group['wrap'],
        block: focusBlock?.split(/\s+/).filter(Boolean) as Direction[] | undefined,
        next: rulesOf(element),
      };
    });
    const autofocused = scope.querySelector('[autofocus]');
    return { items, groups, defaultItem: autofocused ? this.idOf(autofocused) : undefined };
  }
}
