import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { QUIETLY, run, scratch } from './shell.mjs';

/** The folder of Node 22's programs: conda-forge's build, or npm's repackaged one on a machine without micromamba. */
function fetchNode22(folder) {
  if (spawnSync('micromamba', ['--version']).status === 0) {
    run('.', ['micromamba', 'create', '-qy', '-p', folder, '--override-channels', '-c', 'conda-forge', 'nodejs=22']);
    return path.join(folder, 'bin');
  }
  run('.', ['npm', 'install', '--prefix', folder, ...QUIETLY, 'node@22']);
  return path.join(folder, 'node_modules/.bin');
}

/** The environment in which `node` is release 22. */
export function installNode22() {
  const folder = path.join(scratch, 'node-22');
  const env = { PATH: fetchNode22(folder) + path.delimiter + process.env.PATH };
  assert.match(run(folder, ['node', '--version'], env), /^v22\./);
  return env;
}
