// The pages of sessions that this process has open. It is only a cache: any process can take any session up.
import type { Engine, Page } from '../../render/index.js';
import { LruCache } from '../../src/base/lru-cache.js';
import { NO_FOCUS, type PageFocus, restoreFocus } from './page-focus.js';
import type { PageSession } from './session.js';

interface OpenPage {
  readonly page: Page;
  state: PageFocus;
}

/** A laid-out page takes some hundred times its markup, so the cache counts markup, and no page as less than this. */
const SMALL_PAGE = 16_384;
const CACHED_MARKUP = 64 * SMALL_PAGE;
const openPages = new LruCache<string, OpenPage>(CACHED_MARKUP, ({ page }) => page.close());

/** Gives `use` the session's page, focused and scrolled as its state says. */
export async function onPage<Result>(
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
