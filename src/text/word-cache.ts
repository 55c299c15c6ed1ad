import type { ShapedWord } from './shape-word.js';

/** Longer words hardly ever come twice. */
export const LONGEST_CACHED_WORD = 64;
const BYTES_PER_TABLE = 20_000;
const BYTES_PER_WORD = 200;
const BYTES_PER_GLYPH = 110;

export const ASCII = 0x80;
export const RECENT_WORDS = 2048;

/** What has been shaped with one list of fonts and features. */
export class WordTable {
  readonly leftToRight = new Map<string, ShapedWord>();
  readonly rightToLeft = new Map<string, ShapedWord>();
  /** By the two code units of a pair. */
  readonly kerning = new Map<number, number>();
  /** Of each ASCII character before a space, and then after one. NaN until it is known. */
  readonly spaceKerning = new Array<number>(2 * ASCII).fill(NaN);
  /** Left-to-right words by their hash, each in the place of any other. Text is matched with them without being sliced. */
  recent: (ShapedWord | undefined)[] | undefined = undefined;
  /** A page's own table goes with the page, and takes the fonts that its words are set in. */
  readonly weakly = new WeakRef(this);
}

/** Shaped words within a byte budget. When full it is emptied: tracking each word's age would cost more than it saves. */
export class WordCache {
  private readonly shared = new Map<string, WordTable>();
  private readonly filled = new Set<WeakRef<WordTable>>();
  private bytes = 0;

  constructor(private readonly budget: number) {}

  table(key: string): WordTable {
    let table = this.shared.get(key);
    if (table) return table;
    table = new WordTable();
    this.charge(table, BYTES_PER_TABLE);
    this.shared.set(key, table);
    return table;
  }

  keep(table: WordTable, isRtl: boolean, word: ShapedWord): void {
    if (word.text.length > LONGEST_CACHED_WORD) return;
    this.charge(table, BYTES_PER_WORD + word.glyphs.length * BYTES_PER_GLYPH);
    (isRtl ? table.rightToLeft : table.leftToRight).set(word.text, word);
  }

  private charge(table: WordTable, bytes: number): void {
    if (this.bytes + bytes > this.budget) this.empty();
    this.bytes += bytes;
    this.filled.add(table.weakly);
  }

  private empty(): void {
    for (const reference of this.filled) {
      const table = reference.deref();
      table?.leftToRight.clear();
      table?.rightToLeft.clear();
      table?.kerning.clear();
      table?.recent?.fill(undefined);
    }
    this.filled.clear();
    this.shared.clear();
    this.bytes = 0;
  }
}
