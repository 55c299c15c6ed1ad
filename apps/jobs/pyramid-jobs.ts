import type { Engine, Pyramid, PyramidOptions, PyramidRegion, TileFormat, Warning } from '../../render/index.js';
import { Input, PICTURE_FORMATS } from '../../render/tiles/sources/input.js';
import { QuoinError } from '../../src/base/errors.js';
import { LruCache } from '../../src/base/lru-cache.js';
import { iiifImage, iiifInformation, type IiifRequest } from './iiif.js';

export interface PyramidJob {
  readonly file: string;
  readonly options: PyramidOptions;
  /** Jobs with the same stamp share an open pyramid, so it has to change when the file does. */
  readonly stamp: string;
}

/** Each holds a parsed page or a decoded image. */
const MOST_OPEN_PYRAMIDS = 4;
const openPyramids = new LruCache<string, Pyramid>(MOST_OPEN_PYRAMIDS, (pyramid) => void pyramid.close());

async function pyramidOf(job: PyramidJob, open: () => Promise<Pyramid>): Promise<Pyramid> {
  const key = JSON.stringify([job.file, job.options, job.stamp]);
  const known = openPyramids.get(key);
  if (known) return known;
  const pyramid = await open();
  openPyramids.set(key, pyramid, 1);
  return pyramid;
}

const pyramidToCut = (engine: Engine, job: PyramidJob): Promise<Pyramid> =>
  pyramidOf(job, () => engine.openPyramid({ file: job.file }, job.options));

/** Of a PDF or an image. Markup is not served, since nearly any text would pass for it. */
const pyramidToServe = (engine: Engine, job: PyramidJob): Promise<Pyramid> =>
  pyramidOf(job, async () => {
    const { file, options } = job;
    if ((await Input.of({ file })).kind === 'html')
      throw new QuoinError('UNSUPPORTED_FORMAT', `${file} is not a PDF, ${PICTURE_FORMATS} file`);
    return engine.openPyramid({ file }, options).catch((error) => {
      const lacksPage = error instanceof QuoinError && error.code === 'INVALID_ARGUMENT' && options.page !== 1;
      throw lacksPage ? new QuoinError('NOT_FOUND', `${file} has no page ${options.page}`) : error;
    });
  });

export async function describeDzi(engine: Engine, job: PyramidJob): Promise<string> {
  return (await pyramidToServe(engine, job)).descriptor();
}

export async function drawDzi(engine: Engine, job: PyramidJob & { tile: [number, number, number] }): Promise<Buffer> {
  return (await pyramidToServe(engine, job)).tile(...job.tile);
}

export async function describeIiif(engine: Engine, job: PyramidJob & { id: string }): Promise<string> {
  return iiifInformation(await pyramidToServe(engine, job), job.id);
}

export async function drawIiif(
  engine: Engine,
  job: PyramidJob & { request: IiifRequest },
): Promise<{ data: Buffer; format: TileFormat }> {
  return iiifImage(await pyramidToServe(engine, job), job.request);
}

export async function cutRegion(
  engine: Engine,
  job: PyramidJob & { output: string; region: PyramidRegion },
): Promise<Warning[]> {
  const pyramid = await pyramidToCut(engine, job);
  await pyramid.cut(job.output, job.region);
  return pyramid.warnings;
}

export async function finishPyramid(
  engine: Engine,
  job: PyramidJob & { output: string; viewer?: boolean },
): Promise<Warning[]> {
  const pyramid = await pyramidToCut(engine, job);
  await pyramid.finish(job.output, { viewer: job.viewer });
  return pyramid.warnings;
}
