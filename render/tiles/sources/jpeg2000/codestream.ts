// ITU-T T.800, annex A. The decoder takes only whole codestreams, so each tile is made into one of its own.
import { bottomOf, intersection, type Rect, rightOf } from '../../../../src/geometry/rect.js';
import type { ReadBytes } from '../../../images/tiff.js';

const [SIZ, TLM, PLM, PPM, SOT, EOC] = [0xff51, 0xff55, 0xff57, 0xff60, 0xff90, 0xffd9];
/** Within SIZ, where each pair of x and y is. */
const [IMAGE_END, IMAGE_ORIGIN, TILE_SIZE, TILE_ORIGIN, COMPONENT_COUNT] = [6, 14, 22, 30, 38];
const [TILE_INDEX, TILE_PART_LENGTH, SOT_BYTES] = [4, 6, 12];

/** What can be decoded alone. */
export interface Part {
  /** Within the picture. */
  readonly area: Rect;
  readonly byteLength: number;
  bytes(): Buffer;
}

export interface Codestream {
  readonly width: number;
  readonly height: number;
  readonly components: number;
  readonly parts: readonly Part[];
}

interface Span {
  readonly start: number;
  readonly end: number;
}

const marker = (code: number): Buffer => Buffer.from([code >> 8, code & 255]);

function readMainHeader(read: ReadBytes, start: number): { segments: Buffer[]; end: number } {
  const segments = [];
  let at = start + 2;
  for (let head = read(at, 4); head.readUInt16BE(0) !== SOT; head = read(at, 4)) {
    if (head[0] !== 0xff) throw new Error('its header is not a list of markers');
    segments.push(read(at, 2 + head.readUInt16BE(2)));
    at += 2 + head.readUInt16BE(2);
  }
  if (segments[0]?.readUInt16BE(0) !== SIZ) throw new Error('it does not give its size');
  return { segments, end: at };
}

/** The tile-parts of each tile. The decoder would pass over missing ones in silence. */
function readTileParts(read: ReadBytes, { start, end }: Span): Map<number, Span[]> {
  const tiles = new Map<number, Span[]>();
  for (let at = start; ;) {
    const head = read(at, SOT_BYTES);
    if (at + 2 > end) throw new Error('it is cut short');
    if (head.readUInt16BE(0) === EOC) return tiles;
    const length = head.readUInt32BE(TILE_PART_LENGTH) || end - 2 - at;
    if (head.readUInt16BE(0) !== SOT || length < SOT_BYTES) throw new Error('a tile is not where it should be');
    const index = head.readUInt16BE(TILE_INDEX);
    tiles.set(index, [...(tiles.get(index) ?? []), { start: at, end: at + length }]);
    at += length;
  }
}

export function readCodestream(read: ReadBytes, whole: Span): Codestream {
  const { segments, end: firstTile } = readMainHeader(read, whole.start);
  const [siz, ...rest] = segments;
  const pair = (at: number): [number, number] => [siz.readUInt32BE(at), siz.readUInt32BE(at + 4)];
  const [[right, bottom], [x, y]] = [pair(IMAGE_END), pair(IMAGE_ORIGIN)];
  const [[tileWidth, tileHeight], [tileX, tileY]] = [pair(TILE_SIZE), pair(TILE_ORIGIN)];
  const image = { x, y, width: right - x, height: bottom - y };
  const columns = Math.ceil((right - tileX) / tileWidth);
  const count = columns * Math.ceil((bottom - tileY) / tileHeight);
  const tiles = readTileParts(read, { start: firstTile, end: whole.end });
  if (!(image.width > 0 && image.height > 0)) throw new Error('it has no pixels');
  if (tiles.size !== count || [...tiles.keys()].some((index) => index >= count)) throw new Error('a tile is missing');
  const bytesOf = ({ start, end }: Span): Buffer => read(start, end - start);
  const isAny = (segment: Buffer, ...codes: number[]): boolean => codes.includes(segment.readUInt16BE(0));

  // The tile keeps its place on the reference grid, on which the wavelet's phase and the precincts depend.
  function tilePart([index, spans]: [number, Span[]]): Part {
    const cell = { x: tileX + (index % columns) * tileWidth, y: tileY + Math.floor(index / columns) * tileHeight };
    const area = intersection({ ...cell, width: tileWidth, height: tileHeight }, image);
    return {
      area: { ...area, x: area.x - x, y: area.y - y },
      byteLength: spans.reduce((sum, { start, end }) => sum + end - start, 0),
      bytes() {
        const own = Buffer.from(siz);
        [rightOf(area), bottomOf(area), area.x, area.y, tileWidth, tileHeight, cell.x, cell.y].forEach((value, field) =>
          own.writeUInt32BE(value, IMAGE_END + 4 * field),
        );
        const data = spans.flatMap((span) => {
          const bytes = bytesOf(span);
          return [
            Buffer.from(bytes.subarray(0, SOT_BYTES)).fill(0, TILE_INDEX, TILE_PART_LENGTH),
            bytes.subarray(SOT_BYTES),
          ];
        });
        return Buffer.concat([
          read(whole.start, 2),
          own,
          ...rest.filter((segment) => !isAny(segment, TLM, PLM)),
          ...data,
          marker(EOC),
        ]);
      },
    };
  }

  // PPM gathers the packet headers of all tiles in one place.
  const parts = rest.some((segment) => isAny(segment, PPM))
    ? [{ area: { ...image, x: 0, y: 0 }, byteLength: whole.end - whole.start, bytes: () => bytesOf(whole) }]
    : Array.from(tiles, tilePart);
  return { width: image.width, height: image.height, components: siz.readUInt16BE(COMPONENT_COUNT), parts };
}
