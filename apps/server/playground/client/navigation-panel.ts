// The list beside the picture that explains a move, or shows the audit.
import type { Audit } from '../../../../src/navigation/audit.js';
import { describeAudit, describeMove } from '../../../reports/navigation-text.js';
import type { NamedMove } from '../../../reports/navigation.js';
import { byId } from './api.js';

/** More rows than this make a list slow, and nobody reads them. */
export const MOST_ROWS = 2000;

function showLines(lines: readonly string[]): void {
  const rows = lines
    .slice(0, MOST_ROWS)
    .map((textContent) => Object.assign(document.createElement('li'), { textContent }));
  byId('navigation').replaceChildren(...rows);
}

export const showExplanation = (move: NamedMove): void => showLines(describeMove(move));
export const showAudit = (audit: Audit<string>): void => showLines(describeAudit(audit).reverse());
export const clearPanel = (): void => showLines([]);
