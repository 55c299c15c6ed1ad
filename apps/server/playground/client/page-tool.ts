import type { Warning } from '../../../../src/base/warnings.js';
import type { Rect } from '../../../../src/geometry/rect.js';
import type { BoxSummary } from '../../../reports/boxes.js';
import type { LayerSummary } from '../../../reports/layers.js';
import type { NamedMove } from '../../../reports/navigation.js';
import { byId, call, CallFailure, showFailure, showStatus } from './api.js';
import { startDownloads } from './downloads.js';
import { clearPanel, MOST_ROWS, showAudit, showExplanation } from './navigation-panel.js';

const SESSIONS = 'v1/navigation/sessions';
const TYPING_PAUSE_MS = 250;

let session: string | undefined;
let lastTurn = Promise.resolve();

/** Edits and keys reach the server in the order in which they were made. */
function inTurn(work: () => Promise<void>): void {
  lastTurn = lastTurn.then(work).catch(showFailure);
}

function content(): { html: string; width: number; height: number } {
  return { html: byId('source').value, width: Number(byId('width').value), height: Number(byId('height').value) };
}

function row(name: string, details: string, { x, y, width, height }: Rect, depth = 0): HTMLElement {
  const [item, mark] = [document.createElement('li'), byId('mark')];
  item.append(name, Object.assign(document.createElement('span'), { textContent: details }));
  item.style.paddingLeft = `${12 * (depth + 1)}px`;
  item.onpointerenter = () => {
    const page = content();
    const across = (length: number): string => `${(100 * length) / page.width}%`;
    const down = (length: number): string => `${(100 * length) / page.height}%`;
    Object.assign(mark.style, { left: across(x), top: down(y), width: across(width), height: down(height) });
    mark.hidden = false;
  };
  item.onpointerleave = () => (mark.hidden = true);
  return item;
}

function boxRow({ element, depth, exact, snapped: { x, y, width, height } }: BoxSummary): HTMLElement {
  return row(element, `${width} × ${height} at ${x}, ${y}`, exact, depth);
}

function layerRow({ element, pseudo, bounds, stackingReasons, compositingReasons }: LayerSummary): HTMLElement {
  const composited = compositingReasons.map((reason) => `composited: ${reason}`);
  return row(element + (pseudo ?? ''), [...stackingReasons, ...composited].join(', '), bounds);
}

function showPicture(image: Blob): void {
  const picture = byId<HTMLImageElement>('picture');
  URL.revokeObjectURL(picture.src);
  picture.src = URL.createObjectURL(image);
}

/** The picture, boxes and layers of the page as it is now focused and scrolled. */
async function showPage(): Promise<void> {
  const [image, { boxes }, { layers }] = await Promise.all([
    call('GET', `${session}/picture`).then((response) => response.blob()),
    call('GET', `${session}/layout`).then((response) => response.json()),
    call('GET', `${session}/layers`).then((response) => response.json()),
  ]);
  showPicture(image);
  byId('boxes').replaceChildren(...boxes.slice(0, MOST_ROWS).map(boxRow));
  byId('layers').replaceChildren(...layers.slice(0, MOST_ROWS).map(layerRow));
}

/** A session that has expired is opened anew. */
function ignoreExpiry(error: unknown): undefined {
  if (!(error instanceof CallFailure && error.status === 404)) throw error;
}

async function sendContent(): Promise<void> {
  const replaced = session ? await call('PUT', session, content()).catch(ignoreExpiry) : undefined;
  const { id, warnings } = await (replaced ?? (await call('POST', SESSIONS, content()))).json();
  session = `${SESSIONS}/${id}`;
  clearPanel();
  await showPage();
  const lines = warnings.map(({ message, line }: Warning) => `Warning: ${message}${line ? ` (line ${line})` : ''}`);
  showStatus(lines.join('\n') || 'No warnings.');
}

async function press(key: string): Promise<void> {
  const response = session && (await call('POST', `${session}/explain`, { key }).catch(ignoreExpiry));
  if (!response) return sendContent();
  showExplanation(await response.json());
  const { outcome, to }: NamedMove = await (await call('POST', `${session}/move`, { key })).json();
  await showPage();
  showStatus(`${key}: ${outcome === 'none' ? 'nothing lies that way' : outcome}. Focus is on ${to ?? 'nothing'}.`);
}

/** The map takes the place of the picture until the next key or edit. */
async function auditPage(): Promise<void> {
  await sendContent();
  const audit = await (await call('GET', `${session}/audit`)).json();
  showPicture(await (await call('GET', `${session}/map`)).blob());
  showAudit(audit);
  showStatus(audit.passed ? 'The audit has passed.' : 'The audit has found faults.', audit.passed ? '' : 'failed');
}

export function startPageTool(): void {
  startDownloads(content);
  byId('audit').onclick = () => inTurn(auditPage);
  let typing: number | undefined;
  for (const id of ['source', 'width', 'height', 'token']) {
    byId(id).addEventListener('input', () => {
      clearTimeout(typing);
      typing = window.setTimeout(() => inTurn(sendContent), TYPING_PAUSE_MS);
    });
  }
  byId('screen').addEventListener('keydown', (event) => {
    if (!event.key.startsWith('Arrow')) return;
    event.preventDefault();
    inTurn(() => press(event.key.slice('Arrow'.length).toLowerCase()));
  });
  addEventListener('pagehide', () => session && call('DELETE', session).catch(() => {}));
  inTurn(sendContent);
}
