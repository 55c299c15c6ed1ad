import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';

const succeeds = (command, ...args) => spawnSync(command, args, { stdio: 'ignore' }).status === 0;

/** A package counts as installed where one of these runs, whatever installed it. */
const PROGRAMS = {
  chromium: ['chromium', 'chromium-browser', 'google-chrome'],
  'poppler-utils': ['pdftoppm'],
  'redis-server': ['redis-server'],
  unzip: ['unzip'],
};

const isOnPath = (program) =>
  process.env.PATH.split(path.delimiter).some((folder) => existsSync(path.join(folder, program)));

function isInstalled(name) {
  if (PROGRAMS[name]?.some(isOnPath)) return true;
  const { stdout } = spawnSync('dpkg-query', ['-W', '-f=${db:Status-Status}', name], { encoding: 'utf8' });
  return stdout === 'installed';
}

const hasApt = () => existsSync('/usr/bin/apt-get');

/** What to put before a command to run it as root without a prompt, or undefined where we may not. */
function rootPrefix() {
  if (process.getuid?.() === 0) return [];
  return succeeds('sudo', '-n', 'true') ? ['sudo', '-n'] : undefined;
}

/** Whether it succeeded. */
function aptGet(prefix, ...args) {
  // Test files run side by side, so another one may hold the lock.
  const options = ['-qq', '-o', 'DPkg::Lock::Timeout=600'];
  const [command, ...words] = [...prefix, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', ...options, ...args];
  return spawnSync(command, words, { stdio: ['ignore', 'ignore', 'inherit'] }).status === 0;
}

/** Installs those of the Debian packages that are absent. Throws with the command to run where it may not. */
export function ensureSystemPackages(names) {
  const missing = names.filter((name) => !isInstalled(name));
  if (!missing.length) return;
  if (!hasApt()) throw new Error(`Install your system's equivalent of: ${missing.join(' ')}`);

  const advice = `Run: sudo apt-get update && sudo apt-get install -y ${missing.join(' ')}`;
  const prefix = rootPrefix();
  if (!prefix) throw new Error(`System packages are missing. ${advice}`);

  console.error(`Installing ${missing.join(', ')}…`);
  aptGet(prefix, 'update');
  if (!aptGet(prefix, 'install', '-y', '--no-install-recommends', ...missing))
    throw new Error(`apt-get failed. ${advice}`);
}

/** Installs a program from conda-forge unless it is at hand, and gives the environment in which its name finds it. */
export function ensureCondaProgram(name) {
  if (succeeds('which', name)) return process.env;
  const prefix = path.join(process.env.XDG_CACHE_HOME ?? path.join(homedir(), '.cache'), 'quoin', name);
  if (!existsSync(path.join(prefix, 'bin', name))) {
    console.error(`Installing ${name}…`);
    const args = ['create', '-q', '-y', '-p', prefix, '-c', 'conda-forge', name];
    if (spawnSync('micromamba', args, { stdio: ['ignore', 'ignore', 'inherit'] }).status !== 0)
      throw new Error(`Could not install ${name} with micromamba. Put either of the two on the PATH.`);
  }
  // A Java program must run on the Java that came with it.
  return { ...process.env, JAVA_HOME: undefined, PATH: path.join(prefix, 'bin') + path.delimiter + process.env.PATH };
}
