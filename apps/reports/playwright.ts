// The public `quoin/playwright`.
import { QuoinError } from '../../src/base/errors.js';
import type { AppAudit, ProbeOptions } from '../../src/navigation/running-app/findings.js';
import type { PlaywrightPage } from './playwright-page.js';
import { surveyApp } from './running-app.js';

export type { AppAudit, ProbeOptions as AppAuditOptions };

/** Tries each arrow from each item of the app as it runs. `map` draws the moves over a screenshot, as a PNG. */
export async function auditNavigation(
  page: PlaywrightPage,
  options: ProbeOptions = {},
): Promise<AppAudit & { map(): Promise<Buffer> }> {
  if (typeof page?.evaluate !== 'function' || !page.keyboard)
    throw new QuoinError('INVALID_ARGUMENT', 'auditNavigation takes a Playwright page');
  const survey = await surveyApp(page, options);
  const map = async (): Promise<Buffer> => {
    const [{ createEngine }, { drawMap }] = await Promise.all([
      import('../../render/engine/engine.js'),
      import('./navigation-map.js'),
    ]);
    return drawMap(await createEngine({ systemFonts: false }), survey);
  };
  return { ...survey.report, map };
}
