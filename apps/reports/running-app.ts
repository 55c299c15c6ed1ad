// Audits an app that runs in a Playwright page.
import { carriedFile } from '../../render/base/carried.js';
import { type ErrorCode, QuoinError } from '../../src/base/errors.js';
import type { Key } from '../../src/navigation/keys.js';
import type { ProbeOptions } from '../../src/navigation/running-app/findings.js';
import type { Probe } from '../../src/navigation/running-app/probe.js';
import type { NamedMove, Survey } from './navigation.js';
import type { PlaywrightPage } from './playwright-page.js';

type Method = 'audit' | 'play';
type Answer<Name extends Method> = Awaited<ReturnType<Probe[Name]>>;

/** The probe goes in as an expression, which no content security policy stops. */
async function ask<Name extends Method>(
  page: PlaywrightPage,
  options: ProbeOptions,
  method: Name,
  ...input: Parameters<Probe[Name]>
): Promise<Answer<Name>> {
  const script = carriedFile('app-probe.js').toString();
  // After a real key, focus that a script moves matches `:focus-visible`.
  await page.keyboard.press('Shift');
  const { answer, code, message } = (await page.evaluate(`(async () => {
    ${script}
    let probe;
    try {
      probe = new QuoinProbe.Probe(${JSON.stringify(options)});
      return { answer: await probe.${method}(...${JSON.stringify(input)}) };
    } catch (error) {
      return { code: error.name === 'QuoinError' ? error.code : 'INVALID_INPUT', message: error.message };
    } finally {
      probe?.close();
    }
  })()`)) as { answer: Answer<Name>; code?: ErrorCode; message: string };
  if (code) throw new QuoinError(code, message);
  return answer;
}

export async function surveyApp(
  page: PlaywrightPage,
  options: ProbeOptions,
): Promise<Survey & Pick<Answer<'audit'>, 'report'>> {
  const png = await page.screenshot({ fullPage: true, scale: 'css' });
  const { report, rects } = await ask(page, options, 'audit');
  if (report.targets.length === 0) throw new QuoinError('INVALID_INPUT', 'Nothing on this screen can take focus');
  return { report, rects: new Map(rects), screenshot: png };
}

export async function pressInApp(
  page: PlaywrightPage,
  options: ProbeOptions,
  keys: Key[],
  explains = false,
): Promise<NamedMove[]> {
  return (await ask(page, options, 'play', keys, explains)) as NamedMove[];
}
