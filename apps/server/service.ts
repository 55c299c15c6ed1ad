import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { FastifyBaseLogger, FastifyInstance, FastifyReply, FastifyTypeProvider } from 'fastify';
import type { Static, TObject, TSchema } from 'typebox';
import { limitsWith } from '../../render/base/limit-options.js';
import type { EngineOptions, Limits, NetworkOptions } from '../../render/index.js';
import { QuoinError } from '../../src/base/errors.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import type { InputOf, JobName, ResultOf } from '../jobs/jobs.js';
import type { PageJob } from '../jobs/page-jobs.js';
import { JobPool } from '../jobs/pool.js';
import type { PAGE_FIELDS } from '../jobs/schemas.js';
import { Refusal } from './errors.js';
import { UnsentReplies } from './unsent-replies.js';

export interface ServerSettings {
  readonly host: string;
  readonly port: number;
  readonly token?: string;
  readonly publicUrl?: string;
  readonly root?: string;
  readonly network?: NetworkOptions;
  readonly engine: EngineOptions;
  readonly dpi?: number;
  readonly processes?: number;
  readonly maxMemory?: number;
  readonly timeout: number;
  readonly maxQueue: number;
  readonly maxBody: number;
  readonly maxUnsent: number;
  readonly requestTimeout: number;
  readonly sendTimeout: number;
  readonly maxSessions: number;
  readonly sessionMemory: number;
  readonly sessionTimeout: number;
}

interface SchemaTypes extends FastifyTypeProvider {
  validator: this['schema'] extends TSchema ? Static<this['schema']> : unknown;
}

export type App = FastifyInstance<Server, IncomingMessage, ServerResponse, FastifyBaseLogger, SchemaTypes>;
type PageBody = Static<TObject<typeof PAGE_FIELDS>> & { readonly html: string };

/** The queue is also full once its bodies come to this many of the largest. */
const QUEUED_BODIES = 16;

/** What the routes share: the settings, and the way into the pool. */
export class Service {
  readonly pool: JobPool;
  readonly unsent: UnsentReplies;
  private readonly limits: Limits;
  private queuedBytes = 0;

  constructor(readonly settings: ServerSettings) {
    this.limits = limitsWith(DEFAULT_LIMITS, settings.engine.limits);
    this.pool = new JobPool(settings);
    this.unsent = new UnsentReplies(this.pool, settings);
  }

  /** A posted page has the server's rights, and at most its limits. */
  pageJob<Body extends PageBody>({ html, ...options }: Body): PageJob<Omit<Body, 'html'>> {
    const { root, network } = this.settings;
    for (const [name, most] of Object.entries(this.limits)) {
      if (Number(options.limits?.[name]) > most)
        throw new QuoinError('INVALID_ARGUMENT', `limits.${name} can be at most ${most} on this server`);
    }
    return { source: { html }, options: { ...options, root, network } };
  }

  async run<Name extends JobName>(
    reply: FastifyReply,
    name: Name,
    input: InputOf<Name>,
    affinity?: number,
  ): Promise<ResultOf<Name>> {
    const { pool, settings, unsent } = this;
    const isFull = pool.running + pool.waiting + unsent.count >= pool.size + settings.maxQueue;
    if (isFull || unsent.isBlocking || this.queuedBytes >= QUEUED_BODIES * settings.maxBody)
      throw new Refusal('BUSY', 'The queue is full; try again soon');
    const hangUp = new AbortController();
    reply.raw.once('close', () => reply.raw.writableEnded || hangUp.abort());
    const bytes = reply.request.bodyBytes ?? 0;
    this.queuedBytes += bytes;
    try {
      return await pool.run(name, input, { signal: hangUp.signal, affinity });
    } finally {
      this.queuedBytes -= bytes;
    }
  }
}
