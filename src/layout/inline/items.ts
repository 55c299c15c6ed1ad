// Flattens the inline content of a block into one string and a list of items that point into it.
import type { ComputedStyle } from '../../style/computed-style.js';
import { transformText } from '../../text/text-transform.js';
import { type Box, type BoxChild, isBox } from '../boxes/box.js';
import { appended, NOTHING } from '../lean-lists.js';
import { collapsesSpaces, collapseWhiteSpace } from './white-space.js';

export type ItemType =
  | 'text'
  | 'tab'
  | 'open'
  | 'close'
  | 'atomic'
  | 'symbol'
  | 'combined'
  | 'leader'
  | 'ruby-open'
  | 'ruby-close'
  | 'forced-break'
  | 'optional-break'
  | 'float'
  | 'out-of-flow'
  | 'block';

export interface InlineItem {
  readonly type: ItemType;
  /** Offsets into the text. Edges of inline boxes, floats and out-of-flow boxes take up none of it. */
  readonly start: number;
  readonly end: number;
  /** Of the inline box for its edges; otherwise of the text, or of the box that holds the item. */
  readonly style: ComputedStyle;
  readonly box: Box | undefined;
  /** Of combined text and of a leader, each of which stands in the paragraph's text as one other character. */
  readonly ownText?: string;
  /** The bidi embedding level. */
  level: number;
  /** Where the controls of an isolate come before it, the lowest of their levels. */
  levelBefore?: number;
}

export interface InlineItems {
  readonly text: string;
  readonly items: InlineItem[];
}

const OBJECT_REPLACEMENT = '\uFFFC';
const NO_BREAK_SPACE = '\u00A0';
const ANY_IDEOGRAPH = '水';

class ItemCollector {
  private items: InlineItem[] = NOTHING as never[];
  private parts: string[] = NOTHING as never[];
  private length = 0;
  private isAfterCollapsibleSpace = true;
  private wasSpaceWrapping = true;

  constructor(private readonly isFirstLine: boolean) {}

  addChildren(parent: Box): void {
    const pairs = parent.style.display === 'ruby' || parent.style.display === 'block ruby';
    const base: BoxChild[] = [];
    for (const child of parent.children) {
      if (isBox(child) && child.isAnnotation) this.addRubyColumn(base.splice(0), child, parent);
      else if (pairs) base.push(child);
      else this.addChild(child, parent);
    }
    for (const child of base) this.addChild(child, parent);
  }

  finish(): InlineItems {
    this.removeTrailingSpace();
    const { parts, items } = this;
    return { text: parts.length === 1 ? parts[0] : parts.join(''), items: items.length === 1 ? items : items.slice() };
  }

  /** It goes before shaping, so that nothing is kerned against it. */
  private removeTrailingSpace(): void {
    const { items, parts } = this;
    if (!this.isAfterCollapsibleSpace || !parts.at(-1)?.endsWith(' ')) return;
    const index = items.findLastIndex(({ start, end }) => start < end);
    const end = --this.length;
    const rest = parts.pop()!.slice(0, -1);
    if (rest) parts.push(rest);
    for (let at = index; at < items.length; at++)
      items[at] = { ...items[at], start: Math.min(items[at].start, end), end };
    if (!rest) items.splice(index, 1);
  }

  /** The base stays in the paragraph, between two marks. The second one brings the annotation. */
  private addRubyColumn(base: readonly BoxChild[], annotation: Box, parent: Box): void {
    const style = this.styleOf(parent);
    const { length } = this;
    this.add('ruby-open', '', style, undefined);
    for (const child of base) this.addChild(child, parent);
    this.add('ruby-close', this.length === length ? OBJECT_REPLACEMENT : '', style, annotation);
    this.isAfterCollapsibleSpace = false;
  }

  private styleOf(box: Box): ComputedStyle {
    return (this.isFirstLine && box.firstLineStyle) || box.style;
  }

