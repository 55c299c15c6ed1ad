import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { Writable } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { createEngine } from '../../../render/index.ts';
import { ZipWriter } from '../../../render/tiles/output/zip.ts';
import { ensureSystemPackages } from '../../../scripts/system-packages.mjs';
import { busyPage, makePdf } from '../../support/pdf.js';
import { decode, filesIn, scratchFolder } from '../../support/tiles.js';

const engine = await createEngine();
const source = { data: makePdf(busyPage(4500, 200)) };
const dpi = 72;

async function wholeRun(options) {
  const folder = scratchFolder();
  await engine.tile(source, `${folder}/a`, { dpi, ...options });
  return filesIn(folder);
}

async function interrupt(input, output, options, when = ({ done }) => done > 10) {
  const stop = new AbortController();
  const run = engine.tile(input, output, {
    dpi,
    ...options,
    signal: stop.signal,
    onProgress: (at) => when(at) && stop.abort(),
  });
  await expect(run).rejects.toMatchObject({ code: 'ABORTED' });
}

function unzip(...words) {
  if (!existsSync('/usr/bin/unzip')) ensureSystemPackages(['unzip']);
  return execFileSync('unzip', words, { encoding: 'utf8' });
}

test('an interrupted run has no descriptor, and resumes where it was', async () => {
  const [folder, counts] = [scratchFolder(), []];
  await interrupt(source, `${folder}/a`);
  expect(readdirSync(folder)).toEqual(['a.unfinished', 'a_files']);
  await expect(engine.tile(source, `${folder}/a`, { dpi, quality: 50 })).rejects.toThrow('other options');
  await engine.tile(source, `${folder}/a`, { dpi, onProgress: ({ done }) => counts.push(done) });
  expect(counts[0]).toBe(14);
  expect(filesIn(folder)).toEqual(await wholeRun());
});

test('an interrupted range of pages resumes past its finished ones', async () => {
  const [folder, data] = [scratchFolder(), makePdf([{}, {}])];
  await interrupt({ data }, `${folder}/a`, { page: 'all' }, ({ page }) => page === 2);
  await engine.tile({ data }, `${folder}/a`, { dpi, page: 'all' });
  expect(readdirSync(folder)).toEqual(['a-1.dzi', 'a-1_files', 'a-2.dzi', 'a-2_files']);
});

test('an unfinished pyramid of version 1 resumes', async () => {
  const [folder, counts] = [scratchFolder(), []];
  cpSync('fixtures/tiles/unfinished-v1', folder, { recursive: true });
  await engine.tile({ file: `${folder}/strip.png` }, `${folder}/strip`, {
    format: 'png',
    onProgress: ({ done }) => counts.push(done),
  });
  const level = await decode(`${folder}/strip_files/8/0_0.png`);
  expect([counts[0], level.at(126, 0), level.at(127, 0)]).toEqual([7, [255, 0, 0, 255], [0, 0, 255, 255]]);
});

test('output is replaced only by force, only once the new is whole, and other files stay', async () => {
  const [folder, layout] = [scratchFolder(), 'xyz'];
  await engine.tile(source, `${folder}/a`, { dpi: 90, layout, format: 'png' });
  writeFileSync(`${folder}/a/notes.txt`, 'mine');
  const before = filesIn(`${folder}/a`);
  await expect(engine.tile(source, `${folder}/a`, { dpi, layout })).rejects.toMatchObject({ code: 'OUTPUT_EXISTS' });
  await interrupt(source, `${folder}/a`, { layout, force: true });
  expect(filesIn(`${folder}/a`)).toEqual(before);
  await engine.tile(source, `${folder}/a`, { dpi, layout, force: true });
  expect(filesIn(folder)).toEqual({ ...(await wholeRun({ layout })), 'a/notes.txt': btoa('mine') });
});

test('regions may be cut twice, by different engines, and finished twice', async () => {
  const [folder, options] = [scratchFolder(), { dpi, layout: 'iiif' }];
  const open = async () => (await createEngine()).openPyramid(source, options);
  const [parent, ...workers] = [await open(), await open(), await open()];
  const regions = JSON.parse(JSON.stringify(await parent.split(`${folder}/a`)));
  expect(regions).toHaveLength(2);
  await Promise.all(workers.flatMap((worker) => regions.map((region) => worker.cut(`${folder}/a`, region))));
  expect(existsSync(`${folder}/a/info.json`)).toBe(false);
  await parent.finish(`${folder}/a`);
  await workers[0].cut(`${folder}/a`, regions[0]);
  await workers[1].finish(`${folder}/a`);
  expect(filesIn(folder)).toEqual(await wholeRun(options));
  await expect(parent.cut(`${folder}/a`, { ...regions[0], version: 99 })).rejects.toThrow('version 99');
});

test('a ZIP file, resumed, and a ZIP stream both hold the files of a folder', async () => {
  const [folder, parts, expected] = [scratchFolder(), [], await wholeRun()];
  await interrupt(source, `${folder}/a.zip`);
  await engine.tile(source, `${folder}/a.zip`, { dpi });
  expect(readdirSync(folder)).toEqual(['a.zip']);
  await engine.tile(source, new Writable({ write: (part, _, done) => done(void parts.push(part)) }), {
    dpi,
    name: 'a',
  });
  writeFileSync(`${folder}/b.zip`, Buffer.concat(parts));
  for (const name of ['a', 'b']) {
    unzip('-q', `${folder}/${name}.zip`, '-d', `${folder}/${name}`);
    expect(filesIn(`${folder}/${name}`)).toEqual(expected);
  }
});

test('a ZIP may have more than 65,535 files', async () => {
  const [file, parts] = [`${scratchFolder()}/many.zip`, []];
  const zip = new ZipWriter(async (part) => parts.push(part));
  for (let count = 0; count < 65_600; count++) await zip.add({ path: String(count), data: Buffer.from('tile') });
  await zip.end();
  writeFileSync(file, Buffer.concat(parts));
  expect([unzip('-p', file, '65599'), unzip('-Zt', file)]).toEqual(['tile', expect.stringMatching(/^65600 files/)]);
});

test('a slow sink is given one file at a time', async () => {
  let [busy, most] = [0, 0];
  await engine.tile({ data: makePdf({}) }, async () => {
    most = Math.max(most, ++busy);
    await setTimeout(1);
    busy--;
  });
  expect(most).toBe(1);
});

test('a full disk is named', async () => {
  const full = new Writable({ write: (_part, _, done) => done(Object.assign(new Error('write'), { code: 'ENOSPC' })) });
  await expect(engine.tile({ data: makePdf({}) }, full)).rejects.toThrow('the disk is full');
});

test('the state of a later version is left alone', async () => {
  const folder = scratchFolder();
  mkdirSync(`${folder}/a.unfinished`);
  writeFileSync(`${folder}/a.unfinished/state.json`, '{"version":99}');
  await expect(engine.tile(source, `${folder}/a`)).rejects.toThrow('cannot read');
  expect(readFileSync(`${folder}/a.unfinished/state.json`, 'utf8')).toBe('{"version":99}');
});
