// Flattens the inline content of a block into one string and a list of items that point into it.
import type { ComputedStyle } from '../../style/computed-style.js';
import { transformText } from '../../text/text-transform.js';
import type { Box, BoxChild } from '../boxes/box.js';
import { collapsesSpaces, collapseWhiteSpace } from './white-space.js';

export type ItemType =
  | 'text'
  | 'tab'
  | 'open'
  | 'close'
  | 'atomic'
  | 'symbol'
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
  /** The bidi embedding level. */
  level: number;
}

export interface InlineItems {
  readonly text: string;
  readonly items: InlineItem[];
}

const OBJECT_REPLACEMENT = '\uFFFC';

class ItemCollector {
  readonly items: InlineItem[] = [];
  text = '';
  /** For `capitalize`. Reading the end of `text` would flatten it each time. */
  private lastText = '';
  private isAfterCollapsibleSpace = true;
  private wasSpaceWrapping = true;

  constructor(private readonly isFirstLine: boolean) {}

  addChildren(parent: Box): void {
    for (const child of parent.children) this.addChild(child, parent);
  }

  private styleOf(box: Box): ComputedStyle {
    return (this.isFirstLine && box.firstLineStyle) || box.style;
  }

  private addChild(child: BoxChild, parent: Box): void {
    const style = this.styleOf(parent);
    if (child.kind === 'text') return this.addText(child.text, child.style === parent.style ? style : child.style);
    if (child.kind === 'break') {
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
      text = transformText(text, style, this.lastText.slice(-2));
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
    this.add('text', text, style, undefined);
    this.isAfterCollapsibleSpace = collapses && text.endsWith(' ');
    this.wasSpaceWrapping = wraps;
  }

  private addForcedBreak(style: ComputedStyle, box: Box | undefined): void {
    this.add('forced-break', '\n', style, box);
    this.isAfterCollapsibleSpace = this.wasSpaceWrapping = true;
  }

  private add(type: ItemType, text: string, style: ComputedStyle, box: Box | undefined): void {
    const start = this.text.length;
    this.text += text;
    if (text) this.lastText = text;
    this.items.push({ type, start, end: start + text.length, style, box, level: 0 });
  }
}

export function collectItems(block: Box, isFirstLine: boolean): InlineItems {
  const collector = new ItemCollector(isFirstLine);
  collector.addChildren(block);
  return { text: collector.text, items: collector.items.slice() };
}
