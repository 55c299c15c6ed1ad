// All that a pool's process can be asked to do. Inputs and results are plain data.
import * as navigationJobs from './navigation-jobs.js';
import * as pyramidJobs from './pyramid-jobs.js';
import type { Engine, EngineOptions, ErrorCode } from '../../render/index.js';
import { layers, layout, render } from './page-jobs.js';

export const JOBS = { render, layout, layers, ...navigationJobs, ...pyramidJobs } satisfies Record<
  string,
  (engine: Engine, input: never) => Promise<unknown>
>;

export type JobName = keyof typeof JOBS;
export type InputOf<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[1];
export type ResultOf<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;

export interface JobCall {
  readonly name: JobName;
  readonly input: unknown;
  readonly engine: EngineOptions;
}

export type Outcome = { readonly result: unknown } | { readonly code: ErrorCode; readonly message: string };
