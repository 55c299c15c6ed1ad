import { getOrMake } from '../base/maps.js';
import { bestFaces, type WantedTraits } from './font-matching.js';
import type { FontSource } from './font-source.js';
import { WordCache } from './word-cache.js';

export type BundledFamily = 'serif' | 'sans-serif' | 'monospace';

/** Where an engine's fonts come from, in order of preference. */
export interface FontSupply {
  readonly given: readonly FontSource[];
  /** With `wanted`, only the face that fits best, so that the others need not be loaded. */
  bundled(family: BundledFamily, wanted?: WantedTraits): readonly FontSource[];
  /** Slow the first time, so it is asked only when the others have missed. */
  system(): readonly FontSource[];
}

/** Names that share advances and line heights. The first is preferred, as its other metrics are Chromium's too. */
const METRIC_COMPATIBLE: Record<BundledFamily, readonly string[]> = {
  serif: ['liberation serif', 'tinos', 'times', 'times new roman', 'serif'],
  'sans-serif': ['liberation sans', 'arimo', 'arial', 'helvetica', 'sans-serif', 'system-ui'],
  monospace: ['liberation mono', 'cousine', 'courier', 'courier new', 'monospace'],
};
const BUNDLED_FAMILIES: readonly BundledFamily[] = ['sans-serif', 'serif', 'monospace'];

const REMEMBERED_MATCHES = 1024;

const named = (sources: readonly FontSource[], family: string): FontSource[] =>
  sources.filter((source) => source.description.families.includes(family));

const bestOf = (sources: readonly FontSource[], wanted: WantedTraits): FontSource | undefined =>
  bestFaces(sources, (source) => source.description, wanted)[0];

/** The fonts and shaped words that all of an engine's pages share. */
export class FontLibrary {
  readonly words: WordCache;
  private readonly matches = new Map<string, FontSource | undefined>();

  constructor(
    private readonly supply: FontSupply,
    wordBudget: number,
  ) {
    this.words = new WordCache(wordBudget);
  }

  /** `family` is in lower case. */
  match(family: string, wanted: WantedTraits): FontSource | undefined {
    if (this.matches.size >= REMEMBERED_MATCHES) this.matches.clear();
    const key = `${wanted.weight} ${wanted.stretch} ${wanted.italic} ${family}`;
    return getOrMake(this.matches, key, () => this.findMatch(family, wanted));
  }

  /** The face that `local(name)` means. */
  local(name: string): FontSource | undefined {
    const isNamed = (source: FontSource): boolean => source.description.uniqueNames.includes(name.toLowerCase());
    for (const sources of this.tiers()) if (sources.some(isNamed)) return sources.find(isNamed);
    return undefined;
  }

  /** The best face of each family that may have the character. */
  *fallbacks(codePoint: number, wanted: WantedTraits): Generator<FontSource> {
    for (const sources of this.tiers()) {
      const covering = sources.filter((source) => source.mayCover(codePoint));
      for (const family of new Set(covering.map((source) => source.description.families[0]))) {
        yield bestOf(
          covering.filter((source) => source.description.families[0] === family),
          wanted,
        )!;
      }
    }
  }

  private findMatch(family: string, wanted: WantedTraits): FontSource | undefined {
    const given = bestOf(named(this.supply.given, family), wanted);
    if (given) return given;
    const bundled = BUNDLED_FAMILIES.find((generic) => METRIC_COMPATIBLE[generic].includes(family));
    if (!bundled) return bestOf(named(this.supply.system(), family), wanted);
    const standIn = bestOf(named(this.supply.given, METRIC_COMPATIBLE[bundled][0]), wanted);
    return standIn ?? bestOf(this.supply.bundled(bundled, wanted), wanted);
  }

  private *tiers(): Generator<readonly FontSource[]> {
    yield this.supply.given;
    for (const family of BUNDLED_FAMILIES) yield this.supply.bundled(family);
    yield this.supply.system();
  }
}
