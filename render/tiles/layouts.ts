import { intersection, scaleRect, type Size } from '../../src/geometry/rect.js';
import type { Grid, Tile } from './grid.js';
import { mapBoundsOf } from './map-bounds.js';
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
  /** `id` is the URL of the tile folder, where that is known. */
  descriptor(id: string | undefined, name: string): string;
  /** Pictures of the whole that viewers ask for besides the tiles. */
  readonly overviews?: readonly (Size & { readonly path: string })[];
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

export const json = (value: object): string => `${JSON.stringify(value, undefined, 2)}\n`;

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

/** Leaflet-IIIF goes on halving the picture until it fits the map. No map is smaller than this. */
const SMALLEST_VIEWER_SIDE = 128;

/** Of IIIF's `full/max`. */
export function largestWholeSize({ width, height }: Size, tileSize: number): Size {
  const fitted = (side: number): number =>
    Math.max(1, Math.round((side * tileSize) / Math.max(width, height, tileSize)));
  return { width: fitted(width), height: fitted(height) };
}

/** https://iiif.io/api/image/3.0/compliance/ */
function iiif(grid: Grid, { format, tileSize }: TileSettings): Layout {
  const { size, lastShift } = grid;
  const extension = extensionOf(format);
  const pathOf = (region: string, scaled: string): string => `${region}/${scaled}/0/default.${extension}`;
  const smallest = grid.level(lastShift);
  const wholeRegion = `0,0,${size.width},${size.height}`;
  const overviews = lastShift > 0 ? [{ path: pathOf('full', 'max'), ...largestWholeSize(size, tileSize) }] : [];
  for (let shift = lastShift; Math.max(size.width, size.height) / 2 ** shift > SMALLEST_VIEWER_SIDE; shift++) {
    const { width, height } = grid.level(shift + 1);
    overviews.push({ path: pathOf(wholeRegion, `${width},${height}`), width, height });
  }
  return {
    overviews,
    pathsOf(tile) {
      const area = grid.tileArea(tile);
      const scaled = `${area.width},${area.height}`;
      const { x, y, width, height } = intersection(scaleRect(area, 2 ** tile.shift), grid.level(0));
      const paths = [pathOf(`${x},${y},${width},${height}`, scaled)];
      // OpenSeadragon calls the whole picture `full`, and Leaflet-IIIF gives its numbers.
      if (tile.shift === lastShift) paths.push(pathOf('full', scaled));
      return lastShift === 0 ? [...paths, pathOf('full', 'max')] : paths;
    },
    descriptor: (id, name) =>
      json({
        '@context': 'http://iiif.io/api/image/3/context.json',
        id: id ?? encodeURIComponent(name),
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
function xyz(grid: Grid, { format, tileSize }: TileSettings): Layout {
  const { size, lastShift } = grid;
  const extension = extensionOf(format);
  return {
    pathsOf: ({ shift, column, row }) => [`${lastShift - shift}/${column}/${row}.${extension}`],
    descriptor: (id) =>
      json({
        tilejson: '3.0.0',
        tiles: [`${id === undefined ? '' : `${id}/`}{z}/{x}/{y}.${extension}`],
        minzoom: 0,
        maxzoom: lastShift,
        bounds: mapBoundsOf(grid),
        tileSize,
        ...size,
      }),
  };
}

export function layoutOf(grid: Grid, settings: TileSettings): Layout {
  return { dzi: deepZoom, iiif, xyz }[settings.layout](grid, settings);
}
