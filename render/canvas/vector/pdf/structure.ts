// The structure tree, and the marks that tie content to it. ISO 32000-1, sections 14.6 to 14.8.
import { addTo } from '../../../../src/base/maps.js';
import { type Rect, union } from '../../../../src/geometry/rect.js';
import type { Slot, Structure, Tag } from '../../../../src/paint/document-parts.js';
import type { Conformance } from './conformance.js';
import type { PdfFile, Reference } from './file.js';
import { edgesText } from './paths.js';
import { textEntry } from './strings.js';

/** A stretch of a content stream. Its place among the stream's marks is its MCID. */
export interface Mark {
  readonly slot: Slot;
  /** In points. */
  readonly bounds: Rect;
}

interface Kid {
  readonly page: Reference;
  /** How a structure element refers to it, given that element's own page. */
  textOn(page: Reference): string;
  adopt(parent: Reference): void;
  readonly bounds?: Rect;
  readonly isAnnotation?: boolean;
}

export class PdfStructure {
  private readonly kids = new Map<Slot, Kid[]>();
  /** By key: the element that holds an annotation, or the elements that hold a stream's marks. */
  private readonly parents: (Reference | Reference[])[] = [];
  private readonly notes: string[] = [];
  /** The levels of the headings that the next one may belong under. */
  private readonly openHeadings: number[] = [];

  constructor(
    readonly source: Structure,
    private readonly file: PdfFile,
    private readonly conformance: Conformance,
  ) {}

  /** Gives the entry for the page's dictionary or, if the marks are in a form, for that one's. */
  addMarks(marks: readonly Mark[], page: Reference, form?: Reference): string {
    const parents: Reference[] = [];
    marks.forEach(({ slot, bounds }, id) =>
      addTo(this.kids, slot, {
        page,
        bounds,
        textOn: (own) =>
          own === page && !form ? `${id}` : `<</Type/MCR/Pg ${page}${form ? `/Stm ${form}` : ''}/MCID ${id}>>`,
        adopt: (parent) => (parents[id] = parent),
      }),
    );
    return `/StructParents ${this.parents.push(parents) - 1}`;
  }

  /** Gives the entry for the annotation's dictionary. */
  addAnnotation(slot: Slot, page: Reference, annotation: Reference): string {
    const key = this.parents.push('') - 1;
    addTo(this.kids, slot, {
      page,
      isAnnotation: true,
      textOn: () => `<</Type/OBJR/Pg ${page}/Obj ${annotation}>>`,
      adopt: (parent) => (this.parents[key] = parent),
    });
    return `/StructParent ${key}`;
  }

  /** Gives the entries for the catalog. */
  finish(): string {
    const { file, parents, notes } = this;
    const root = file.reserve();
    const document = this.writeTag(
      this.source.finish((slot) => this.kids.has(slot)),
      root,
    );
    const numbers = parents.map((each, key) => `${key} ${Array.isArray(each) ? `[${each.join(' ')}]` : each}`);
    const ids = notes.length > 0 ? `/IDTree ${file.addPacked(`<</Names[${notes.sort().join(' ')}]>>`)}` : '';
    file.add(
      `<</Type/StructTreeRoot/K[${document}]/ParentTree ${file.addPacked(`<</Nums[${numbers.join(' ')}]>>`)}` +
        `/ParentTreeNextKey ${parents.length}${ids}>>`,
      root,
    );
    return `/StructTreeRoot ${root}/MarkInfo<</Marked true>>`;
  }

  private writeTag(tag: Tag, parent: Reference): Reference {
    const reference = this.file.reserve();

    const own = tag.kids.flatMap((kid) => (kid.role ? [] : this.kids.get(kid)!));
    const role = this.roleOf(tag, own);
    const page = own[0]?.page;
    for (const kid of own) kid.adopt(reference);
    const kids = tag.kids.flatMap((kid) =>
      kid.role ? this.writeTag(kid, reference) : this.kids.get(kid)!.map((each) => each.textOn(page)),
    );
    if (role === 'Figure' && !tag.alt) this.conformance.noteMissingAlt(tag.element!);
    const id = role === 'Note' ? `(note-${this.notes.length + 1})` : '';
    if (id) this.notes.push(`${id} ${reference}`);
    return this.file.addPacked(
      `<</Type/StructElem/S/${role}/P ${parent}${page ? `/Pg ${page}` : ''}/K[${kids.join(' ')}]${id && `/ID${id}`}` +
        `${attributesOf(tag, own)}${textEntry('Lang', tag.language)}${textEntry('Alt', tag.alt)}` +
        `${textEntry('ActualText', tag.actualText)}>>`,
      reference,
    );
  }

  private roleOf({ role }: Tag, own: readonly Kid[]): string {
    if (role === 'Link' && !own.some(({ isAnnotation }) => isAnnotation)) return 'Span';
    const level = /^H\d$/.test(role) && Number(role[1]);
    if (!level || !this.conformance.pdfua) return role;
    // PDF/UA lets no level of heading be skipped, so each takes its depth in the outline.
    const open = this.openHeadings;
    while (open.length > 0 && open[open.length - 1] >= level) open.pop();
    return `H${open.push(level)}`;
  }
}

function attributesOf({ role, numbering, scope, rowSpan = 1, columnSpan = 1 }: Tag, own: readonly Kid[]): string {
  if (numbering) return `/A<</O/List/ListNumbering/${numbering}>>`;
  if (role === 'Figure') {
    const parts = own.flatMap(({ page, bounds }) => (page === own[0].page && bounds ? bounds : []));
    return `/A<</O/Layout/BBox[${edgesText(parts.reduce(union))}]>>`;
  }
  const cell =
    (scope ? `/Scope/${scope}` : '') +
    (rowSpan > 1 ? `/RowSpan ${rowSpan}` : '') +
    (columnSpan > 1 ? `/ColSpan ${columnSpan}` : '');
  return cell && `/A<</O/Table${cell}>>`;
}
