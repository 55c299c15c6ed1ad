// Walks the display list of one page, and writes its content.
import { checkpoint } from '../../../../src/base/checkpoint.js';
import { getOrMake } from '../../../../src/base/maps.js';
import type { DomElement } from '../../../../src/dom/node.js';
import { compose, IDENTITY, type Matrix, transformRect, translation } from '../../../../src/geometry/matrix.js';
import { intersection, intersects, isEmpty, type Point, type Rect } from '../../../../src/geometry/rect.js';
import { boundsOf } from '../../../../src/geometry/shape.js';
import {
  type ClipItem,
  type DisplayItem,
  type DisplayList,
  type Drawing,
  fill,
  type FillItem,
  type GlyphsItem,
  type GroupItem,
  type SourceItem,
  type TransformItem,
} from '../../../../src/paint/display-list.js';
import { glyphsAsFills } from '../../../../src/paint/text/glyph-outlines.js';
import { colorGlyph } from '../../color-glyphs.js';
import type { Rasterizer } from '../../raster/rasterizer.js';
import { Fallback, hasOperator } from '../fallback.js';
import { withoutHairlines } from '../hairlines.js';
import type { Conformance } from './conformance.js';
import type { Content } from './content.js';
import type { PdfFile, Reference } from './file.js';
import { drawImage, type FillContext, paintFill, type Placement } from './fills.js';
import { withWordsJoined } from './fonts/join-words.js';
import { showText } from './fonts/show-text.js';
import { clipTo, isStroke, paintShape, transformBy } from './paths.js';
import { formEntries, type PdfResources, TRANSPARENCY_GROUP } from './resources.js';
import type { Mark, PdfStructure } from './structure.js';

/** PDF/A lets states be saved 28 deep. What lies deeper goes on in a form. */
const DEEPEST_SAVE = 24;

interface Place extends Placement {
  /** Within something that has been drawn as pixels, only its text and links are wanted. */
  readonly textOnly?: boolean;
  /** In a tagged file, all that is drawn lies within exactly one mark. None is open here yet. */
  readonly needsMarks?: boolean;
  readonly element?: DomElement | undefined;
}

export interface PlacedLink {
  /** On the page, in device pixels. */
  readonly bounds: Rect;
  readonly target: string | Point;
  readonly element: DomElement;
}

/** What the pages of a file share. */
interface Shared {
  readonly file: PdfFile;
  readonly resources: PdfResources;
  readonly structure: PdfStructure | undefined;
  readonly conformance: Conformance;
  readonly rasterizer: Rasterizer;
}

const never = (): boolean => false;
const shownPartOf = ({ bounds }: DisplayItem, { toPage, visible }: Place): Rect =>
  intersection(transformRect(toPage, bounds), visible);
const holdsSource = (item: DisplayItem): boolean =>
  item.kind === 'source' || ('items' in item && item.items.some(holdsSource));

export class PageWriter implements FillContext {
  readonly links: PlacedLink[] = [];
  readonly resources: PdfResources;
  private readonly fallback: Fallback;
  private readonly colorGlyphs = new Map<string, Reference | undefined>();

  constructor(
    private readonly drawing: Drawing,
    private readonly page: { readonly reference: Reference; readonly index: number; readonly toPoints: Matrix },
    private readonly shared: Shared,
  ) {
    this.resources = shared.resources;
    this.fallback = new Fallback(drawing, shared.rasterizer);
  }

  write(content: Content): void {
    const { area, background, items } = this.drawing;
    const needsMarks = this.shared.structure !== undefined;
    this.list(content, [fill(area, background), ...withoutHairlines(items)], {
      toPage: IDENTITY,
      visible: area,
      needsMarks,
    });
  }

  patch(content: Content, item: DisplayItem, { toPage, visible, textOnly, needsMarks }: Place): void {
    const patch = textOnly ? undefined : this.fallback.patchFor(item, toPage, visible);
    if (!patch) return;
    if (needsMarks) content.beginMark();
    isolated(content, () => drawImage(content, this.resources.images.imageOf(patch.bitmap), patch.matrix));
    if (needsMarks) content.endMark();
  }

  list(content: Content, items: DisplayList, place: Place): void {
    for (const item of withWordsJoined(items)) {
      checkpoint();
      if (isEmpty(item.bounds) || !intersects(transformRect(place.toPage, item.bounds), place.visible)) continue;
      if (place.needsMarks) this.marked(content, item, place);
      else this.item(content, item, place);
    }
    if (place.needsMarks) content.endMark();
  }

  private marked(content: Content, item: DisplayItem, place: Place): void {
    const isContainer = item.kind !== 'source' && holdsSource(item);
    if (isContainer) content.endMark();
    else content.beginMark(item.kind === 'source' ? this.markOf(item, place) : undefined);
    this.item(content, item, { ...place, needsMarks: isContainer });
  }

  private markOf(item: SourceItem, place: Place): Mark | undefined {
    const slot = this.shared.structure!.source.slotOf(item.fragment, this.page.index);
    return slot && { slot, bounds: transformRect(this.page.toPoints, shownPartOf(item, place)) };
  }

