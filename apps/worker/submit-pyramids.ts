import { randomUUID } from 'node:crypto';
import { stat } from 'node:fs/promises';
import path from 'node:path';
import { checkArgument } from '../../render/base/check-argument.js';
import type {
  Engine,
  PyramidOptions,
  PyramidRegion,
  TileOptions,
  TileResult,
  Warning,
  WrittenPyramid,
} from '../../render/index.js';
import { checkManifestOptions, ManifestFile } from '../../render/tiles/output/manifest.js';
import { PyramidFolder, stemOf } from '../../render/tiles/output/pyramid-folder.js';
import { idWithSuffix, pageSuffix } from '../../render/tiles/page-ranges.js';
import { pagesIn } from '../../src/base/page-ranges.js';
import { JOB_VERSION, PYRAMID_OPTION_NAMES } from './job-format.js';
import type { SubmitterSettings } from './redis.js';
import { Submitter } from './submitter.js';

interface Order {
  readonly input: string;
  readonly output: string;
  readonly options: TileOptions;
}

/** One page's pyramid, begun on disk. */
interface Share {
  readonly job: { file: string; output: string; options: PyramidOptions & { page: number } };
  readonly regions: PyramidRegion[];
  readonly written: WrittenPyramid;
}

async function beginPyramid(engine: Engine, job: Share['job'], folder: PyramidFolder, force?: boolean): Promise<Share> {
  const pyramid = await engine.openPyramid({ file: job.file }, job.options);
  const regions = await pyramid.split(job.output, { force }).finally(() => pyramid.close());
  const { width, height, levels } = pyramid;
  const tiles = levels.reduce((count, { columns, rows }) => count + columns * rows, 0);
  const { page } = job.options;
  return {
    job,
    regions,
    written: { page, width, height, levels: levels.length, tiles, descriptor: folder.descriptorFile },
  };
}

async function split(
  engine: Engine,
  { input, output, options: given }: Order,
): Promise<{ shares: Share[]; pageCount: number }> {
  const file = path.resolve(input);
  const shared: PyramidOptions = {
    ...Object.fromEntries(Object.entries(given).filter(([name]) => PYRAMID_OPTION_NAMES.includes(name))),
    root: given.root && path.resolve(given.root),
    page: undefined,
  };
  const { layout = 'dzi', page: ranges = 1, force } = given;
  const first = await engine.openPyramid({ file }, shared);
  await first.close();

  const jobs = pagesIn(ranges, first.pageCount).map((page) => {
    const suffix = pageSuffix(ranges, page);
    const options = { ...shared, page, id: idWithSuffix(shared.id, suffix) };
    return { file, output: stemOf(output, layout) + suffix, options };
  });
  // All are checked before any is begun.
  const folders = jobs.map((job) => new PyramidFolder(job.output, layout));
  for (const folder of folders) folder.checkFree(force);
  const shares: Share[] = [];
  for (const [index, job] of jobs.entries()) shares.push(await beginPyramid(engine, job, folders[index], force));
  return { shares, pageCount: first.pageCount };
}

/** Each region is a job, and each pyramid a parent job that finishes it. Progress counts jobs. */
export async function tileByQueue(settings: SubmitterSettings, engine: Engine, order: Order): Promise<TileResult> {
  const { input, output, options } = order;
  const isStream = input === '-' || (await stat(input).catch(() => undefined))?.isFIFO();
  checkArgument(!isStream, 'With --redis the input must be a file that the workers can read');
  checkArgument(
    output !== '-' && !/\.(zip|pmtiles)$/i.test(output),
    'With --redis the output must be folders, not an archive',
  );
  checkManifestOptions(options);
  const manifest = options.manifest ? new ManifestFile(stemOf(output, 'iiif'), options) : undefined;
  manifest?.checkFree();
  const submitter = await Submitter.open(settings);
  try {
    const { shares, pageCount } = await split(engine, order);
    const total = shares.reduce((count, { regions }) => count + regions.length + 1, 0);
    const progress = shares.map(() => 0);
    const stamp = randomUUID();
    const cutAndFinish = async ({ job, regions }: Share, index: number): Promise<Warning[]> => {
      const report = (jobsDone: number): void => {
        progress[index] = jobsDone;
        const page = shares.find(({ regions }, at) => progress[at] <= regions.length)?.written.page;
        options.onProgress?.({ done: progress.reduce((a, b) => a + b), total, page: page ?? job.options.page });
      };
      const common = { version: JOB_VERSION, ...job, stamp } as const;
      const cuts = regions.map((region) => ({ ...common, kind: 'cut', region }) as const);
      const { warnings } = await submitter.run({ ...common, kind: 'finish', viewer: options.viewer }, cuts, report);
      report(regions.length + 1);
      return warnings;
    };
    const warnings = (await Promise.all(shares.map(cutAndFinish))).flat();
    const distinct = new Map(warnings.map((warning) => [warning.message, warning]));
    const pyramids = shares.map(({ written }) => written);
    manifest?.write(pyramids);
    return { pyramids, pageCount, warnings: [...distinct.values()] };
  } finally {
    await submitter.close();
  }
}
