import { existsSync } from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { ensureSystemPackages } from '../../scripts/system-packages.mjs';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

function findOnPath() {
  const folders = process.env.PATH.split(path.delimiter);
  return NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name))).find((file) => existsSync(file));
}

/** `$CHROMIUM`, else the one on the PATH, else Debian's, which is installed now. */
export function chromiumPath() {
  if (process.env.CHROMIUM) return process.env.CHROMIUM;
  if (!findOnPath()) ensureSystemPackages(['chromium']);
  return findOnPath();
}

export function launchChromium({ args = [], env } = {}) {
  return chromium.launch({
    executablePath: chromiumPath(),
    args: ['--disable-gpu', '--disable-quic', '--font-render-hinting=none', '--disable-lcd-text', ...args],
    env,
  });
}
