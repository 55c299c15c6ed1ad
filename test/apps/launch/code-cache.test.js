import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { CacheFile } from '../../../apps/launch/cache-file.ts';
import { CachedScript } from '../../../apps/launch/cached-script.ts';
import { render } from '../../../render/index.ts';

const scratch = fs.mkdtempSync(path.join(tmpdir(), 'quoin-code-'));
afterAll(() => fs.rmSync(scratch, { recursive: true }));

const newFolder = () => path.join(fs.mkdtempSync(path.join(scratch, 'home-')), 'code');
const filesIn = (folder) => fs.readdirSync(folder).map((name) => path.join(folder, name));

function storedCache() {
  const folder = newFolder();
  const cache = new CacheFile(folder, 'a', Buffer.from('source'));
  cache.write(() => Buffer.from('bytecode'));
  return { folder, cache, file: filesIn(folder)[0] };
}

test('stored code comes back, and only its user may read or change it', () => {
  const { folder, cache, file } = storedCache();
  expect(cache.read().code.toString()).toBe('bytecode');
  expect([folder, file].map((each) => fs.statSync(each).mode & 0o777)).toEqual([0o700, 0o600]);
});

test.each([
  ['cut short', (file) => fs.truncateSync(file, 9)],
  ['empty', (file) => fs.truncateSync(file)],
  ['changed', (file) => fs.writeFileSync(file, 'X', { flag: 'a' })],
  ['open to others', (file) => fs.chmodSync(file, 0o666)],
  ['a link', (file) => [fs.renameSync(file, `${file}~`), fs.symlinkSync(`${file}~`, file)]],
])('a file that is %s is not used', (_, spoil) => {
  const { cache, file } = storedCache();
  spoil(file);
  expect(cache.read()).toBeUndefined();
});

test('a failed write leaves the old file, and nothing else', () => {
  const { folder, cache, file } = storedCache();
  cache.write(() => {
    throw new Error('No room');
  });
  expect(filesIn(folder)).toEqual([file]);
  expect(cache.read().code.toString()).toBe('bytecode');
});

test('nothing is written to a folder that others may write to', () => {
  const folder = newFolder();
  fs.mkdirSync(folder);
  fs.chmodSync(folder, 0o777);
  new CacheFile(folder, 'a', Buffer.from('source')).write(() => Buffer.from('bytecode'));
  expect(filesIn(folder)).toEqual([]);
});

test('six files are kept, and files of other names are left alone', () => {
  const { folder } = storedCache();
  fs.writeFileSync(path.join(folder, 'notes.txt'), '');
  for (const name of 'bcdefghi') new CacheFile(folder, name, Buffer.from('source')).write(() => Buffer.from(name));
  expect(fs.readdirSync(folder)).toHaveLength(7);
  expect(fs.readdirSync(folder)).toContain('notes.txt');
});

test('a script that was edited and kept its length runs as it is now', () => {
  const [folder, file] = [newFolder(), path.join(scratch, 'script.js')];
  const results = ['1 + 1', '2 + 2'].map((sum) => {
    fs.writeFileSync(file, `${sum} // ${'0'.repeat(64)}`);
    const script = new CachedScript(file, folder);
    const result = script.run();
    script.storeCode();
    return result;
  });
  expect(results).toEqual([2, 4]);
});

const PAGE = '<p lang="en" style="width:60px;hyphens:auto">Caf&eacute; hyphenation <b>&amp;</b> <tt>ü—ö</tt>';

function draw(cache) {
  const words = ['dist/cli.cjs', 'render', '-', '-o', '-', '--format', 'png', '--no-system-fonts'];
  const env = { ...process.env, QUOIN_CODE_CACHE: cache };
  const { stdout, stderr, status } = spawnSync(process.execPath, words, { input: PAGE, env });
  expect([status, stderr.toString()]).toEqual([0, '']);
  return stdout;
}

test("the command stores its code once, and draws the library's bytes with it, without it, and with nowhere for it", async () => {
  const folder = newFolder();
  const expected = await render(PAGE);
  expect(draw(folder)).toEqual(expected);
  const [file] = filesIn(folder);
  const { ino } = fs.statSync(file);
  expect(draw(folder)).toEqual(expected);
  // Code that V8 had refused would have been replaced.
  expect(fs.statSync(file).ino).toBe(ino);
  expect(draw(path.join(file, 'below-a-file'))).toEqual(expected);
});
