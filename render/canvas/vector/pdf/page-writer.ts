// Walks the display list of one page, and writes its content.
import { checkpoint } from '../../../../src/base/checkpoint.js';
import { getOrMake } from '../../../../src/base/maps.js';
import { compose, IDENTITY, transformRect, translation } from '../../../../src/geometry/matrix.js';
import { intersection, intersects, isEmpty, type Rect } from '../../../../src/geometry/rect.js';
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
  type LinkItem,
  type TransformItem,
} from '../../../../src/paint/display-list.js';
import { glyphsAsFills } from '../../../../src/paint/text/glyph-outlines.js';
import { colorGlyph } from '../../color-glyphs.js';
import type { Rasterizer } from '../../raster/rasterizer.js';
import { Fallback, hasOperator } from '../fallback.js';
import type { Content } from './content.js';
import type { Reference } from './file.js';
import { drawImage, type FillContext, paintFill, type Placement } from './fills.js';
import { showText } from './fonts/show-text.js';
import { clipTo, isStroke, paintShape, transformBy } from './paths.js';
import { type PdfResources, TRANSPARENCY_GROUP } from './resources.js';

/** PDF/A lets states be saved 28 deep. What lies deeper goes on in a form. */
const DEEPEST_SAVE = 24;

interface Place extends Placement {
  /** Within something that has been drawn as pixels, only its text and links are wanted. */
  readonly textOnly?: boolean;
}

export interface PlacedLink {
  /** On the page, in device pixels. */
  readonly bounds: Rect;
  readonly item: LinkItem;
}

const never = (): boolean => false;

export class PageWriter implements FillContext {
  readonly links: PlacedLink[] = [];
  private readonly fallback: Fallback;
  private readonly colorGlyphs = new Map<string, Reference | undefined>();

  constructor(
    private readonly drawing: Drawing,
    rasterizer: Rasterizer,
    readonly resources: PdfResources,
  ) {
    this.fallback = new Fallback(drawing, rasterizer);
  }

  write(content: Content): void {
    const { area, background, items } = this.drawing;
    this.list(content, [fill(area, background), ...items], { toPage: IDENTITY, visible: area });
  }

  contentOf(items: DisplayList, place: Place): Content {
    const content = this.resources.newContent();
    this.list(content, items, place);
    return content;
  }

  patch(content: Content, item: DisplayItem, { toPage, visible, textOnly }: Place): void {
    const patch = textOnly ? undefined : this.fallback.patchFor(item, toPage, visible);
    if (patch) isolated(content, () => drawImage(content, this.resources.images.imageOf(patch.bitmap), patch.matrix));
  }

  private list(content: Content, items: DisplayList, place: Place): void {
    for (const item of items) {
      checkpoint();
      if (isEmpty(item.bounds) || !intersects(transformRect(place.toPage, item.bounds), place.visible)) continue;
      this.item(content, item, place);
    }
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
      case 'backdrop':
        return this.patch(content, item, place);
      case 'scrolled':
        return this.list(content, item.items, place);
      case 'link':
        this.links.push({ item, bounds: intersection(transformRect(place.toPage, item.bounds), place.visible) });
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
    return this.resources.form(this.contentOf(items, place), bounds, entries);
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
      if (mask) content.setState(`/SMask<</S/${by}/G ${this.formOf(mask, bounds, place)}>>`);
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
