import { intersection, scaleRect, type Size } from '../../src/geometry/rect.js';
import type { Grid, Tile } from './grid.js';
import type { TileFormat, TileLayout, TileSettings } from './options.js';

/** Where the files of a pyramid go, relative to the folder that holds it. */
export interface Places {
  readonly tileFolder: string;
  readonly descriptor: string;
  readonly viewer: string;
}

export interface Layout {
  /** Within the tile folder. Some tiles are asked for by two names. */
  pathsOf(tile: Tile): string[];
  descriptor(id: string): string;
  /** A picture of the whole that the layout demands besides its tiles. */
  readonly overview?: Size & { readonly path: string };
}

/** What any layout puts directly in its tile folder. Nothing else there is ever replaced. */
export const TILE_FOLDER_ENTRY = /^(\d{1,2}|\d+,\d+,\d+,\d+|full|info\.json|tiles\.json|viewer\.html)$/;

export function placesOf(layout: TileLayout, name: string): Places {
  if (layout === 'dzi')
    return { tileFolder: `${name}_files`, descriptor: `${name}.dzi`, viewer: `${name}.viewer.html` };
  return {
    tileFolder: name,
    descriptor: `${name}/${layout === 'iiif' ? 'info' : 'tiles'}.json`,
    viewer: `${name}/viewer.html`,
  };
}

export function extensionOf(format: TileFormat): string {
  return format === 'jpeg' ? 'jpg' : format;
}

const json = (value: object): string => `${JSON.stringify(value, undefined, 2)}\n`;

function deepZoom({ size, lastShift }: Grid, { format, overlap, tileSize }: TileSettings): Layout {
  const extension = extensionOf(format);
  return {
    pathsOf: ({ shift, column, row }) => [`${lastShift - shift}/${column}_${row}.${extension}`],
    descriptor: () => `<?xml version="1.0" encoding="UTF-8"?>
<Image xmlns="http://schemas.microsoft.com/deepzoom/2008" Format="${extension}" Overlap="${overlap}" TileSize="${tileSize}">
  <Size Width="${size.width}" Height="${size.height}"/>
</Image>
`,
  };
}

/** https://iiif.io/api/image/3.0/compliance/ */
function iiif(grid: Grid, { format, tileSize }: TileSettings): Layout {
  const { size, lastShift } = grid;
  const extension = extensionOf(format);
  const pathOf = (region: string, scaled: string): string => `${region}/${scaled}/0/default.${extension}`;
  const fitted = (side: number): number =>
    Math.max(1, Math.round((side * tileSize) / Math.max(size.width, size.height)));
  const smallest = grid.level(lastShift);
  return {
    overview:
      lastShift > 0
        ? { path: pathOf('full', 'max'), width: fitted(size.width), height: fitted(size.height) }
        : undefined,
    pathsOf(tile) {
      const area = grid.tileArea(tile);
      const scaled = `${area.width},${area.height}`;
      if (lastShift === 0) return [pathOf('full', scaled), pathOf('full', 'max')];
      const { x, y, width, height } = intersection(scaleRect(area, 2 ** tile.shift), grid.level(0));
      return [pathOf(tile.shift === lastShift ? 'full' : `${x},${y},${width},${height}`, scaled)];
    },
    descriptor: (id) =>
      json({
        '@context': 'http://iiif.io/api/image/3/context.json',
        id,
        type: 'ImageService3',
        protocol: 'http://iiif.io/api/image',
        profile: 'level0',
        ...size,
        maxWidth: tileSize,
        maxHeight: tileSize,
        sizes: [{ width: smallest.width, height: smallest.height }],
        tiles: [
          {
            width: tileSize,
            height: tileSize,
            scaleFactors: Array.from({ length: lastShift + 1 }, (_, shift) => 2 ** shift),
          },
        ],
        ...(format !== 'jpeg' && { preferredFormats: [extension], extraFormats: [extension] }),
      }),
  };
}

/** Described in TileJSON, with the picture's size added. */
function xyz({ size, lastShift }: Grid, { format, tileSize }: TileSettings): Layout {
  const extension = extensionOf(format);
  return {
    pathsOf: ({ shift, column, row }) => [`${lastShift - shift}/${column}/${row}.${extension}`],
    descriptor: () =>
      json({
        tilejson: '3.0.0',
        tiles: [`{z}/{x}/{y}.${extension}`],
        minzoom: 0,
        maxzoom: lastShift,
        tileSize,
        ...size,
      }),
  };
}

export function layoutOf(grid: Grid, settings: TileSettings): Layout {
  return { dzi: deepZoom, iiif, xyz }[settings.layout](grid, settings);
}
