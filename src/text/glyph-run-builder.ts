import { drawAlike, type GlyphRun } from './font.js';
import type { ShapedGlyph } from './shape-word.js';

/** Gathers glyphs into runs of one font. */
export class GlyphRunBuilder {
  private readonly runs: GlyphRun[] = [];
  private run: GlyphRun | undefined = undefined;
  private count = 0;

  /** Most text is one run with a glyph for each character, so the first run's lists are made that long at once. */
  constructor(private readonly expected: number) {}

  add({ font, id, dx, dy, isUpright, characters }: ShapedGlyph, left: number): void {
    let { run } = this;
    if (!run || run.isUpright !== isUpright || (run.font !== font && !drawAlike(run.font, font))) {
      const length = run ? 0 : this.expected;
      this.trim();
      run = this.run = {
        font,
        glyphs: new Array(length),
        x: new Array(length),
        y: new Array(length),
        characters: new Array(length),
        isUpright,
      };
      this.runs.push(run);
      this.count = 0;
    }
    const index = this.count++;
    run.glyphs[index] = id;
    run.x[index] = left + dx;
    run.y[index] = dy;
    run.characters[index] = characters;
  }

  finish(): GlyphRun[] {
    this.trim();
    return this.runs;
  }

  private trim(): void {
    const { run, count } = this;
    if (run && run.glyphs.length > count)
      run.glyphs.length = run.x.length = run.y.length = run.characters.length = count;
  }
}
