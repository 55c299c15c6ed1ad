import { type PyramidOptions, type TileSettings, tileSettings, type TileSource } from './options.js';
import { Input } from './sources/input.js';
import { openDocument } from './sources/open.js';
import type { SourceDocument, TileHost } from './sources/source.js';

/** An input that is open, with what was asked of it. */
export interface Job {
  readonly input: Input;
  readonly document: SourceDocument;
  readonly options: PyramidOptions;
  readonly settings: TileSettings;
  readonly host: TileHost;
}

export async function openJob(source: TileSource, options: PyramidOptions, host: TileHost): Promise<Job> {
  const settings = tileSettings(options);
  const input = await Input.of(source);
  return { input, options, settings, host, document: await openDocument(input, options, host) };
}
