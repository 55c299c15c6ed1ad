// Which rules a page's arrows follow, and the page as the rules for televisions see it.
import { checkChoice } from '../../navigation/keys.js';
import { isFocusAttribute } from '../../navigation/live/attributes.js';
import { LiveScreen } from '../../navigation/live/live-screen.js';
import { LiveTerrain } from '../../navigation/live/live-terrain.js';
import { Sight } from '../../navigation/live/sight.js';
import type { Strategy } from '../../navigation/strategies.js';
import type { DocumentView } from '../document-view.js';
import { Element } from '../element.js';
import { memoryOf } from '../focus/focus-state.js';
import { focusedElementIn } from './key-targets.js';
import { PageSurface } from './page-surface.js';

export const RULES = ['tv', 'chromium'] as const;
export type RulesName = (typeof RULES)[number];

/** In the page or any of its frames. */
function hasAttribute(view: DocumentView, test: (name: string) => boolean): boolean {
  return view.document.descendants().some((node) => {
    const frame = node.isHtml('iframe') ? view.frameOf(node) : undefined;
    return node.attributes.some(({ name }) => test(name)) || (frame !== undefined && hasAttribute(frame, test));
  });
}

export function sightOf(page: DocumentView): Sight<Element> {
  const screen = new LiveScreen(new PageSurface(page));
  return new Sight(screen, screen.spotOf(focusedElementIn(page)));
}

export function terrainOf(page: DocumentView, strategy: Strategy): LiveTerrain<Element> {
  const memory = memoryOf(page);
  return new LiveTerrain(sightOf(page), strategy, ({ node }) => {
    const item = memory.get(node);
    return item && Element.of(item.node, item.view);
  });
}

/** Chromium knows neither the attributes nor `aria-modal`, so a page that uses them is meant for the adapter. */
export function rulesFor(page: DocumentView, wanted: RulesName | undefined): RulesName {
  if (wanted !== undefined) checkChoice('rules', wanted, RULES);
  if (!page.document.documentElement) return 'chromium';
  if (wanted !== undefined) return wanted;
  if (!hasAttribute(page, (name) => name.startsWith('data-focus-') || name === 'aria-modal')) return 'chromium';
  // Reading the screen also warns of what is mistyped.
  const { scope, screen } = sightOf(page);
  return scope !== screen.root || hasAttribute(page, isFocusAttribute) ? 'tv' : 'chromium';
}
