// https://drafts.csswg.org/css-display-3/#intro
import { checkpoint } from '../../base/checkpoint.js';
import { inputTypeOf } from '../../dom/form-state.js';
import { type DomElement, type DomNode, SVG_NAMESPACE } from '../../dom/node.js';
import { flatChildrenOf, flatElementsIn, flatParentOf, shadowIncludingDescendantsOf } from '../../dom/shadow-trees.js';
import { type ComputedStyle, type ElementStyles, type MediaEnvironment, withOverrides } from '../../style/index.js';
import { applyTextBoxTrim } from '../inline/text-box-trim.js';
import { handDownLayouts } from '../reuse/hand-down.js';
import type { Replacement } from '../reuse/successors.js';
import { WritingMode } from '../writing-modes/writing-mode.js';
import { anonymousBox, fillBox } from './anonymous-boxes.js';
import { giveSameTraits, holdsCellsOrItems, kindOf, kindOfPart, placementOf, setTraits } from './box-traits.js';
import { Box, type BoxChild, type BoxKind, isBox, type Placement } from './box.js';
import { brokenImageBox } from './broken-image.js';
import { Carousel, isCarousel } from './carousels.js';
import { ControlBuilder, fillControl, isControl } from './controls/index.js';
import { type GeneratedPseudo, type GeneratedText, resolveGeneratedText } from './counters.js';
import { LinkTargets } from './cross-references.js';
import { fillFieldset } from './fieldset-content.js';
import { applyFirstLetter, applyFirstLine } from './first-line.js';
import { contentOf, type LazyTexts, markerBox } from './generated-content.js';
import { isImage, replacedContentOf, withinViewBox } from './replaced-elements.js';
import type { BoxSources } from './sources.js';
import { tableAttributesOf } from './table-attributes.js';
import { warnIfUndrawn } from './undrawn-elements.js';
import { inWritingMode, viewportOf } from './viewport-box.js';

/** What an element gave when it was last built. It is kept in `layoutData`. */
interface Built {
  readonly tree: BoxTree;
  readonly style: ComputedStyle | undefined;
  readonly isItem: boolean;
  /** Undefined where it is just the box. */
  readonly output: readonly BoxChild[] | undefined;
  readonly box: Box | undefined;
  isStale: boolean;
}

const BLOCK = { display: 'block' } as const;
const IN_FLOW = { position: 'static' } as const;
const INLINE_BLOCK = { display: 'inline-block' } as const;

const holdsItems = (kind: BoxKind): boolean => kind === 'flex' || kind === 'grid';

/** The boxes of one document. After a change it builds those on the way to it anew, and keeps all others. */
export class BoxTree {
  /** Each `<iframe>` that has had a box. */
  readonly frames = new Set<DomElement>();
  /** Each element whose generated content has shown the number of a page. */
  readonly referrers = new Set<DomElement>();
  private generated: Map<DomElement, GeneratedText> | undefined;
  private readonly usersOfCounters = new Set<DomElement>();
  private overflowSource: DomElement | null = null;
  /** Above zero within a block whose `::first-line`, `::first-letter` or `text-box-trim` changes the boxes below it. */
  private firstLineDepth = 0;
  private isWithinCellOrItem = false;
  private rootMode = WritingMode.HORIZONTAL;
  private viewport: Box | undefined;
  private readonly replacements: Replacement[] = [];

  constructor(private sources: BoxSources) {}

  boxOf(element: DomElement): Box | undefined {
    const { box } = this.builtOf(element) ?? {};
    // A box that an ancestor no longer holds still points up, but to an older viewport.
    let top = box;
    while (top?.parent) top = top.parent;
    return top === this.viewport ? box : undefined;
  }

  invalidate(element: DomElement): void {
    for (let stale: DomElement | null = element; stale; stale = flatParentOf(stale)) {
      const built = this.builtOf(stale);
      if (built) built.isStale = true;
    }
  }

  /** Pictures are chosen by the media, and in quirks mode the root and body fill it. Styles report for themselves. */
  setMedia(media: MediaEnvironment): void {
    const { document } = (this.sources = { ...this.sources, media });
    for (const element of shadowIncludingDescendantsOf(document))
      if (isImage(element) || !element.parentElement || element === document.body) this.invalidate(element);
  }

  /** For a subtree whose styles are computed afresh, and so are not reported as changed one by one. */
  forget(top: DomElement): void {
    for (const element of [top, ...shadowIncludingDescendantsOf(top)]) element.layoutData = null;
  }

