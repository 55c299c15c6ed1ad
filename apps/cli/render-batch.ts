// `quoin render` for many pages, on all cores or on the workers of a queue.
import { mkdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { fileError } from '../../render/base/file-error.js';
import type { Warning } from '../../render/index.js';
import { QuoinError } from '../../src/base/errors.js';
import { poolRenderer, type Renderer } from '../jobs/renderer.js';
import type { SubmitterSettings } from '../worker/redis.js';
import { entriesOf, type Entry, fileTask } from './batch-jobs.js';
import { writeOutput } from './output.js';
import { engineOptionsOf } from './page-flags.js';
import { ProgressBar } from './progress.js';
import { endsInSlash, formatNamedBy, isJobList, type RenderFlags } from './render-flags.js';
import { describeWarning, printWarnings } from './warnings.js';

async function openRenderer(flags: RenderFlags, queue?: SubmitterSettings): Promise<Renderer> {
  const { processes, maxMemory } = flags;
  const engine = engineOptionsOf(flags);
  if (!queue) return poolRenderer({ processes, maxMemory, engine });
  const { queueRenderer } = await import('../worker/submit-renders.js');
  return queueRenderer(queue, engine);
}

async function checkUsage(inputs: string[], flags: RenderFlags): Promise<void> {
  const { output = '.' } = flags;
  const existing = await stat(output).catch(() => undefined);
  const isFile = existing ? !existing.isDirectory() : formatNamedBy(output) && !endsInSlash(output);
  if (output === '-' || isFile)
    throw new QuoinError('INVALID_ARGUMENT', `For many pictures, -o must be a folder, not ${output}`);
  if (inputs.includes('-') && !isJobList('-', flags))
    throw new QuoinError('INVALID_ARGUMENT', 'A page from standard input needs -o to name its picture');
}

/** Only of files: what comes through a pipe can be read once. */
async function countEntries(inputs: string[], flags: RenderFlags): Promise<number> {
  let count = 0;
  for (const input of inputs) {
    if (!isJobList(input, flags)) count++;
    else if (input !== '-' && (await stat(input).catch(() => undefined))?.isFile())
      for (const entries = entriesOf([input], flags); !(await entries.next()).done;) count++;
  }
  return count;
}

class Batch {
  started = 0;
  done = 0;
  failed = 0;
  readonly bar = new ProgressBar();
  private readonly labelsByOutput = new Map<string, string>();

  constructor(
    private readonly renderer: Renderer,
    private readonly expected: number,
    private readonly quiet: boolean,
  ) {}

  /** Several calls share one iterator, each taking the next entry when it is free. */
  async work(entries: AsyncIterable<Entry>): Promise<void> {
    for await (const entry of entries) {
      this.started++;
      try {
        const warnings = await this.draw(entry);
        if (!this.quiet) for (const warning of warnings) this.tell(`${entry.label}: ${describeWarning(warning)}`);
      } catch (error) {
        if (!(error instanceof QuoinError)) throw error;
        this.failed++;
        this.tell(`quoin: ${entry.label}: ${error.message}`);
      }
      this.done++;
      if (!this.quiet) this.bar.update(this.done, Math.max(this.expected, this.started), 'Rendering');
    }
  }

  private async draw({ label, read }: Entry): Promise<Warning[]> {
    const { job, output } = await read();
    if ('file' in job.source && path.resolve(job.source.file) === output)
      throw new QuoinError('OUTPUT_EXISTS', `The picture would replace its own page, ${output}`);
    const rival = this.labelsByOutput.get(output);
    if (rival) throw new QuoinError('OUTPUT_EXISTS', `${output} is the output of ${rival} too`);
    this.labelsByOutput.set(output, label);
    const { data, warnings } = await this.renderer.render(job);
    await mkdir(path.dirname(output), { recursive: true }).catch((error) => {
      throw fileError(error, 'write', output);
    });
    await writeOutput(output, data);
    return warnings;
  }

  private tell(message: string): void {
    this.bar.clear();
    console.error(message);
  }
}

export async function renderBatch(inputs: string[], flags: RenderFlags, queue?: SubmitterSettings): Promise<void> {
  await checkUsage(inputs, flags);
  const expected = process.stderr.isTTY ? await countEntries(inputs, flags) : 0;
  const renderer = await openRenderer(flags, queue);
  const batch = new Batch(renderer, expected, flags.quiet ?? false);
  const entries = entriesOf(inputs, flags);
  try {
    await Promise.all(Array.from({ length: renderer.capacity }, () => batch.work(entries)));
  } finally {
    batch.bar.clear();
    await renderer.close();
  }
  const { done, failed } = batch;
  if (done === 0) throw new QuoinError('INVALID_INPUT', 'The input holds no job');
  if (failed > 0) process.exitCode = 1;
  if (failed > 0 || !flags.quiet) console.error(`${done - failed} rendered${failed > 0 ? `, ${failed} failed` : ''}`);
}

export async function renderOneByQueue(
  input: string,
  output: string,
  flags: RenderFlags,
  queue: SubmitterSettings,
): Promise<void> {
  const { job } = await fileTask(input, output, flags);
  const renderer = await openRenderer(flags, queue);
  const { data, warnings } = await renderer.render(job).finally(() => renderer.close());
  await writeOutput(output, data);
  if (!flags.quiet) printWarnings(warnings);
}
