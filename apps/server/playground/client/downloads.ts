// Saves the page as a picture, or prints it to a PDF.
import { byId, call, showFailure, showStatus } from './api.js';

/** In milliseconds. The browser has long taken the file by then. */
const URL_LIFETIME = 60_000;

async function save(options: { format: string; paper?: string }, content: object): Promise<void> {
  const file = await (await call('POST', 'v1/render', { ...content, ...options })).blob();
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(file),
    download: `page.${options.format}`,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), URL_LIFETIME);
  showStatus(`Saved ${link.download}, ${Math.ceil(file.size / 1024)} KiB.`);
}

export function startDownloads(content: () => { html: string }): void {
  byId('download').onclick = () => save({ format: byId('format').value }, content()).catch(showFailure);
  byId('print').onclick = () =>
    save({ format: 'pdf', paper: byId('paper').value }, { html: content().html }).catch(showFailure);
}
