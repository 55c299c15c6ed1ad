import { realpath, stat } from 'node:fs/promises';
import path from 'node:path';
import type { PyramidOptions } from '../../render/index.js';
import { QuoinError } from '../../src/base/errors.js';
import type { PyramidJob } from '../jobs/pyramid-jobs.js';

/**
 * The file that an identifier such as `plans/a.pdf;2` names. `root` is a real path. What lies outside it, or has a
 * hidden name, is answered as if it did not exist.
 */
export async function findSource(root: string | undefined, id: string, options: PyramidOptions): Promise<PyramidJob> {
  if (root === undefined) throw new QuoinError('NOT_FOUND', 'This server has no tiles; start it with --root');
  const [, name, page = '1'] = /^(.*?)(?:;(\d{1,9}))?$/s.exec(id)!;
  const isHidden = (relative: string): boolean => relative.split(/[/\\]/).some((part) => part.startsWith('.'));
  // Systems differ in how they spell accents.
  for (const spelling of isHidden(name) ? [] : new Set([name, name.normalize('NFC'), name.normalize('NFD')])) {
    const file = await realpath(path.join(root, spelling)).catch(() => '');
    const stats = file.startsWith(path.join(root, path.sep)) ? await stat(file) : undefined;
    if (stats?.isFile())
      return { file, options: { ...options, page: Number(page) }, stamp: `${stats.size}-${stats.mtimeMs}` };
  }
  throw new QuoinError('NOT_FOUND', `There is no file "${name}"`);
}
