// What both tools of the playground share: calls to the server, and the line that reports on them.
import { messageOf } from '../../../../src/base/errors.js';

export const byId = <Kind extends HTMLElement = HTMLInputElement>(id: string): Kind =>
  document.getElementById(id) as Kind;

export function authorization(): Record<string, string> {
  const token = byId('token').value;
  return token ? { authorization: `Bearer ${token}` } : {};
}

export class CallFailure extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** Paths are relative, so that the page also works below a proxy's prefix. */
export async function call(method: string, path: string, body?: object): Promise<Response> {
  const headers = { ...authorization(), 'content-type': 'application/json' };
  const response = await fetch(path, { method, headers, body: JSON.stringify(body), keepalive: method === 'DELETE' });
  if (response.ok) return response;
  if (response.status === 401) byId('sign-in').hidden = false;
  throw new CallFailure(response.status, (await response.json()).message);
}

export function showStatus(text: string, className = ''): void {
  Object.assign(byId('status'), { textContent: text, className });
}

export const showFailure = (error: unknown): void => showStatus(messageOf(error), 'failed');