  /** `countersMayDiffer` says that elements or their counter properties have changed since the last time. */
  build(countersMayDiffer: boolean): Box {
    const { documentElement: root, body } = this.sources.document;
    if (countersMayDiffer) this.refreshCounters();
    const { box: viewport, overflowSource } = viewportOf(this.sources);
    if (root && viewport.writingMode !== this.viewport?.writingMode)
      for (const child of root.elementChildren) this.invalidate(child);
    this.rootMode = viewport.writingMode;
    this.isWithinCellOrItem = false;
    if (this.overflowSource !== overflowSource && body) this.invalidate(body);
    this.overflowSource = overflowSource;
    fillBox(viewport, root ? [...this.outputOf(root, false)] : []);
    this.noteReplacement(this.viewport, viewport);
    handDownLayouts(this.replacements.splice(0));
    return (this.viewport = viewport);
  }

  /** In place of `build`: a viewport that holds just a `<foreignObject>`, as a block with `style`. */
  buildForeign(element: DomElement, style: ComputedStyle): Box {
    const block = setTraits(new Box('block', style, 'block', element));
    block.containsAbsolute = block.containsFixed = true;
    this.fillElement(block, element, { ...this.sources.styles.stylesOf(element)!, style });
    return (this.viewport = fillBox(viewportOf(this.sources).box, [block]));
  }

  /** The texts that an element gives to the names in its `string-set`. */
  stringsOf(element: DomElement): readonly string[] {
    return this.generatedFor(element)?.['string-set'] ?? [];
  }

  /** A new box for a running element, with the counters of the page that it is to be on. */
  rebuild(element: DomElement): Box {
    const styles = this.sources.styles.stylesOf(element)!;
    const known = element.layoutData;
    this.forget(element);
    const box = this.buildBox(element, { ...styles, style: withOverrides(styles.style, IN_FLOW) }, false);
    element.layoutData = known;
    return box;
  }

  private noteReplacement(earlier: Box | undefined, box: Box | undefined): void {
    if (earlier && box) this.replacements.push({ earlier, box });
  }

  private builtOf(element: DomElement): Built | undefined {
    const built = element.layoutData as Built | null;
    return built?.tree === this ? built : undefined;
  }

  private refreshCounters(): void {
    const earlier = this.generated;
    this.generated = undefined;
    for (const element of this.usersOfCounters) {
      const now = this.generatedFor(element);
      if (JSON.stringify(earlier?.get(element)) !== JSON.stringify(now)) this.invalidate(element);
      if (!now) this.usersOfCounters.delete(element);
    }
  }

  private generatedFor(element: DomElement): GeneratedText | undefined {
    const { document, styles } = this.sources;
    return (this.generated ??= resolveGeneratedText(document.documentElement!, styles, new LinkTargets(document))).get(
      element,
    );
  }

  private textsOf(element: DomElement, pseudo: GeneratedPseudo): LazyTexts {
    return () => {
      this.usersOfCounters.add(element);
      return this.generatedFor(element)?.[pseudo] ?? [''];
    };
  }

  private outputOf(element: DomElement, isItem: boolean): readonly BoxChild[] {
    const known = this.builtOf(element);
    if (known && !known.isStale && known.isItem === isItem && this.firstLineDepth === 0)
      return known.output ?? [known.box!];
    const own = this.sources.styles.stylesOf(element);
    const styles = own && element.parent?.type === 'document' ? inWritingMode(own, this.rootMode) : own;
    const display = styles?.style.display ?? 'none';
    const isLoneSvgPart = element.namespace === SVG_NAMESPACE && element.localName !== 'svg';
    const isNewlyHidden = display === 'none' && known?.output?.length !== 0;
    if (known && (isNewlyHidden || !giveSameTraits(known.style, styles?.style)))
      for (const child of flatElementsIn(element)) this.forget(child);
    let box: Box | undefined;
    let output: BoxChild[];
    if (display === 'contents') output = this.contentsOf(element, styles!, isItem);
    else if (display === 'none' || isLoneSvgPart) output = [];
    else if (element.isHtml('br') || element.isHtml('wbr')) {
      box = new Box('inline', styles!.style, 'inline', element);
      output = [{ kind: 'break', box, optional: element.isHtml('wbr') }];
    } else output = [(box = this.buildBox(element, styles!, isItem))];
    if (box && element.parentElement) output = this.withCarousel(output, element, styles!, isItem);
    if (styles?.footnoteCall && box) this.addPseudo(output, element, 'footnote-call', styles.footnoteCall, isItem);
    this.noteReplacement(known?.box, box);
    element.layoutData = {
      tree: this,
      style: styles?.style,
      isItem,
      output: output.length === 1 && output[0] === box ? undefined : output,
      box,
      isStale: this.firstLineDepth > 0,
    } satisfies Built;
    return output;
  }

