let segmenter: Intl.Segmenter | undefined;

/** Below this, every code unit is a grapheme of its own. */
const FIRST_COMBINING_MARK = 0x300;
/** The segmenter takes time in the square of its input, so it gets long text in pieces. */
const PIECE_LENGTH = 256;

/** The offsets at which graphemes end. */
export function graphemeEnds(text: string): number[] {
  const ends: number[] = [];
  for (let start = 0; start < text.length; start = ends[ends.length - 1]) {
    if (text.charCodeAt(start) < FIRST_COMBINING_MARK && !(text.charCodeAt(start + 1) >= FIRST_COMBINING_MARK)) {
      ends.push(start + 1);
      continue;
    }
    segmenter ??= new Intl.Segmenter('en', { granularity: 'grapheme' });
    const piece = [...segmenter.segment(text.slice(start, start + PIECE_LENGTH))];
    // The piece may end within its last grapheme.
    if (start + PIECE_LENGTH < text.length && piece.length > 1) piece.pop();
    for (const { index, segment } of piece) ends.push(start + index + segment.length);
  }
  return ends;
}
