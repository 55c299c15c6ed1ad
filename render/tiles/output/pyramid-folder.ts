import { existsSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { QuoinError } from '../../../src/base/errors.js';
import { type Places, placesOf, TILE_FOLDER_ENTRY } from '../layouts.js';
import type { TileLayout } from '../options.js';
import { makeFolder, remove, wholeFileWriter, writing } from './files.js';

/** Of `state.json`, the pieces, and the blocks that they stand for. A change to any of them needs a migration. */
export const STATE_VERSION = 1;

interface State {
  readonly version: number;
  /** The input and the settings. Only a run with the same ones may carry on. */
  readonly identity: object;
  /** The new files gather in the state folder, so that the output they replace stays whole until the end. */
  readonly replacing: boolean;
  /** Set while other pages of the same run are not. */
  readonly finished: boolean;
}

const entriesOf = (folder: string): string[] => (existsSync(folder) ? writing(folder, () => readdirSync(folder)) : []);

/** The absolute path that a pyramid's files are named after. */
export function stemOf(output: string, layout: TileLayout): string {
  return path.resolve(layout === 'dzi' ? output.replace(/\.dzi$/i, '') : output);
}

/** A pyramid on disk, and beside it the folder `NAME.unfinished` for as long as it is that. */
export class PyramidFolder {
  readonly name: string;
  readonly places: Places;
  readonly stateFolder: string;
  private readonly parent: string;
  private readonly stateFile: string;
  private readonly writeWhole: ReturnType<typeof wholeFileWriter>;
  private state: State | undefined;

  constructor(output: string, layout: TileLayout) {
    const target = stemOf(output, layout);
    this.parent = path.dirname(target);
    this.name = path.basename(target);
    this.places = placesOf(layout, this.name);
    this.stateFolder = `${target}.unfinished`;
    this.stateFile = path.join(this.stateFolder, 'state.json');
    this.writeWhole = wholeFileWriter(this.stateFolder);
  }

  get descriptorFile(): string {
    return path.join(this.parent, this.places.descriptor);
  }

  get isFinished(): boolean {
    return (this.state?.finished ?? !existsSync(this.stateFile)) && existsSync(this.descriptorFile);
  }

  /** Throws where there is output that is neither to be resumed nor replaced. */
  checkFree(force: boolean | undefined): void {
    if (force || existsSync(this.stateFile)) return;
    const [existing] = this.filesIn(this.parent);
    if (existing)
      throw new QuoinError('OUTPUT_EXISTS', `${path.join(this.parent, existing)} exists; use force to replace it`);
  }

  /** Takes up the unfinished pyramid, if there is one with this identity. Another one is an error unless `force`. */
  resume(identity: object, force?: boolean): boolean {
    if (!existsSync(this.stateFile)) return false;
    const state = readState(this.stateFile);
    if (state?.version === STATE_VERSION && isDeepStrictEqual(state.identity, identity)) {
      this.state = state;
      return true;
    }
    if (force) return false;
    const why =
      state?.version === STATE_VERSION ? 'of another input or other options' : 'that this version of Quoin cannot read';
    throw new QuoinError(
      'OUTPUT_EXISTS',
      `${this.stateFolder} holds an unfinished pyramid ${why}; use force to start again`,
    );
  }

  start(identity: object): void {
    remove(this.stateFolder);
    makeFolder(this.stateFolder);
    this.saveState({
      version: STATE_VERSION,
      identity,
      replacing: this.filesIn(this.parent).length > 0,
      finished: false,
    });
  }

  /** `file` is one of `places`, or within the tile folder. */
  write(file: string, data: Uint8Array | string): void {
    this.writeWhole(path.join(this.state?.replacing ? this.stagingFolder : this.parent, file), data);
  }

  /** Puts the descriptor in place, last of all. */
  finish(descriptor: string): void {
    if (!this.state) return;
    if (this.state.replacing) this.replaceOldOutput();
    this.writeWhole(this.descriptorFile, descriptor);
    this.saveState({ ...this.state, finished: true });
  }

  removeState(): void {
    remove(this.stateFile);
    remove(this.stateFolder);
  }

  /** Takes back all that was written since `start`. */
  discard(): void {
    if (!this.state?.replacing) {
      for (const file of this.filesIn(this.parent)) remove(path.join(this.parent, file));
      const tileFolder = path.join(this.parent, this.places.tileFolder);
      if (entriesOf(tileFolder).length === 0) remove(tileFolder);
    }
    this.removeState();
  }

  private get stagingFolder(): string {
    return path.join(this.stateFolder, 'new');
  }

  private replaceOldOutput(): void {
    // Should this be cut short, the new files are in two places; without pieces, the next run cuts them all again.
    remove(path.join(this.stateFolder, 'pieces'));
    for (const file of this.filesIn(this.parent)) remove(path.join(this.parent, file));
    makeFolder(path.join(this.parent, this.places.tileFolder));
    for (const file of this.filesIn(this.stagingFolder)) {
      writing(file, () => renameSync(path.join(this.stagingFolder, file), path.join(this.parent, file)));
    }
  }

  /** What there is of a pyramid of this name in `root`, the descriptor first. */
  private filesIn(root: string): string[] {
    const { descriptor, viewer, tileFolder } = this.places;
    const entries = entriesOf(path.join(root, tileFolder)).filter((entry) => TILE_FOLDER_ENTRY.test(entry));
    const singles = [descriptor, viewer].filter((file) => existsSync(path.join(root, file)));
    return [...new Set([...singles, ...entries.map((entry) => `${tileFolder}/${entry}`)])];
  }

  private saveState(state: State): void {
    this.writeWhole(this.stateFile, `${JSON.stringify(state, undefined, 2)}\n`);
    this.state = state;
  }
}

function readState(file: string): State | undefined {
  try {
    return JSON.parse(readFileSync(file, 'utf8')) as State;
  } catch {
    return undefined;
  }
}
