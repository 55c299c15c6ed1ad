import { expect, test } from 'vitest';
import { auditSession, pressKey, settleSession } from '../../../apps/jobs/navigation-jobs.ts';
import { engine } from '../../support/page.js';
import { HEAD, row, VIEWPORT } from '../../support/tv-screens.js';

test('a session keeps its groups’ memory when another process takes it up, and through an audit', async () => {
  const html = HEAD + row('a', 3, 'id=top data-focus-group data-focus-block=up data-focus-wrap=x') + row('b', 1);
  const page = { source: { html }, options: VIEWPORT };
  const opened = await settleSession(engine, { session: { key: 'first', page }, focus: '#a2' });
  const { state } = await pressKey(engine, { session: { key: 'first', page, state: opened.state }, key: 'down' });
  const session = { key: 'second', page, state };
  expect((await auditSession(engine, session)).passed).toBe(true);
  const back = await pressKey(engine, { session, key: 'up' });
  expect(back.move).toMatchObject({ from: '#b0', to: '#a2', cause: 'memory' });
  const blocked = await pressKey(engine, { session: { ...session, state: back.state }, key: 'up' });
  expect(blocked.move).toMatchObject({ outcome: 'blocked', blockedBy: '#top' });
  expect((await settleSession(engine, { session })).warnings[0].message).toContain('data-focus-wrap="x"');
});