  private withCarousel(boxes: BoxChild[], element: DomElement, styles: ElementStyles, areItems: boolean): BoxChild[] {
    if (!isCarousel(styles, element)) return boxes;
    return new Carousel(element, styles, this.sources, (marked) => this.textsOf(marked, 'scroll-marker')).around(
      boxes,
      areItems,
    );
  }

  private buildBox(element: DomElement, styles: ElementStyles, isItem: boolean): Box {
    checkpoint();
    const { sources } = this;
    const { style } = styles;
    const replaced = replacedContentOf(element, style, sources);
    warnIfUndrawn(element, replaced, sources.warn);
    const isAtomic = replaced !== undefined || isImage(element) || isControl(element) || element.isHtml('fieldset');
    // A replaced element or control with the display of a table part is laid out as if it were inline.
    const placement = placementOf(
      isAtomic && style.display.startsWith('table-') ? withOverrides(style, INLINE_BLOCK) : style,
      isItem,
    );
    if (replaced?.kind === 'frame') this.frames.add(element);
    if (replaced)
      return Object.assign(setTraits(new Box('replaced', style, placement, element)), {
        replaced: withinViewBox(replaced, style),
      });
    if (isImage(element)) return brokenImageBox(element, style, placement, sources);
    if (element.isHtml('fieldset')) {
      const fieldset = setTraits(new Box('fieldset', style, placement, element));
      return fillFieldset(fieldset, this.contentsOf(element, styles, holdsItems(kindOf(style))));
    }
    if (isAtomic) return this.buildControl(element, styles, placement);
    const box = setTraits(new Box(kindOf(style), style, placement, element), element === this.overflowSource);
    if (sources.document.mode === 'quirks')
      applyQuirks(box, element, !sources.media.fitsContent || box.writingMode.isVertical);
    box.isWithinCellOrItem = this.isWithinCellOrItem;
    if (box.isTablePart) box.tableAttributes = tableAttributesOf(element, box.isTableCell);
    return this.fillElement(box, element, styles);
  }

  /** Whatever its `display`, a control is a block inside. Only a button, or what a page draws itself, can choose to be a flex or grid container. */
  private buildControl(element: DomElement, styles: ElementStyles, placement: Placement): Box {
    const { style } = styles;
    const mayHoldItems =
      element.isHtml('button') ||
      style.appearance === 'base-select' ||
      (style.appearance === 'none' && /^(?:checkbox|radio)$/.test(inputTypeOf(element)));
    const ownKind = mayHoldItems && holdsItems(kindOf(style)) ? kindOf(style) : 'block';
    const kind = inputTypeOf(element) === 'range' ? 'flex' : ownKind;
    const keepsDisplay = kind === kindOf(style) && !style.display.startsWith('table-');
    const own = keepsDisplay ? style : withOverrides(style, placement === 'inline' ? INLINE_BLOCK : BLOCK);
    const control = new ControlBuilder(setTraits(new Box(kind, own, placement, element)), styles, this.sources.fonts);
    return fillControl(control, (inner) => this.contentsOf(element, styles, holdsItems(kind), inner));
  }

  private fillElement(box: Box, element: DomElement, styles: ElementStyles): Box {
    const { firstLetter, firstLine, marker } = styles;
    const stylesFirstLine =
      box.kind === 'block' && (Boolean(firstLetter ?? firstLine) || box.style.textBoxTrim !== 'none');
    if (stylesFirstLine) this.firstLineDepth++;
    const label = element.isHtml('option') && element.getAttribute('label');
    let children = this.contentsOf(
      element,
      styles,
      holdsItems(box.kind),
      label ? [{ kind: 'text', text: label, style: box.style }] : undefined,
    );
    if (stylesFirstLine) this.firstLineDepth--;
    // The root has no parent to put them in.
    if (element.parent?.type === 'document')
      children = this.withCarousel(children, element, styles, holdsItems(box.kind));
    const markerChild = marker && markerBox(box, element, marker, this.textsOf(element, 'marker'), this.sources);
    if (markerChild) children.unshift(markerChild);
    box.keepsEmptyLine =
      element.getAttribute('contenteditable') !== null && children.length === 0 && box.kind === 'block';
    fillBox(box, children);
    if (stylesFirstLine && firstLetter) applyFirstLetter(box, element, this.sources);
    if (stylesFirstLine && firstLine) applyFirstLine(box, firstLine, element, this.sources.styles);
    if (stylesFirstLine && box.style.textBoxTrim !== 'none') applyTextBoxTrim(box);
    return box;
  }

