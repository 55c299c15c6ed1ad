import type { DomElement } from '../../dom/node.js';
import { flatElementsIn } from '../../dom/shadow-trees.js';
import { anonymousStyle, withOverrides } from '../../style/cascade/style-object.js';
import type { ComputedStyle } from '../../style/computed-style.js';
import type { ElementStyles } from '../../style/environment.js';
import { CURRENT_MARKER, SCROLL_BUTTONS } from '../../style/html/carousel-parts.js';
import { fillBox } from './anonymous-boxes.js';
import { kindOf, placementOf, setTraits } from './box-traits.js';
import { Box, type BoxChild } from './box.js';
import { ControlBuilder } from './controls/control-builder.js';
import { contentOf, type LazyTexts } from './generated-content.js';
import type { BoxSources } from './sources.js';

// The boxes that a scroller puts beside itself. https://drafts.csswg.org/css-overflow-5/

const BLOCK = { display: 'block' } as const;

const CONTAINED = { contain: { blockSize: true, inlineSize: true, layout: true, style: false, paint: false } };
const OUT_OF_FLOW = { contain: { ...CONTAINED.contain, blockSize: false, inlineSize: false } };

const scrolls = ({ overflowX }: ComputedStyle): boolean => overflowX !== 'visible' && overflowX !== 'clip';
const isGenerated = (style: ComputedStyle | undefined): style is ComputedStyle =>
  style !== undefined && style.display !== 'none' && typeof style.content !== 'string';

function partBox(element: DomElement, style: ComputedStyle, isItem: boolean): Box {
  const own = isItem && kindOf(style) === 'inline' ? withOverrides(style, BLOCK) : style;
  return setTraits(new Box(kindOf(own), own, placementOf(own, isItem), element, 'part'));
}

export class Carousel {
  constructor(
    private readonly scroller: DomElement,
    private readonly styles: ElementStyles,
    private readonly sources: BoxSources,
    private readonly textsOf: (element: DomElement) => LazyTexts,
  ) {}

  /** Puts its group of markers and its buttons around `boxes`. */
  around(boxes: readonly BoxChild[], areItems: boolean): BoxChild[] {
    const { scrollMarkerGroup: side } = this.styles.style;
    const group = side === 'none' ? [] : this.group(areItems);
    return [
      ...(side === 'before' ? group : []),
      ...boxes,
      ...this.buttons(areItems),
      ...(side === 'after' ? group : []),
    ];
  }

  private buttons(areItems: boolean): Box[] {
    const { scroller, styles, sources } = this;
    return SCROLL_BUTTONS.map((name) => styles.parts?.get(name))
      .filter(isGenerated)
      .map((style) => {
        const control = new ControlBuilder(
          partBox(scroller, kindOf(style) === 'inline' ? withOverrides(style, BLOCK) : style, areItems),
          styles,
          sources.fonts,
        );
        return control.finish(
          'button',
          { centersContent: 'safe', baseline: 'content-edge' },
          contentOf(style, () => [], sources),
        );
      });
  }

  private group(isItem: boolean): Box[] {
    const { scroller, styles, sources } = this;
    const style = styles.parts?.get('scroll-marker-group') ?? anonymousStyle(styles.style, BLOCK);
    if (style.display === 'none') return [];
    const contained = withOverrides(style, placementOf(style, false) === 'out-of-flow' ? OUT_OF_FLOW : CONTAINED);
    const group = partBox(scroller, kindOf(style) === 'inline' ? withOverrides(contained, BLOCK) : contained, isItem);
    const markers = this.markedIn(scroller).flatMap((element, index) => {
      const own = sources.styles.stylesOf(element)!.parts!.get(index === 0 ? CURRENT_MARKER : 'scroll-marker');
      if (!isGenerated(own)) return [];
      const box = partBox(element, own, group.kind === 'flex' || group.kind === 'grid');
      return fillBox(box, contentOf(own, this.textsOf(element), sources));
    });
    return [fillBox(group, markers)];
  }

  /** Those with a marker, but not within another scroller. */
  private markedIn(parent: DomElement): DomElement[] {
    return flatElementsIn(parent).flatMap((element) => {
      const styles = this.sources.styles.stylesOf(element);
      if (!styles || styles.style.display === 'none') return [];
      return [
        ...(isGenerated(styles.parts?.get('scroll-marker')) ? [element] : []),
        ...(scrolls(styles.style) ? [] : this.markedIn(element)),
      ];
    });
  }
}

export function isCarousel({ style, parts }: ElementStyles, element: DomElement): boolean {
  return (
    (style.scrollMarkerGroup !== 'none' || (parts !== undefined && SCROLL_BUTTONS.some((name) => parts.has(name)))) &&
    (scrolls(style) || element.parent?.type === 'document')
  );
}
