import { spawnSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { parseBytes } from '../../../apps/cli/flag-values.ts';
import { busyPage, makePdf } from '../../support/pdf.js';
import { scratchFolder } from '../../support/tiles.js';

const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.log("peak",process.resourceUsage().maxRSS*1024))';

function tile(cwd, words, input) {
  const line = ['--import', REPORT_PEAK, path.resolve('dist/cli.js'), 'tile', ...words.split(' ')];
  // Through a shell, or Linux would count this process's memory in the child's peak.
  return spawnSync('sh', ['-c', '"$@"; exit $?', 'sh', process.execPath, ...line], { cwd, input, encoding: 'utf8' });
}

test('sizes', () => {
  expect(['256MB', '1.5 gb', '64MiB', '512m', '1000'].map(parseBytes)).toEqual([256e6, 1.5e9, 2 ** 26, 512e6, 1000]);
  expect(() => parseBytes('lots')).toThrow('such as 256MB');
});

test('a cap that cannot be met is refused with one that holds', () => {
  const folder = scratchFolder();
  writeFileSync(`${folder}/in.pdf`, makePdf(busyPage(2000, 1500)));
  const refused = tile(folder, 'in.pdf -o out --max-memory 20MB');
  expect([refused.status, readdirSync(folder)]).toEqual([1, ['in.pdf']]);
  const [, enough] = /--max-memory (\d+MB) would do/.exec(refused.stderr);
  const { status, stdout } = tile(folder, `in.pdf -o out --max-memory ${enough}`);
  expect([status, readdirSync(folder)]).toEqual([0, ['in.pdf', 'out.dzi', 'out_files']]);
  expect(Number(/peak (\d+)/.exec(stdout)[1])).toBeLessThan(parseBytes(enough));
});

test('a book takes the memory of one page', () => {
  const words = `${path.resolve('fixtures/pdf/long-book.pdf')} -o out --page 1-40 --dpi 50 --max-memory 200MB`;
  const { status, stdout } = tile(scratchFolder(), words);
  expect([status, stdout.match(/\.dzi/g).length]).toEqual([0, 40]);
  expect(Number(/peak (\d+)/.exec(stdout)[1])).toBeLessThan(200e6);
});

test('standard input is read; existing output exits 1 and wrong usage 2', () => {
  const [folder, pdf] = [scratchFolder(), makePdf({})];
  expect(tile(folder, '- -o out --dpi 72', pdf).stdout).toContain('out.dzi: 100 × 100 px, 8 levels');
  expect(tile(folder, '- -o out', pdf)).toMatchObject({ status: 1, stderr: expect.stringContaining('--force') });
  expect(tile(folder, '- -o other --quality 0', pdf).status).toBe(2);
});
