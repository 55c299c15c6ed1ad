import type { PaperOptions } from '../../src/page/paper.js';
import { checkArgument, checkWhole } from '../base/check-argument.js';
import { checkEncoding, DEFAULT_QUALITY } from '../images/encode.js';

export type TileLayout = 'dzi' | 'iiif' | 'xyz';
export type TileFormat = 'jpeg' | 'png' | 'webp';

/** A file or its bytes, of a kind that is told from the bytes; or markup. */
export type TileSource = { readonly file: string } | { readonly data: Uint8Array } | { readonly html: string };

export interface PyramidOptions extends PaperOptions {
  /** Default: `dzi`, or `xyz` for a PMTiles file. */
  readonly layout?: TileLayout;
  /** Default: `jpeg`. */
  readonly format?: TileFormat;
  /** From 1 to 100, for JPEG and WebP. */
  readonly quality?: number;
  /** Default: 254 for DZI, 512 for IIIF and 256 for XYZ. */
  readonly tileSize?: number;
  /** For DZI. Default: 1. */
  readonly overlap?: number;
  /** For XYZ: leave out tiles that are all white or all transparent. */
  readonly skipBlank?: boolean;
  /** For IIIF and XYZ: the URL at which the pyramid will be served. Without it, the descriptor's URLs are relative. */
  readonly id?: string;
  /** Of a PDF, a TIFF or HTML on `paper`, from 1. */
  readonly page?: number;
  /** For a PDF (default 150) or HTML (default 96). */
  readonly dpi?: number;
  readonly password?: string;
  /** Of the viewport of HTML, in CSS pixels. */
  readonly width?: number;
  readonly height?: number;
  /** The folder whose files HTML may read. */
  readonly root?: string;
  /** Bytes of resident memory for the whole process. Default: what it has now, plus half of device memory. */
  readonly maxMemory?: number;
}

export interface TileProgress {
  /** Both count tiles, over the pyramid of one page. */
  readonly done: number;
  readonly total: number;
  readonly page: number;
}

export interface WriteOptions {
  /** Replace existing output. */
  readonly force?: boolean;
  /** Add a page that shows the pyramid in OpenSeadragon, offline. */
  readonly viewer?: boolean;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: TileProgress) => void;
}

export interface TileFile {
  /** Relative, with forward slashes. */
  readonly path: string;
  readonly data: Buffer;
}

/** Takes one file at a time: the next waits for its promise. */
export type TileSink = (file: TileFile) => Promise<unknown> | unknown;

/** All that decides the files of a pyramid, its source aside. */
export type TileSettings = Required<
  Pick<PyramidOptions, 'layout' | 'format' | 'quality' | 'tileSize' | 'overlap' | 'skipBlank'>
>;

export const TILE_FORMATS: readonly TileFormat[] = ['jpeg', 'png', 'webp'];
const TILE_SIZES: Record<TileLayout, number> = { dzi: 254, iiif: 512, xyz: 256 };

export function tileSettings(options: PyramidOptions): TileSettings {
  const { layout = 'dzi', format = 'jpeg', quality = DEFAULT_QUALITY, skipBlank = false } = options;
  checkArgument(Object.hasOwn(TILE_SIZES, layout), `layout must be dzi, iiif or xyz, not "${layout}"`);
  const { tileSize = TILE_SIZES[layout], overlap = layout === 'dzi' ? 1 : 0 } = options;
  checkEncoding(format, TILE_FORMATS, quality);
  checkWhole('tileSize', tileSize, 16, 4096);
  checkWhole('overlap', overlap, 0, tileSize >> 1);
  checkArgument(layout === 'dzi' || overlap === 0, 'Only the dzi layout has an overlap');
  checkArgument(layout === 'xyz' || !skipBlank, 'Only the xyz layout can leave out blank tiles');
  for (const name of ['dpi', 'maxMemory'] as const) {
    const value = options[name] ?? 1;
    checkArgument(typeof value === 'number' && value > 0, `${name} must be a number above 0, not ${value}`);
  }
  return { layout, format, quality, tileSize, overlap, skipBlank };
}
