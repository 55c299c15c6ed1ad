// Each job brings its whole session and returns the next state.
import type { Engine, Warning } from '../../render/index.js';
import { QuoinError } from '../../src/base/errors.js';
import type { Audit } from '../../src/navigation/audit.js';
import { checkChoice, DIRECTIONS, type Key } from '../../src/navigation/keys.js';
import { FocusNavigator } from '../../src/navigation/navigator.js';
import { boxesOf, type BoxSummary } from '../reports/boxes.js';
import { layersOf, type LayerSummary } from '../reports/layers.js';
import { drawMap } from '../reports/navigation-map.js';
import {
  type NamedMove,
  type PageRules,
  pressOnPage,
  type Survey,
  surveyPage,
  surveyRects,
} from '../reports/navigation.js';
import { afterMove, focusOn } from './page-focus.js';
import { type Picture, pictureOf, type PictureOptions } from './page-jobs.js';
import { onPage } from './session-pages.js';
import type { PageSession, RectsSession, SessionData, SessionState } from './session.js';

const rulesOf = ({ page: { options } }: PageSession): PageRules => ({
  strategy: options.strategy,
  rules: options.rules,
});

function navigatorOf({ screen, state }: RectsSession): FocusNavigator {
  const navigator = new FocusNavigator(screen);
  if (state) navigator.load(state);
  return navigator;
}

/** Opens a session, or gives one new content. Focus stays where it was if it can, unless `focus` names a place. */
export async function settleSession(
  engine: Engine,
  { session, earlier, focus }: { session: SessionData; earlier?: SessionData; focus?: string },
): Promise<{ state: SessionState; warnings: Warning[] }> {
  if (earlier && 'page' in earlier !== 'page' in session)
    throw new QuoinError('INVALID_ARGUMENT', 'A session cannot change between html and items');
  if ('page' in session) {
    return onPage(engine, { ...session, state: (earlier as PageSession | undefined)?.state }, (open) => {
      if (focus !== undefined) open.state = focusOn(open.page, open.state, focus);
      return { state: open.state, warnings: open.page.warnings };
    });
  }
  const navigator = navigatorOf((earlier as RectsSession | undefined) ?? session);
  if (earlier) navigator.update(session.screen);
  if (focus !== undefined) navigator.focus(focus);
  return { state: navigator.save(), warnings: [] };
}

/** To explain a key is to press it, and not to keep the state. */
export async function pressKey(
  engine: Engine,
  { session, key, explain }: { session: SessionData; key: Key; explain: boolean },
): Promise<{ move: NamedMove; state: SessionState }> {
  if ('screen' in session) {
    const navigator = navigatorOf(session);
    return { move: explain ? navigator.explain(key) : navigator.move(key), state: navigator.save() };
  }
  if (explain) checkChoice('key', key, DIRECTIONS);
  return onPage(engine, session, (open) => {
    const move = pressOnPage(open.page, key, { ...rulesOf(session), explain });
    open.state = afterMove(open.page, open.state, move);
    return { move, state: open.state };
  });
}

async function onSurvey<Result>(
  engine: Engine,
  session: SessionData,
  use: (survey: Survey) => Result | Promise<Result>,
): Promise<Result> {
  if ('screen' in session) return use(surveyRects(session.screen, session.state?.focused ?? undefined));
  return onPage(engine, session, ({ page }) => use(surveyPage(page, rulesOf(session))));
}

export function auditSession(engine: Engine, session: SessionData): Promise<Audit<string>> {
  return onSurvey(engine, session, ({ report }) => report);
}

export async function mapSession(engine: Engine, session: SessionData): Promise<Picture> {
  const data = await onSurvey(engine, session, (survey) => drawMap(engine, survey));
  // From the PNG's header.
  return { data, width: data.readUInt32BE(16), height: data.readUInt32BE(20) };
}

/** Plain rects have no picture but their map. */
export function drawSession(
  engine: Engine,
  { session, options }: { session: SessionData; options: PictureOptions },
): Promise<Picture> {
  if ('page' in session) return onPage(engine, session, ({ page }) => pictureOf(page, options));
  checkChoice('The format of a picture of items', options.format ?? 'png', ['png']);
  return mapSession(engine, session);
}

export function sessionBoxes(engine: Engine, session: PageSession): Promise<{ boxes: BoxSummary[] }> {
  return onPage(engine, session, ({ page }) => ({ boxes: boxesOf(page) }));
}

export function sessionLayers(engine: Engine, session: PageSession): Promise<{ layers: LayerSummary[] }> {
  return onPage(engine, session, ({ page }) => ({ layers: layersOf(page, {}) }));
}
