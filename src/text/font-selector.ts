import { messageOf } from '../base/errors.js';
import type { Hyphenator, Resources } from '../base/resources.js';
import type { Warn } from '../base/warnings.js';
import type { ComputedStyle } from '../style/computed-style.js';
import type { FontFaceRule, FontUnits } from '../style/environment.js';
import type { FontLibrary } from './font-library.js';
import { bestFaces } from './font-matching.js';
import { normalLineHeight } from './font-metrics.js';
import { type FontRequest, fontRequestOf } from './font-request.js';
import { FontSource } from './font-source.js';
import { FontStack, type StackEntry } from './font-stack.js';
import type { FaceTraits } from './sfnt.js';
import { WordTable } from './word-cache.js';

const DEFAULT_FAMILY = 'serif';
const webFontSources = new WeakMap<Uint8Array, FontSource>();

function traitsOf(rule: FontFaceRule): FaceTraits {
  return { weight: rule.weight ?? [400, 400], stretch: rule.stretch ?? [100, 100], italic: rule.style !== 'normal' };
}

/** Gives each style of a page its fonts. A new one is needed when the `@font-face` rules change or a file arrives. */
export class FontSelector {
  private readonly byStyle = new WeakMap<ComputedStyle, FontStack>();
  private readonly byRequest = new Map<string, FontStack>();

  constructor(
    private readonly library: FontLibrary,
    readonly rules: readonly FontFaceRule[],
    private readonly resources: Pick<Resources, 'font' | 'awaitsFont' | 'hyphenator'>,
    private readonly warn: Warn,
    /** On paper. On a screen only a word that fits on no line is hyphenated, so that boxes stay those of headless Chromium, which has no dictionaries. */
    readonly hyphenatesFreely = false,
  ) {}

  stackOf(style: ComputedStyle): FontStack {
    let stack = this.byStyle.get(style);
    if (!stack) this.byStyle.set(style, (stack = this.stackFor(fontRequestOf(style))));
    return stack;
  }

  /** Text in an unknown language is not hyphenated. https://drafts.csswg.org/css-text-3/#valdef-hyphens-auto */
  hyphenatorOf({ hyphens, language }: ComputedStyle): Hyphenator | undefined {
    return hyphens === 'auto' && language ? this.resources.hyphenator?.(language) : undefined;
  }

  unitsOf(style: ComputedStyle): FontUnits {
    const stack = this.stackFor(fontRequestOf(style));
    const font = stack.primary;
    const isUpright = style.writingMode.startsWith('vertical') && style.textOrientation === 'upright';
    return {
      ex: font.metrics.xHeight,
      cap: font.metrics.capHeight,
      ch: isUpright ? stack.shape('0', false).width : (font.advanceOf('0') ?? font.size / 2),
      ic: font.advanceOf('水') ?? font.size,
      normalLineHeight: normalLineHeight(font.metrics),
    };
  }

  private stackFor(request: FontRequest): FontStack {
    const key = JSON.stringify(request);
    let stack = this.byRequest.get(key);
    if (stack) return stack;
    const entries = request.families.flatMap((family) => this.entriesOf(family, request));
    entries.push({ load: () => this.library.match(DEFAULT_FAMILY, request) });
    // A family name can mean another file on the next page, so words in web fonts are not shared.
    const table = entries.some((entry) => entry.rule) ? new WordTable() : this.library.words.table(key);
    stack = new FontStack(request, entries, this.library, table, this.reportMissing);
    this.byRequest.set(key, stack);
    return stack;
  }

  private entriesOf(family: string, request: FontRequest): StackEntry[] {
    const rules = this.rules.filter((rule) => rule.family.toLowerCase() === family);
    if (rules.length === 0) return [{ load: () => this.library.match(family, request) }];
    return bestFaces(rules, traitsOf, request)
      .reverse()
      .map((rule) => ({ rule, load: () => this.load(rule) }));
  }

  private load(rule: FontFaceRule): FontSource | 'awaited' | undefined {
    for (const source of rule.sources) {
      const found = 'local' in source ? this.library.local(source.local) : this.fetch(source.url, rule.family);
      if (found) return found;
    }
    return undefined;
  }

  private fetch(url: string, family: string): FontSource | 'awaited' | undefined {
    const bytes = this.resources.font(url);
    if (!bytes) return this.resources.awaitsFont?.(url) ? 'awaited' : undefined;
    try {
      if (!webFontSources.has(bytes)) webFontSources.set(bytes, FontSource.allInBytes(`"${family}"`, bytes)[0]);
    } catch (error) {
      this.warn({ code: 'RESOURCE_FAILED', message: messageOf(error) });
    }
    return webFontSources.get(bytes);
  }

  private readonly reportMissing = (codePoint: number): void => {
    const name = `U+${codePoint.toString(16).toUpperCase().padStart(4, '0')}`;
    this.warn({ code: 'MISSING_GLYPH', message: `No font has a glyph for ${name}` });
  };
}
