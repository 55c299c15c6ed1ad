// What libvips does not tell of a TIFF: which of its pictures are pages, and whether an extra band is alpha.
// TIFF 6.0, section 2, and BigTIFF.

/** Gives fewer bytes where the file ends. */
export type ReadBytes = (position: number, length: number) => Buffer;

export interface TiffPage {
  /** Among all the file's pictures, thumbnails too. */
  readonly index: number;
  /** What the file says of each band beyond the colours. Empty where it says nothing. */
  readonly extraBands: readonly ('alpha' | 'data')[];
}

const [NEW_SUBFILE_TYPE, EXTRA_SAMPLES] = [254, 338];
/** The flags of a smaller copy and of a mask. */
const NOT_A_PAGE = 0b101;
const BYTES_BY_TYPE: Record<number, number | undefined> = { 1: 1, 3: 2, 4: 4, 16: 8 };
/** Of a directory's entries and of an entry's values that we read. */
const MOST_ITEMS = 4096;

/** A chain of directories that breaks off or loops ends there: the decoder reports what is wrong with a page. */
export function tiffPages(read: ReadBytes): TiffPage[] {
  const head = read(0, 16);
  const numberIn = (bytes: Buffer, at: number, size: number): number => {
    const digits = [...bytes.subarray(at, at + size)];
    return (head[0] === 0x49 ? digits.reverse() : digits).reduce((number, byte) => number * 256 + byte, 0);
  };
  const [countBytes, wordBytes] = numberIn(head, 2, 2) === 43 ? [8, 8] : [2, 4];
  const entryBytes = 4 + 2 * wordBytes;

  function valuesOf(entries: Buffer, tag: number): number[] {
    for (let at = 0; at + entryBytes <= entries.length; at += entryBytes) {
      if (numberIn(entries, at, 2) !== tag) continue;
      const size = BYTES_BY_TYPE[numberIn(entries, at + 2, 2)] ?? 0;
      const count = Math.min(numberIn(entries, at + 4, wordBytes), MOST_ITEMS);
      const inPlace = entries.subarray(at + 4 + wordBytes, at + entryBytes);
      const bytes = count * size <= wordBytes ? inPlace : read(numberIn(inPlace, 0, wordBytes), count * size);
      return Array.from({ length: count }, (_, index) => numberIn(bytes, index * size, size));
    }
    return [];
  }

  const pages: TiffPage[] = [];
  const seen = new Set<number>();
  for (let at = numberIn(head, wordBytes, wordBytes); at > 0 && !seen.has(at);) {
    const index = seen.size;
    seen.add(at);
    const length = Math.min(numberIn(read(at, countBytes), 0, countBytes), MOST_ITEMS) * entryBytes;
    const directory = read(at + countBytes, length + wordBytes);
    const entries = directory.subarray(0, length);
    if (length === 0) break;
    const extraBands = valuesOf(entries, EXTRA_SAMPLES).map((meaning) => (meaning === 0 ? 'data' : 'alpha'));
    if (!(valuesOf(entries, NEW_SUBFILE_TYPE)[0] & NOT_A_PAGE)) pages.push({ index, extraBands });
    at = numberIn(directory, length, wordBytes);
  }
  return pages.length > 0 ? pages : [{ index: 0, extraBands: [] }];
}
