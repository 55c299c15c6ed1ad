import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { jobsIn } from '../../../apps/cli/job-list.ts';
import { quoin } from '../../support/services.js';
import { decode, scratchFolder } from '../../support/tiles.js';

async function listed(text) {
  const jobs = [];
  for await (const job of jobsIn([Buffer.from(text)])) jobs.push(job);
  return jobs;
}

test.each([0, 2])('an array indented by %d is split at its own commas alone', async (indent) => {
  const jobs = [{ html: '"],[{\\' }, { html: 'é', clip: { x: 1, y: [2, 3] } }, {}];
  expect((await listed(`\uFEFF${JSON.stringify(jobs, null, indent)}`)).map(({ text }) => JSON.parse(text))).toEqual(
    jobs,
  );
});

test('an array that breaks off says where', async () => {
  expect(await listed('[{"html":""},{"ht')).toMatchObject([{ number: 1 }, { number: 2, isCutShort: true }]);
});

test('a batch may be an array, in which null means the default', async () => {
  const cwd = scratchFolder();
  writeFileSync(
    `${cwd}/jobs.json`,
    JSON.stringify([{ html: 'Hi', file: null, width: null, output: null }, { htm: '' }]),
  );
  expect(await quoin(['render', 'jobs.json', '--width', '70'], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('jobs.json, job 2: A job cannot have the field "htm"'),
  });
  expect((await decode(`${cwd}/1.png`)).width).toBe(70);
});
