// A navigation session as plain data: the server keeps it, and sends it with each job.
import type { FocusState } from '../../src/navigation/formats.js';
import type { Screen } from '../../src/navigation/screen.js';
import type { PageRules } from '../reports/navigation.js';
import type { PageFocus } from './page-focus.js';
import type { PageJob } from './page-jobs.js';

export interface PageSession {
  /** Names the page in caches. */
  readonly key: string;
  readonly page: PageJob<PageRules>;
  readonly state?: PageFocus;
}

export interface RectsSession {
  readonly screen: Screen;
  readonly state?: FocusState;
}

export type SessionData = PageSession | RectsSession;
export type SessionState = PageFocus | FocusState;
