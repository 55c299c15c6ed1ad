import { readdirSync, readFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { PMTiles, tileIdToZxy } from 'pmtiles';
import { expect, test } from 'vitest';
import { createEngine } from '../../../render/index.ts';
import { Grid } from '../../../render/tiles/grid.ts';
import { tileSettings } from '../../../render/tiles/options.ts';
import { PmtilesWriter } from '../../../render/tiles/output/pmtiles.ts';
import { busyPage, makePdf } from '../../support/pdf.js';
import { collect, decode, scratchFolder } from '../../support/tiles.js';

const engine = await createEngine();

function readPmtiles(file) {
  const { buffer } = new Uint8Array(readFileSync(file));
  return new PMTiles({ getKey: () => file, getBytes: async (at, length) => ({ data: buffer.slice(at, at + length) }) });
}

test('a PMTiles file holds the tiles of the xyz layout, and equal ones once', async () => {
  const [folder, data] = [scratchFolder(), makePdf({ ...busyPage(300, 200), width: 700, height: 400 })];
  const options = { dpi: 72, tileSize: 64, format: 'png' };
  await engine.tile({ data }, `${folder}/a.pmtiles`, options);
  const [archive, files] = [
    readPmtiles(`${folder}/a.pmtiles`),
    await collect(engine, { data }, { ...options, layout: 'xyz' }),
  ];
  files.delete('a/tiles.json');
  for (const [name, bytes] of files)
    expect(Buffer.from((await archive.getZxy(...name.match(/\d+/g).map(Number))).data).equals(bytes), name).toBe(true);
  const header = await archive.getHeader();
  expect(header).toMatchObject({ tileType: 2, maxZoom: 4, numAddressedTiles: files.size });
  expect(header.numTileContents).toBe(new Set([...files.values()].map((bytes) => bytes.toString('hex'))).size);
  expect(await archive.getMetadata()).toEqual({ name: 'a', tileSize: 64, width: 700, height: 400 });
  expect(readdirSync(folder)).toEqual(['a.pmtiles']);
  await expect(engine.tile({ data }, `${folder}/a.pmtiles`)).rejects.toMatchObject({ code: 'OUTPUT_EXISTS' });
  await expect(engine.tile({ data }, `${folder}/b.pmtiles`, { layout: 'dzi' })).rejects.toThrow('xyz');
});

test('a directory too large for the first request is split into leaves', async () => {
  const file = `${scratchFolder()}/a.pmtiles`;
  const [handle, settings] = [await open(file, 'w'), tileSettings({ layout: 'xyz' })];
  const writer = new PmtilesWriter(handle);
  // Few contents in a scrambled order, which is quick to write and does not compress.
  const contentOf = (id) => Buffer.from(String(Math.floor(Math.abs(Math.sin(id)) * 1e7) % 500));
  for (let id = 0; id < 20_000; id++) await writer.add(id, contentOf(id));
  await writer.end(new Grid({ width: 32_768, height: 32_768 }, settings), settings, 'a').finally(() => handle.close());
  const archive = readPmtiles(file);
  expect((await archive.getHeader()).leafDirectoryLength).toBeGreaterThan(0);
  for (const id of [0, 4095, 4096, 12_345, 19_999])
    expect(Buffer.from((await archive.getZxy(...tileIdToZxy(id))).data)).toEqual(contentOf(id));
});

test('a manifest presents each page by its image service', async () => {
  const [folder, data] = [scratchFolder(), makePdf([{ width: 900 }, { width: 50 }])];
  const options = {
    layout: 'iiif',
    page: 'all',
    dpi: 72,
    manifest: true,
    label: 'A "Book"',
    id: 'https://example.org/a/',
  };
  await engine.tile({ data }, `${folder}/a`, options);
  const read = (url) => readFileSync(url.replace('https://example.org', folder));
  const manifest = JSON.parse(read('https://example.org/a.manifest.json'));
  expect(manifest).toMatchObject({
    id: 'https://example.org/a.manifest.json',
    label: { none: ['A "Book"'] },
    items: [{ width: 900 }, { width: 50 }],
  });
  for (const { id, width, height, items } of manifest.items) {
    const { body, target } = items[0].items[0];
    expect(target).toBe(id);
    expect(JSON.parse(read(`${body.service[0].id}/info.json`))).toMatchObject({
      id: body.service[0].id,
      width,
      height,
    });
    expect(await decode(read(body.id))).toMatchObject({ width: body.width, height: body.height });
  }
  expect(JSON.parse((await collect(engine, { data }, options)).get('a.manifest.json'))).toEqual(manifest);
  await expect(collect(engine, { data }, { ...options, id: undefined })).rejects.toThrow('needs an id');
});