  private addChild(child: BoxChild, parent: Box): void {
    const style = this.styleOf(parent);
    if (child.kind === 'text' && child.isLeader) return this.addStandIn('leader', NO_BREAK_SPACE, child.text, style);
    if (child.kind === 'text') return this.addText(child.text, child.style === parent.style ? style : child.style);
    if (child.kind === 'break') {
      if (style.display.startsWith('ruby') && !child.optional) return this.addText(' ', style);
      return child.optional ? this.add('optional-break', '', style, child.box) : this.addForcedBreak(style, child.box);
    }
    if (child.placement === 'float' || child.placement === 'out-of-flow')
      return this.add(child.placement, '', style, child);
    if (child.placement === 'outside-marker') return;
    if (child.kind === 'inline' && !child.symbol) {
      this.add('open', '', this.styleOf(child), child);
      this.addChildren(child);
      return this.add('close', '', this.styleOf(child), child);
    }
    const isBlock = child.placement === 'block';
    if (isBlock) this.add('block', '\n', style, child);
    else this.add(child.symbol ? 'symbol' : 'atomic', OBJECT_REPLACEMENT, style, child);
    this.isAfterCollapsibleSpace = isBlock || child.symbol !== undefined;
  }

  private addText(source: string, style: ComputedStyle): void {
    let text = collapseWhiteSpace(source, style);
    if (style.textTransform !== 'none' || style.webkitTextSecurity !== 'none')
      text = transformText(text, style, this.parts.at(-1)?.slice(-2) ?? '');
    if (style.whiteSpaceCollapse === 'collapse') return this.addRun(text, style);
    for (const part of text.split(/([\n\t])/)) {
      if (part === '\n') this.addForcedBreak(style, undefined);
      else if (part === '\t') {
        this.add('tab', part, style, undefined);
        this.isAfterCollapsibleSpace = false;
      } else this.addRun(part.replace(/[\r\f]/g, ''), style);
    }
  }

  private addRun(run: string, style: ComputedStyle): void {
    const collapses = collapsesSpaces(style);
    const wraps = style.textWrapMode === 'wrap';
    let text = run;
    if (collapses && this.isAfterCollapsibleSpace && text.startsWith(' ')) {
      text = text.slice(1);
      // The space is gone, but not its chance to break.
      if (wraps && !this.wasSpaceWrapping) this.add('optional-break', '', style, undefined);
      this.wasSpaceWrapping ||= wraps;
    }
    if (text === '') return;
    if (style.textCombineUpright === 'all' && style.writingMode.startsWith('vertical') && text.trim() !== '')
      return this.addStandIn('combined', ANY_IDEOGRAPH, text.trim(), style);
    this.add('text', text, style, undefined);
    this.isAfterCollapsibleSpace = collapses && text.endsWith(' ');
    this.wasSpaceWrapping = wraps;
  }

  private addStandIn(type: ItemType, standIn: string, ownText: string, style: ComputedStyle): void {
    this.add(type, standIn, style, undefined);
    this.items.push({ ...this.items.pop()!, ownText });
    this.isAfterCollapsibleSpace = false;
  }

  private addForcedBreak(style: ComputedStyle, box: Box | undefined): void {
    this.add('forced-break', '\n', style, box);
    this.isAfterCollapsibleSpace = this.wasSpaceWrapping = true;
  }

  private add(type: ItemType, text: string, style: ComputedStyle, box: Box | undefined): void {
    if (text === '\n') this.removeTrailingSpace();
    const start = this.length;
    this.length += text.length;
    if (text) this.parts = appended(this.parts, text);
    this.items = appended(this.items, { type, start, end: start + text.length, style, box, level: 0 });
  }
}

export function collectItems(block: Box, isFirstLine: boolean): InlineItems {
  const collector = new ItemCollector(isFirstLine);
  collector.addChildren(block);
  return collector.finish();
}
