// A document's structure. Its boxes give the tags, with a slot wherever text can stand between them; its fragments
// then say which slot each piece of text is in. So the reading order is the document's, whatever the paint order.
import { checkpoint } from '../../base/checkpoint.js';
import { getOrMake } from '../../base/maps.js';
import type { DomElement } from '../../dom/node.js';
import type { Drawn } from '../../layers/located.js';
import type { Scene } from '../../layers/scene.js';
import { type Box, type BoxChild, isBox } from '../../layout/boxes/box.js';
import type { BoxFragment, Placed } from '../../layout/fragment.js';
import type { Slot, Structure, Tag } from '../../paint/document-parts.js';
import { collapseSpaces, languageTagOf } from './description.js';
import { isDecoration, labelOf, tagOf } from './roles.js';
import { tidied } from './tidy-tags.js';

/** Where a box's own text goes. It moves on as the box's children are passed. */
interface Cursor {
  slot: Slot | undefined;
  /** A figure's backgrounds and borders are part of it. */
  readonly takesDecoration?: boolean;
}

/** Text in these needs no paragraph around it. */
const HOLDS_TEXT = /^(P|H\d|Lbl|Span|Quote|Code|Link)$/;
const SYMBOLS = { disc: '•', circle: '◦', square: '▪', 'disclosure-open': '▾', 'disclosure-closed': '▸' };

function add<Kid extends Tag | Slot>(parent: Tag, kid: Kid): Kid {
  parent.kids.push(kid);
  return kid;
}

function hasText(child: BoxChild): boolean {
  return child.kind === 'text' ? child.text.trim() !== '' : child.kind === 'inline' && child.children.some(hasText);
}

/** `order` changes where items are seen, not where they are read. */
function childBoxesOf(box: Box): Box[] {
  const children = box.children.filter(isBox);
  if (!children.some(({ placement, style }) => placement === 'item' && style.order !== 0)) return children;
  const siblings = box.element?.elementChildren ?? [];
  const indexOf = ({ element, pseudo }: Box): number => (element && !pseudo ? siblings.indexOf(element) : -1);
  const sorted = children.filter((child) => indexOf(child) >= 0).sort((a, b) => indexOf(a) - indexOf(b));
  return children.map((child) => (indexOf(child) >= 0 ? sorted.shift()! : child));
}

/** A table's header or footer, or a fixed box, that is whole on each of its pages. */
function mayRepeat({ style, slice }: BoxFragment): boolean {
  const isWhole = !slice || (slice.top && slice.right && slice.bottom && slice.left);
  return isWhole && (style.position === 'fixed' || /^table-(header|footer)-group$/.test(style.display));
}

export class TagTree implements Structure {
  private readonly root: Tag = { role: 'Document', kids: [] };
  private readonly tags = new Map<DomElement, Tag | undefined>();
  private readonly cursors = new Map<Box, Cursor>();
  private readonly slotsAfter = new Map<Box, { readonly cursor: Cursor; readonly slot: Slot }>();
  /** `unit` is what is read once, however many pages show it. */
  private readonly places = new Map<Drawn, { readonly slot: Slot; readonly unit: Drawn | Box }>();
  private readonly firstPages = new Map<Drawn | Box, number>();
  private readonly links = new Map<DomElement, ReturnType<Structure['linkOf']>>();

  constructor(scene: Scene) {
    this.addScene(scene, this.root);
  }

  slotOf(fragment: Drawn, page: number): Slot | undefined {
    const place = this.places.get(fragment);
    return place && getOrMake(this.firstPages, place.unit, () => page) === page ? place.slot : undefined;
  }

  linkOf(element: DomElement): ReturnType<Structure['linkOf']> {
    return getOrMake(this.links, element, () => {
      // A link in a margin box or a figure has no tag yet.
      const own = this.tags.get(element);
      const tag = own?.role === 'Link' ? own : add<Tag>(this.root, { role: 'Link', kids: [] });
      const text = collapseSpaces(element.textContent) || element.descendants().map(labelOf).find(Boolean);
      return { slot: add(tag, {}), text: element.getAttribute('aria-label') || text || labelOf(element) || '' };
    });
  }

