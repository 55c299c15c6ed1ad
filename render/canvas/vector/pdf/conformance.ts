// What keeps a document from the standards that it is asked to meet: ISO 19005-2 and -3, and ISO 14289-1.
import { QuoinError } from '../../../../src/base/errors.js';
import { distinctNameOf } from '../../../../src/dom/distinct-name.js';
import type { DomElement } from '../../../../src/dom/node.js';
import type { Size } from '../../../../src/geometry/rect.js';
import type { PdfOutputOptions } from '../../../../src/page/pdf/options.js';
import type { Description } from '../../../../src/paint/document-parts.js';
import type { GlyphRun } from '../../../../src/text/font.js';

/** In points. */
const [SHORTEST_SIDE, LONGEST_SIDE] = [3, 14_400];
const MOST_NAMED_FAULTS = 5;
const NOT_DEFINED = 0;

export class Conformance {
  readonly pdfa: PdfOutputOptions['pdfa'];
  readonly pdfua: boolean;
  /** By what each is about, so that it is told once. Naming an element is slow, and only a few are named. */
  private readonly faults = new Map<unknown, () => string>();

  constructor({ pdfa, pdfua = false }: PdfOutputOptions) {
    [this.pdfa, this.pdfua] = [pdfa, pdfua];
  }

  get isClaimed(): boolean {
    return this.pdfua || this.pdfa !== undefined;
  }

  checkDescription({ title, language }: Description): void {
    if (this.pdfua && !title?.trim())
      this.note('title', () => 'it has no title (add a <title>, or give the option title)');
    if (this.pdfua && !language) this.note('language', () => 'it has no language (give <html> a lang, such as "en")');
  }

  /** `size` is in points. */
  checkPage({ width, height }: Size): void {
    if (!this.pdfa || (Math.min(width, height) >= SHORTEST_SIDE && Math.max(width, height) <= LONGEST_SIDE)) return;
    const size = `${Math.round(width)} × ${Math.round(height)} pt`;
    this.note('page', () => `a page is ${size}, and its sides must be from ${SHORTEST_SIDE} to ${LONGEST_SIDE} pt`);
  }

  /** `element` is undefined in a page's margins. */
  checkGlyphs({ glyphs, characters }: GlyphRun, element: DomElement | undefined): void {
    const index = this.isClaimed ? glyphs.indexOf(NOT_DEFINED) : -1;
    if (index < 0) return;
    const text = characters.slice(0, index + 1).findLast(Boolean) ?? '';
    const codes = [...text].map((each) => `U+${each.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`);
    const place = (): string => (element ? distinctNameOf(element) : 'a page margin');
    this.note(element, () => `no font has a glyph for ${JSON.stringify(text)} (${codes.join(' ')}) in ${place()}`);
  }

  noteMissingAlt(element: DomElement): void {
    const remedy = element.isHtml('img')
      ? 'give it alt, or alt="" if it is decoration'
      : 'give it aria-label, or aria-hidden="true" if it is decoration';
    if (this.pdfua) this.note(element, () => `${distinctNameOf(element)} has no alt text (${remedy})`);
  }

  /** Throws rather than let a false claim be written. */
  assert(): void {
    const faults = [...this.faults.values()];
    if (faults.length === 0) return;
    const standards = [this.pdfa && `PDF/A-${this.pdfa}`, this.pdfua && 'PDF/UA-1'].filter(Boolean).join(' and ');
    const named = faults.slice(0, MOST_NAMED_FAULTS).map((describe) => describe());
    const more = faults.length > named.length ? `; and ${faults.length - named.length} more` : '';
    throw new QuoinError('INVALID_INPUT', `The document cannot be ${standards}: ${named.join('; ')}${more}`);
  }

  private note(subject: unknown, describe: () => string): void {
    if (!this.faults.has(subject)) this.faults.set(subject, describe);
  }
}
