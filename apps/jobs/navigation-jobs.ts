// Each job brings its whole session and returns the next state. What a process keeps between them is only a cache.
import type { Engine, Page, Warning } from '../../render/index.js';
import { QuoinError } from '../../src/base/errors.js';
import { LruCache } from '../../src/base/lru-cache.js';
import { type Audit, audit } from '../../src/navigation/audit.js';
import type { FocusState } from '../../src/navigation/formats.js';
import { checkChoice, DIRECTIONS, type Key } from '../../src/navigation/keys.js';
import { FocusNavigator } from '../../src/navigation/navigator.js';
import type { Screen } from '../../src/navigation/screen.js';
import type { StrategyName } from '../../src/navigation/strategies.js';
import { drawMap } from '../cli/nav-map.js';
import { type NamedMove, pageSubject } from '../cli/nav-subjects.js';
import { boxesOf, type BoxSummary, layersOf, type LayerSummary } from '../reports.js';
import { afterMove, focusOn, NO_FOCUS, type PageFocus, restoreFocus } from './page-focus.js';
import { type PageJob, type Picture, pictureOf, type PictureOptions } from './page-jobs.js';

export interface PageSession {
  /** Names the page in caches. */
  readonly key: string;
  readonly page: PageJob<{ strategy?: StrategyName }>;
  readonly state?: PageFocus;
}

export interface RectsSession {
  readonly screen: Screen;
  readonly state?: FocusState;
}

export type SessionData = PageSession | RectsSession;
type State = PageFocus | FocusState;

interface OpenPage {
  readonly page: Page;
  state: PageFocus;
}

/** A laid-out page takes some hundred times its markup, so the cache counts markup, and no page as less than this. */
const SMALL_PAGE = 16_384;
const CACHED_MARKUP = 64 * SMALL_PAGE;
const openPages = new LruCache<string, OpenPage>(CACHED_MARKUP, ({ page }) => page.close());

async function onPage<Result>(
  engine: Engine,
  { key, page: { source, options }, state = NO_FOCUS }: PageSession,
  use: (open: OpenPage) => Result | Promise<Result>,
): Promise<Result> {
  let open = openPages.get(key);
  if (!open) {
    open = { page: await engine.open(source, options), state: NO_FOCUS };
    const length = 'html' in source ? source.html.length : 0;
    openPages.set(key, open, Math.min(CACHED_MARKUP, Math.max(SMALL_PAGE, length)));
  }
  try {
    open.state = restoreFocus(open.page, open.state, state);
    return await use(open);
  } catch (error) {
    // Its state is no longer known.
    openPages.delete(key);
    throw error;
  }
}

function navigatorOf({ screen, state }: RectsSession): FocusNavigator {
  const navigator = new FocusNavigator(screen);
  if (state) navigator.load(state);
  return navigator;
}

/** Opens a session, or gives one new content. Focus stays where it was if it can, unless `focus` names a place. */
export async function settleSession(
  engine: Engine,
  { session, earlier, focus }: { session: SessionData; earlier?: SessionData; focus?: string },
): Promise<{ state: State; warnings: Warning[] }> {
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
  { session, key, explains }: { session: SessionData; key: Key; explains: boolean },
): Promise<{ move: NamedMove; state: State }> {
  if ('screen' in session) {
    const navigator = navigatorOf(session);
    return { move: explains ? navigator.explain(key) : navigator.move(key), state: navigator.save() };
  }
  if (explains) checkChoice('key', key, DIRECTIONS);
  return onPage(engine, session, (open) => {
    const move = pageSubject(open.page, session.page.options).press(key, explains);
    return { move, state: (open.state = afterMove(open.state, move)) };
  });
}

const auditRects = ({ screen, state }: RectsSession): Audit<string> =>
  audit(screen, { from: state?.focused ?? undefined });

export async function auditSession(engine: Engine, session: SessionData): Promise<Audit<string>> {
  if ('screen' in session) return auditRects(session);
  return onPage(engine, session, ({ page }) => pageSubject(page, session.page.options).audit().report);
}

export async function mapSession(engine: Engine, session: SessionData): Promise<Picture> {
  const data = await ('screen' in session
    ? drawMap(engine, auditRects(session), new Map(session.screen.items.map((item) => [item.id, item])), undefined)
    : onPage(engine, session, ({ page }) => {
        const { report, rects } = pageSubject(page, session.page.options).audit();
        return drawMap(engine, report, rects, page);
      }));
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