  finish(isFilled: (slot: Slot) => boolean): Tag {
    return tidied(this.root, isFilled);
  }

  private addScene(scene: Scene, parent: Tag): void {
    this.addBox(scene, scene.root.box, parent);
    this.placeFragment(scene.root, { slot: undefined }, undefined);
  }

  private addBox(scene: Scene, box: Box, outer: Tag): void {
    checkpoint();
    if (isDecoration(box)) return void this.cursors.set(box, { slot: undefined });
    const tag = this.tagFor(box, this.throughContents(scene, box.element?.parentElement, outer));
    const frame = box.replaced?.kind === 'frame' ? scene.frameOf(box.element!) : undefined;
    if (frame) return this.addScene(frame, tag);
    const isFigure = tag.role === 'Figure';
    const holdsText = box.hasInlineContent || box.kind === 'inline';
    const cursor = { slot: add(tag, {}), takesDecoration: isFigure };
    this.cursors.set(box, cursor);
    if (isFigure) return;
    for (const child of childBoxesOf(box)) {
      this.addBox(scene, child, tag);
      if (holdsText) this.slotsAfter.set(child, { cursor, slot: add(tag, {}) });
    }
  }

  /** Adds the tags of the ancestors that have `display: contents`, and gives the innermost. */
  private throughContents(scene: Scene, element: DomElement | null | undefined, outer: Tag): Tag {
    if (!element || scene.styleOf(element)?.display !== 'contents') return outer;
    const parent = this.throughContents(scene, element.parentElement, outer);
    const isNew = !this.tags.has(element);
    const tag = getOrMake(this.tags, element, () => tagOf(element, undefined, parent));
    return tag && isNew ? add(parent, tag) : (tag ?? parent);
  }

  /** The tag that takes what is in the box: a new one, or else `parent`. */
  private tagFor(box: Box, parent: Tag): Tag {
    const { element, pseudo } = box;
    if (element && pseudo === 'marker' && this.tags.get(element)?.role === 'LI') {
      const label: Tag = { role: 'Lbl', kids: [], actualText: box.symbol && SYMBOLS[box.symbol] };
      this.tags.get(element)!.kids.unshift(label);
      return label;
    }
    const tag = element && !pseudo ? tagOf(element, box, parent) : undefined;
    if (tag) {
      this.tags.set(element!, add(parent, tag));
      return tag.role === 'LI' ? add<Tag>(tag, { role: 'LBody', kids: [] }) : tag;
    }
    const language = pseudo || !element?.parentElement ? undefined : languageTagOf(element);
    const isParagraph = box.kind !== 'inline' && !HOLDS_TEXT.test(parent.role) && box.children.some(hasText);
    if (!isParagraph && !language) return parent;
    return add<Tag>(parent, { role: isParagraph ? 'P' : box.kind === 'inline' ? 'Span' : 'Div', kids: [], language });
  }

  private placeFragment(fragment: Drawn, outer: Cursor, repeated: Box | undefined): void {
    const cursor = (fragment.kind === 'box' && this.cursorOf(fragment.box)) || outer;
    if (fragment.kind === 'box' && mayRepeat(fragment)) repeated ??= fragment.box;
    const isContent = fragment.kind === 'text' || fragment.kind === 'symbol' || cursor.takesDecoration;
    if (isContent && cursor.slot && !this.places.has(fragment))
      this.places.set(fragment, { slot: cursor.slot, unit: repeated ?? fragment });
    if ('children' in fragment) this.placeChildren(fragment.children, cursor, repeated);
    if (fragment.kind === 'box')
      for (const placed of fragment.hoisted) this.placeFragment(placed.fragment, cursor, repeated);
  }

  private placeChildren(children: readonly Placed[], cursor: Cursor, repeated: Box | undefined): void {
    for (const { fragment } of children) {
      if (fragment.kind !== 'placeholder') this.placeFragment(fragment, cursor, repeated);
      const next = 'box' in fragment && this.slotsAfter.get(fragment.box);
      if (next) next.cursor.slot = next.slot;
    }
  }

  /** The boxes within a figure or a decoration have none of their own. */
  private cursorOf(box: Box | undefined): Cursor | undefined {
    return box && (this.cursors.get(box) ?? this.cursorOf(box.parent));
  }
}
