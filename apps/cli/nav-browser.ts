// Opens an app in Chromium for `quoin nav --browser`.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, BrowserType } from 'playwright-core';
import { messageOf, QuoinError } from '../../src/base/errors.js';
import { pressInApp, surveyApp } from '../reports/running-app.js';
import type { Subject, SubjectOptions } from './nav-subjects.js';
import type { PageFlags } from './page-flags.js';

const PROGRAMS = ['chromium', 'chromium-browser', 'google-chrome'];
const ITEMS = 'a[href],button,input,select,textarea,iframe,[tabindex]';
/** In milliseconds: how long an app may take, once it has loaded, to fetch its data and to draw its first item. */
const START_UP = 5000;

/** The project's own copy comes first, since Quoin may be installed globally. */
function loadChromium(): BrowserType {
  for (const base of [path.resolve('package.json'), import.meta.url]) {
    try {
      return createRequire(base)('playwright-core').chromium;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error;
    }
  }
  throw new QuoinError('NOT_FOUND', '--browser needs playwright-core: run npm install --save-dev playwright-core');
}

async function launch(): Promise<Browser> {
  const chromium = loadChromium();
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const installed = PROGRAMS.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? [chromium.executablePath(), ...installed].find(existsSync);
  if (!executablePath || !existsSync(executablePath))
    throw new QuoinError(
      'NOT_FOUND',
      'There is no Chromium: set CHROMIUM to one, or run npx playwright-core install chromium',
    );
  return chromium.launch({ executablePath });
}

function urlOf(input: string): string {
  if (/^(https?|file):/i.test(input)) return input;
  if (!existsSync(input)) throw new QuoinError('NOT_FOUND', `--browser takes a URL or a file, and ${input} is neither`);
  return pathToFileURL(input).href;
}

export async function withApp(
  input: string,
  flags: PageFlags & SubjectOptions,
  use: (app: Subject) => Promise<void>,
): Promise<void> {
  const { width = 1280, height = 720, scale, colorScheme, timeout, from, strategy, explain } = flags;
  const url = urlOf(input);
  const browser = await launch();
  try {
    const page = await browser.newPage({ viewport: { width, height }, deviceScaleFactor: scale, colorScheme });
    const response = await page.goto(url, { timeout }).catch((cause) => {
      throw new QuoinError('IO_ERROR', `Cannot open ${url}: ${messageOf(cause).split('\n')[0]}`, { cause });
    });
    if (response && response.status() >= 400) throw new QuoinError('IO_ERROR', `${url} answered ${response.status()}`);
    // An app that never rests is audited as it is, and one without items is reported by the audit.
    await Promise.allSettled([
      page.waitForLoadState('networkidle', { timeout: START_UP }),
      page.waitForSelector(ITEMS, { state: 'attached', timeout: START_UP }),
    ]);
    await use({
      press: (keys) => pressInApp(page, { from, strategy }, keys, explain),
      survey: () => surveyApp(page, { from, strategy }),
    });
  } finally {
    await browser.close();
  }
}
