import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { EngineOptions } from '../../render/index.js';
import { fileError } from '../../render/base/file-error.js';
import { QuoinError } from '../../src/base/errors.js';
import type { RenderJob } from '../jobs/page-jobs.js';
import type { Renderer } from '../jobs/renderer.js';
import { JOB_VERSION, pictureKey, type QueuedRender } from './job-format.js';
import type { QueueAddress } from './redis.js';
import { Submitter } from './submitter.js';

/** Enough for many workers, and a bound on what one submitter puts into Redis. */
const JOBS_IN_FLIGHT = 128;

/** The page travels in the job, so one that links no file needs no shared storage. */
async function toQueued({ source, options }: RenderJob, engine: EngineOptions): Promise<QueuedRender> {
  const file = 'file' in source ? path.resolve(source.file) : undefined;
  const html =
    'html' in source
      ? source.html
      : await readFile(source.file).catch((error) => Promise.reject(fileError(error, 'read', source.file)));
  return {
    version: JOB_VERSION,
    kind: 'render',
    source: typeof html === 'string' ? { html } : { base64: Buffer.from(html).toString('base64') },
    options: {
      ...options,
      root: options.root === undefined ? file && path.dirname(file) : path.resolve(options.root),
      baseUrl: file && pathToFileURL(file).href,
      network: options.network ? { hosts: [...options.network.hosts] } : undefined,
      limits: { ...engine.limits, ...options.limits },
    },
    fonts: engine.fonts?.map((font) => path.resolve(String(font))),
    systemFonts: engine.systemFonts,
  };
}

export async function queueRenderer(address: QueueAddress, engine: EngineOptions): Promise<Renderer> {
  const submitter = await Submitter.open(address);
  return {
    capacity: JOBS_IN_FLIGHT,
    async render(job) {
      const { id, warnings } = await submitter.run(await toQueued(job, engine));
      const data = await submitter.redis.getdelBuffer(pictureKey(address.queue, id)).catch(() => null);
      if (!data) throw new QuoinError('IO_ERROR', 'The picture could not be fetched from Redis');
      return { data, warnings };
    },
    close: () => submitter.close(),
  };
}
