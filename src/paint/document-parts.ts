// What a document is besides its drawings, for formats that can say it: its description, outline and structure.
import type { DomElement } from '../dom/node.js';
import type { Rect } from '../geometry/rect.js';
import type { Drawn } from '../layers/located.js';

export interface Description {
  readonly title?: string | undefined;
  readonly author?: string | undefined;
  readonly subject?: string | undefined;
  readonly keywords?: string | undefined;
  readonly language?: string | undefined;
  readonly date?: Date | undefined;
}

export interface Heading {
  /** From 1. */
  readonly level: number;
  readonly text: string;
  /** In the space of a link's target. */
  readonly bounds: Rect;
}

/** The standard structure types of ISO 32000-1, section 14.8.4. */
// prettier-ignore
export type Role =
  | 'Document' | 'Art' | 'Sect' | 'Div' | 'BlockQuote' | 'Caption' | 'P' | `H${number}`
  | 'L' | 'LI' | 'Lbl' | 'LBody'
  | 'Table' | 'THead' | 'TBody' | 'TFoot' | 'TR' | 'TH' | 'TD'
  | 'Span' | 'Quote' | 'Code' | 'Note' | 'Link' | 'Figure';

/** A place in the reading order. What is drawn for it is read in the order in which it is drawn. */
export interface Slot {
  readonly role?: undefined;
}

export interface Tag {
  readonly role: Role;
  readonly kids: (Tag | Slot)[];
  readonly element?: DomElement | undefined;
  readonly language?: string | undefined;
  /** Describes a figure. */
  readonly alt?: string | undefined;
  /** The text that a shape stands for. */
  readonly actualText?: string | undefined;
  readonly numbering?: string | undefined;
  readonly scope?: 'Row' | 'Column' | undefined;
  readonly rowSpan?: number | undefined;
  readonly columnSpan?: number | undefined;
}

export interface Structure {
  /** Undefined for decoration, and for what an earlier page has shown. Pages must be asked about in order. */
  slotOf(fragment: Drawn, page: number): Slot | undefined;
  /** Where a link belongs, and what it says. */
  linkOf(element: DomElement): { readonly slot: Slot; readonly text: string };
  /** The tree, without the tags that hold nothing. */
  finish(isFilled: (slot: Slot) => boolean): Tag;
}

export interface DocumentParts {
  readonly description?: Description;
  /** In document order. */
  headings?(): Heading[];
  /** With it, the drawings must have `SourceItem`s. */
  readonly structure?: Structure | undefined;
}