  /** `inner` takes the place of the element's own children. */
  private contentsOf(
    element: DomElement,
    styles: ElementStyles,
    areItems: boolean,
    inner?: readonly BoxChild[],
  ): BoxChild[] {
    const { style, before, after, detailsContent } = styles;
    const children: BoxChild[] = [];
    const { isWithinCellOrItem } = this;
    this.isWithinCellOrItem ||= holdsCellsOrItems(style);
    if (styles.footnoteMarker) this.addPseudo(children, element, 'footnote-marker', styles.footnoteMarker, areItems);
    if (before) this.addPseudo(children, element, 'before', before, areItems);
    if (inner) children.push(...inner);
    else if (detailsContent && element.isHtml('details'))
      this.addDetails(children, element, style, detailsContent, areItems);
    else this.addNodes(children, flatChildrenOf(element), style, areItems);
    if (after) this.addPseudo(children, element, 'after', after, areItems);
    this.isWithinCellOrItem = isWithinCellOrItem;
    return children;
  }

  private addNodes(children: BoxChild[], nodes: readonly DomNode[], style: ComputedStyle, areItems: boolean): void {
    for (const node of nodes) {
      if (node.type === 'text') children.push({ kind: 'text', text: node.data, style });
      else if (node.type === 'element') for (const child of this.outputOf(node, areItems)) children.push(child);
    }
  }

  private addPseudo(
    children: BoxChild[],
    element: DomElement,
    pseudo: 'before' | 'after' | 'footnote-call' | 'footnote-marker',
    style: ComputedStyle,
    isItem: boolean,
  ): void {
    const { sources } = this;
    if (typeof style.content !== 'string' && style.content.some(({ type }) => type === 'target-counter'))
      this.referrers.add(element);
    const content = contentOf(style, this.textsOf(element, pseudo), sources);
    if (style.display === 'contents') return void children.push(...content);
    const box = setTraits(new Box(kindOfPart(style, isItem), style, placementOf(style, isItem), element, pseudo));
    const marker =
      (pseudo === 'before' || pseudo === 'after') &&
      style.display.includes('list-item') &&
      markerBox(box, element, sources.styles.markerStyleOf(style), this.textsOf(element, `${pseudo}-marker`), sources);
    const wrapped =
      holdsItems(box.kind) && content.some(isBox) ? [anonymousBox(style, BLOCK, 'item', content)] : content;
    children.push(fillBox(box, marker ? [marker, ...wrapped] : wrapped));
    if (box.kind === 'block' && style.textBoxTrim !== 'none') applyTextBoxTrim(box);
  }

  /** https://html.spec.whatwg.org/multipage/rendering.html#the-details-and-summary-elements */
  private addDetails(
    children: BoxChild[],
    details: DomElement,
    style: ComputedStyle,
    contentStyle: ComputedStyle,
    areItems: boolean,
  ): void {
    const summary = details.elementChildren.find((child) => child.isHtml('summary'));
    if (summary) this.addNodes(children, [summary], style, areItems);
    else
      children.push(
        anonymousBox(style, BLOCK, areItems ? 'item' : 'block', [{ kind: 'text', text: 'Details', style }]),
      );
    if (contentStyle.display === 'none') return;
    const rest = details.children.filter((node) => node !== summary);
    if (contentStyle.display === 'contents') return this.addNodes(children, rest, contentStyle, areItems);
    const box = setTraits(
      new Box(kindOf(contentStyle), contentStyle, placementOf(contentStyle, areItems), details, 'part'),
    );
    const content: BoxChild[] = [];
    this.addNodes(content, rest, contentStyle, holdsItems(box.kind));
    children.push(fillBox(box, content));
  }
}

/** https://quirks.spec.whatwg.org/#the-percentage-height-calculation-quirk, and the two after it. */
function applyQuirks(box: Box, element: DomElement, hasViewportSize: boolean): void {
  const { documentElement, body } = element.ownerDocument;
  box.passesPercentages =
    box.kind === 'block' && box.logical.blockSize === 'auto' && !box.isTableCell && box.placement !== 'out-of-flow';
  box.fillsViewport = hasViewportSize && (element === documentElement || element === body) && box.placement === 'block';
}
