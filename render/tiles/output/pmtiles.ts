// https://github.com/protomaps/PMTiles/blob/main/spec/v3/spec.md
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { type FileHandle, open, rename } from 'node:fs/promises';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { fileError } from '../../base/file-error.js';
import { pause } from '../aborting.js';
import type { Grid, Tile } from '../grid.js';
import { layoutOf } from '../layouts.js';
import { mapBoundsOf, UNITS_PER_DEGREE } from '../map-bounds.js';
import type { TileSettings } from '../options.js';

const HEADER_BYTES = 127;
/** A reader's first request, which must bring the header and the root directory. The tiles follow. */
const HEAD_BYTES = 16_384;
const LEAST_LEAF_ENTRIES = 4096;
const [UNCOMPRESSED, GZIP] = [1, 2];
const TILE_TYPES = { png: 2, jpeg: 3, webp: 4 };
/** Equal tiles are stored once. Only plain ones are likely to be equal, and they are small. */
const LARGEST_SHARED_TILE_BYTES = 4096;

/** A run of equal tiles, or with a run of 0 a leaf directory. */
interface Entry {
  readonly id: number;
  readonly offset: number;
  readonly length: number;
  run: number;
}

/** The tiles of all lower zooms come first, then those of this one along a Hilbert curve. */
function tileIdOf(zoom: number, x: number, y: number): number {
  let id = (4 ** zoom - 1) / 3;
  for (let half = 2 ** (zoom - 1); half >= 1; half /= 2) {
    const [isRight, isLow] = [x >= half, y >= half];
    id += half * half * (isRight ? (isLow ? 2 : 3) : Number(isLow));
    [x, y] = [x % half, y % half];
    if (!isLow) [x, y] = isRight ? [half - 1 - y, half - 1 - x] : [y, x];
  }
  return id;
}

function* tilesInOrder(grid: Grid): Generator<Tile & { id: number }> {
  for (let shift = grid.lastShift; shift >= 0; shift--) {
    const { columns, rows } = grid.tilesAcross(shift);
    const tiles = Array.from({ length: columns * rows }, (_, at) => {
      const [column, row] = [at % columns, Math.floor(at / columns)];
      return { shift, column, row, id: tileIdOf(grid.lastShift - shift, column, row) };
    });
    yield* tiles.sort((a, b) => a.id - b.id);
  }
}

function encodeDirectory(entries: readonly Entry[]): Buffer {
  const follows = (at: number): boolean =>
    at > 0 && entries[at].offset === entries[at - 1].offset + entries[at - 1].length;
  const numbers = [
    [entries.length],
    entries.map(({ id }, at) => id - (entries[at - 1]?.id ?? 0)),
    entries.map(({ run }) => run),
    entries.map(({ length }) => length),
    entries.map(({ offset }, at) => (follows(at) ? 0 : offset + 1)),
  ].flat();
  const varints: number[] = [];
  for (let number of numbers) {
    for (; number >= 128; number = Math.floor(number / 128)) varints.push(128 + (number % 128));
    varints.push(number);
  }
  return gzipSync(Uint8Array.from(varints));
}

function directoriesOf(entries: readonly Entry[]): { root: Buffer; leaves: Buffer } {
  let [root, leaves] = [encodeDirectory(entries), [] as Buffer[]];
  for (let leafSize = LEAST_LEAF_ENTRIES; HEADER_BYTES + root.length > HEAD_BYTES; leafSize *= 2) {
    const pointers: Entry[] = [];
    leaves = [];
    for (let at = 0, offset = 0; at < entries.length; at += leafSize) {
      const leaf = encodeDirectory(entries.slice(at, at + leafSize));
      pointers.push({ id: entries[at].id, offset, length: leaf.length, run: 0 });
      leaves.push(leaf);
      offset += leaf.length;
    }
    root = encodeDirectory(pointers);
  }
  return { root, leaves: Buffer.concat(leaves) };
}

/** Takes tiles in the order of their ids. */
export class PmtilesWriter {
  private readonly entries: Entry[] = [];
  private readonly offsetsByDigest = new Map<string, number>();
  private tileBytes = 0;
  private tileCount = 0;
  private contentCount = 0;

  constructor(private readonly handle: FileHandle) {}

  async add(id: number, data: Buffer): Promise<void> {
    const digest = data.length <= LARGEST_SHARED_TILE_BYTES ? createHash('sha256').update(data).digest('binary') : '';
    const offset = this.offsetsByDigest.get(digest) ?? this.tileBytes;
    if (offset === this.tileBytes) {
      if (digest) this.offsetsByDigest.set(digest, offset);
      await this.writeAt(HEAD_BYTES + offset, data);
      this.tileBytes += data.length;
      this.contentCount++;
    }
    const last = this.entries.at(-1);
    if (last?.offset === offset && last.id + last.run === id) last.run++;
    else this.entries.push({ id, offset, length: data.length, run: 1 });
    this.tileCount++;
  }

  async end(grid: Grid, { format, tileSize }: TileSettings, name: string): Promise<void> {
    const { root, leaves } = directoriesOf(this.entries);
    const metadata = gzipSync(JSON.stringify({ name, tileSize, ...grid.size }));
    const tilesEnd = HEAD_BYTES + this.tileBytes;
    const header = Buffer.alloc(HEADER_BYTES);
    let at = header.write('PMTiles\x03', 'latin1');
    const sections = [
      HEADER_BYTES,
      root.length,
      tilesEnd,
      metadata.length,
      tilesEnd + metadata.length,
      leaves.length,
      HEAD_BYTES,
      this.tileBytes,
    ];
    for (const number of [...sections, this.tileCount, this.entries.length, this.contentCount])
      at = header.writeBigUInt64LE(BigInt(number), at);
    const isClustered = 1;
    for (const byte of [isClustered, GZIP, UNCOMPRESSED, TILE_TYPES[format], 0, grid.lastShift])
      at = header.writeUInt8(byte, at);
    const writeDegrees = (degrees: number): void =>
      void (at = header.writeInt32LE(Math.round(degrees * UNITS_PER_DEGREE), at));
    const [west, south, east, north] = mapBoundsOf(grid);
    [west, south, east, north].forEach(writeDegrees);
    // The centre, at zoom 0.
    at++;
    [(west + east) / 2, (south + north) / 2].forEach(writeDegrees);
    await this.writeAt(tilesEnd, Buffer.concat([metadata, leaves]));
    await this.writeAt(0, Buffer.concat([header, root]));
  }

  private async writeAt(position: number, bytes: Buffer): Promise<void> {
    for (let done = 0; done < bytes.length;)
      done += (await this.handle.write(bytes, done, bytes.length - done, position + done)).bytesWritten;
  }
}

/** Packs the XYZ pyramid in `folder` by way of the file `draft`, so that `archive` is whole or absent. */
export async function packPmtiles(
  { folder, grid, settings }: { folder: string; grid: Grid; settings: TileSettings },
  draft: string,
  archive: string,
  signal?: AbortSignal,
): Promise<void> {
  const layout = layoutOf(grid, settings);
  try {
    const handle = await open(draft, 'w');
    try {
      const writer = new PmtilesWriter(handle);
      for (const tile of tilesInOrder(grid)) {
        const file = path.join(folder, layout.pathsOf(tile)[0]);
        if (!settings.skipBlank || existsSync(file)) await writer.add(tile.id, readFileSync(file));
        await pause(signal);
      }
      await writer.end(grid, settings, path.basename(folder));
    } finally {
      await handle.close();
    }
    await rename(draft, archive);
  } catch (error) {
    throw fileError(error, 'write', archive);
  }
}
