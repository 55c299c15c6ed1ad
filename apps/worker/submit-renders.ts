import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { fileError } from '../../render/base/file-error.js';
import type { EngineOptions } from '../../render/index.js';
import type { RenderJob } from '../jobs/page-jobs.js';
import type { Renderer } from '../jobs/renderer.js';
import { JOB_VERSION, type QueuedRender } from './job-format.js';
import type { SubmitterSettings } from './redis.js';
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

export async function queueRenderer(settings: SubmitterSettings, engine: EngineOptions): Promise<Renderer> {
  const submitter = await Submitter.open(settings);
  return {
    capacity: JOBS_IN_FLIGHT,
    async render(job) {
      const { picture, warnings } = await submitter.run(await toQueued(job, engine));
      return { data: picture!, warnings };
    },
    close: () => submitter.close(),
  };
}