  private item(content: Content, item: DisplayItem, place: Place): void {
    switch (item.kind) {
      case 'fill':
        return place.textOnly ? undefined : this.fill(content, item, place);
      case 'glyphs':
        return this.glyphs(content, item, place);
      case 'clip':
      case 'transform':
        return this.nested(content, item, place);
      case 'group':
        return place.textOnly ? this.list(content, item.items, place) : this.group(content, item, place);
      case 'filter':
        this.patch(content, item, place);
        return this.list(content, item.items, { ...place, textOnly: true });
      case 'projection':
      case 'backdrop':
        return this.patch(content, item, place);
      case 'scrolled':
        return this.list(content, item.items, place);
      case 'source':
        return this.list(content, item.items, { ...place, element: item.element });
      case 'link': {
        const target = item.resolve();
        if (target) this.links.push({ target, element: item.element, bounds: shownPartOf(item, place) });
      }
    }
  }

  private nested(content: Content, item: ClipItem | TransformItem, place: Place): void {
    if (content.depth >= DEEPEST_SAVE) {
      content.setAlpha(1);
      return content.draw(this.formOf([item], item.bounds, place, ''));
    }
    content.save();
    if (item.kind === 'clip') {
      clipTo(content, item.shape);
      const visible = intersection(transformRect(place.toPage, boundsOf(item.shape)), place.visible);
      this.list(content, item.items, { ...place, visible });
    } else {
      transformBy(content, item.matrix);
      this.list(content, item.items, { ...place, toPage: compose(place.toPage, item.matrix) });
    }
    content.restore();
  }

  private formOf(items: DisplayList, bounds: Rect, place: Place, entries = TRANSPARENCY_GROUP): Reference {
    const content = this.resources.newContent();
    this.list(content, items, place);
    if (content.marks.length === 0) return this.resources.form(content, bounds, entries);
    // A form with marks belongs to one place in the structure, and is not shared.
    const { file, structure } = this.shared;
    const reference = file.reserve();
    const parents = structure!.addMarks(content.marks, this.page.reference, reference);
    return file.addStream(formEntries(content, bounds) + entries + parents, content.finish(), reference);
  }

  private fill(content: Content, item: FillItem, place: Place): void {
    const { shape, paint, sigma } = item;
    if (sigma > 0) return this.patch(content, item, place);
    if ('kind' in paint) return isolated(content, () => paintFill(this, content, item, place));
    if (paint.a === 0) return;
    if (isStroke(shape)) content.setStroke(paint);
    else content.setFill(paint);
    paintShape(content, shape);
  }

  private glyphs(content: Content, item: GlyphsItem, place: Place): void {
    const { run, origin, color, isEcho } = item;
    if (isEcho) return place.textOnly ? undefined : this.list(content, glyphsAsFills(item, colorGlyph), place);
    this.shared.conformance.checkGlyphs(run, place.element);
    const isVisible = !place.textOnly && color.a > 0;
    if (!run.font.typeface.hasColorGlyphs) return showText(content, this.resources.fonts, item, isVisible, never);
    const forms = new Map(run.glyphs.map((glyph) => [glyph, this.colorGlyph(item, glyph, place)]));
    run.glyphs.forEach((glyph, i) => {
      const form = forms.get(glyph);
      if (!form || !isVisible) return;
      isolated(content, () => {
        transformBy(content, translation(origin.x + run.x[i], origin.y + run.y[i]));
        content.setAlpha(color.a);
        content.draw(form);
      });
    });
    showText(content, this.resources.fonts, item, isVisible, (glyph) => forms.get(glyph) !== undefined);
  }

  /** Undefined unless the glyph has colours of its own. */
  private colorGlyph(item: GlyphsItem, glyph: number, { toPage }: Place): Reference | undefined {
    const { typeface, size, syntheticItalic } = item.run.font;
    const color = { ...item.color, a: 1 };
    const key = [typeface.id, size, syntheticItalic, glyph, color.r, color.g, color.b].join();
    return getOrMake(this.colorGlyphs, key, () => {
      const drawing = colorGlyph({ ...item, color }, glyph);
      if (!drawing) return undefined;
      const atCorner = { ...toPage, e: 0, f: 0 };
      const place = { toPage: atCorner, visible: transformRect(atCorner, drawing.bounds) };
      return this.formOf([drawing], drawing.bounds, place);
    });
  }

  private group(content: Content, item: GroupItem, place: Place): void {
    const { filters = [], mask, opacity = 1, blend = 'source-over', bounds } = item;
    const mode =
      blend === 'lighter' ? 'Screen' : blend.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase());
    isolated(content, () => {
      if (blend !== 'source-over') content.setState(`/BM/${mode}`);
      if (filters.length > 0 || hasOperator(item.items) || hasOperator(mask ?? [])) {
        this.patch(content, { ...item, blend: undefined }, place);
        return this.list(content, item.items, { ...place, textOnly: true });
      }
      const by = item.masksByLuminance ? 'Luminosity' : 'Alpha';
      if (mask) content.setState(`/SMask<</S/${by}/G ${this.formOf(mask, bounds, { ...place, needsMarks: false })}>>`);
      content.setAlpha(opacity);
      content.draw(this.formOf(item.items, bounds, place));
    });
  }
}

/** Draws from an opaque state, and puts the state back. */
function isolated(content: Content, draw: () => void): void {
  content.save();
  content.setAlpha(1);
  draw();
  content.restore();
}
