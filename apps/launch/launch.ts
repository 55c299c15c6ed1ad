// Starts our own processes from dist/program.js. This is bundled as CommonJS, which Node starts sooner than a module.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { CachedScript } from './cached-script.js';
import type * as Program from './program.js';

type Wrapper = (module: { exports: unknown }, load: NodeJS.Require, url: string) => void;

export function launch(): { program: typeof Program; storeCode: () => void } {
  const file = path.join(__dirname, 'program.js');
  const script = new CachedScript(file);
  const module = { exports: {} as typeof Program };
  (script.run() as Wrapper)(module, require, pathToFileURL(file).href);
  return { program: module.exports, storeCode: () => script.storeCode() };
}
