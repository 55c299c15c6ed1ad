import { authorization, byId, call, showFailure, showStatus } from './api.js';

/** The part of OpenSeadragon that is used here. */
interface Viewer {
  destroy(): void;
  addHandler(name: string, handler: (event: { message: string; fullyLoaded: boolean }) => void): void;
}
declare function OpenSeadragon(options: object): Viewer;

let viewer: Viewer | undefined;

async function openTiles(): Promise<void> {
  const name = byId('file').value;
  const id = encodeURIComponent(name);
  const descriptor = byId('layout').value === 'dzi' ? `dzi/${id}.dzi` : `iiif/3/${id}/info.json`;
  showStatus(`Opening ${name}…`);
  // Asked first, because the viewer would not pass the server's message on.
  await call('GET', descriptor);
  viewer?.destroy();
  viewer = OpenSeadragon({
    id: 'viewer',
    tileSources: descriptor,
    drawer: 'canvas',
    showNavigationControl: false,
    loadTilesWithAjax: true,
    ajaxHeaders: authorization(),
  });
  for (const event of ['open-failed', 'tile-load-failed'])
    viewer.addHandler(event, ({ message }) => showFailure(message));
  viewer.addHandler('fully-loaded-change', ({ fullyLoaded }) =>
    showStatus(fullyLoaded ? `Showing ${descriptor}` : 'Drawing tiles…'),
  );
}

export function startTileTool(): void {
  byId('tile-form').addEventListener('submit', (event) => {
    event.preventDefault();
    openTiles().catch(showFailure);
  });
}
