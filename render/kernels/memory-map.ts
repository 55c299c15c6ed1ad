// Where things lie in the kernels' memory. Both TypeScript and AssemblyScript compile this file.
// The memory never grows, so views of it stay valid. A page of it costs nothing until it is first written.
const KIB = 1024;

/** Below this lie the kernels' own tables. */
export const TABLES_END = 1024 * KIB;

/** The widest row of a PNG that is compared with the row above it. */
export const WIDEST_PNG_ROW = 32 * KIB;
/** The most pixels that one call may add to a PNG. */
export const MOST_PNG_PIXELS = 128 * KIB;
/** Deflated bytes. Noise may grow by a fifth, and a block may be left over from the call before. */
export const DEFLATED = TABLES_END;

export const LONGEST_RAMP = 16 * KIB;
/** The colours of the gradient that is being drawn. */
export const RAMP = DEFLATED + 1024 * KIB;

export const WIDEST_SAMPLED_ROW = 16 * KIB;
/** Two rows of the bitmap that is being scaled, and three tables of where each device column falls in them. */
export const SAMPLED_ROWS = RAMP + 4 * LONGEST_RAMP;
export const SAMPLED_COLUMNS = SAMPLED_ROWS + 2 * 4 * WIDEST_SAMPLED_ROW;

/** For copies of pixels and masks that live elsewhere. */
export const STAGE_PIXELS = 64 * KIB;
export const TARGET_STAGE = SAMPLED_COLUMNS + 3 * 4 * WIDEST_SAMPLED_ROW;
export const SOURCE_STAGE = TARGET_STAGE + 4 * STAGE_PIXELS;
export const MASK_STAGE = SOURCE_STAGE + 4 * STAGE_PIXELS;

/** The masks of the glyphs that were drawn last. */
export const ATLAS = MASK_STAGE + STAGE_PIXELS;
export const ATLAS_BYTES = 512 * KIB;

/** Lent out for surfaces and other work in hand. */
export const ARENA = ATLAS + ATLAS_BYTES;
export const ARENA_BYTES = 5120 * KIB;

/** Kernels read and rewrite a few bytes past the end of a row. */
export const OVERRUN = 64;

/** An edge of a polygon starts with where it crosses the current line. That and its slope are doubles, the rest words. */
export const EDGE_SLOPE = 8;
export const EDGE_START = 16;
export const EDGE_END = 20;
export const EDGE_WINDING = 24;
export const EDGE_NEXT = 28;
export const EDGE_BYTES = 32;
