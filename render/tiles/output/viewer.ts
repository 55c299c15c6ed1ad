import { carriedFile } from '../../base/carried.js';
import { escapeHtml } from '../../../src/base/escape.js';
import type { Plan } from '../cutter.js';
import { extensionOf, placesOf } from '../layouts.js';

const literal = (value: object): string => JSON.stringify(value).replaceAll('<', '\\u003c');

/** The descriptor is written into the page, since a page opened from a file may not fetch it. */
function tileSourceScript({ grid, layout, settings }: Plan, name: string): string {
  const { size, lastShift } = grid;
  const { tileSize, overlap } = settings;
  const extension = extensionOf(settings.format);
  if (settings.layout === 'iiif') return literal(JSON.parse(layout.descriptor('.', name)) as object);
  if (settings.layout === 'dzi') {
    const Url = `${encodeURIComponent(placesOf('dzi', name).tileFolder)}/`;
    const Size = { Width: size.width, Height: size.height };
    const xmlns = 'http://schemas.microsoft.com/deepzoom/2008';
    return literal({ Image: { xmlns, Url, Format: extension, Overlap: overlap, TileSize: tileSize, Size } });
  }
  // OpenSeadragon would squeeze a padded tile into the part that the picture fills, so it is shown the padding too.
  const side = tileSize * 2 ** lastShift;
  return `{
    ...${literal({ width: side, height: side, tileSize, minLevel: 0, maxLevel: lastShift })},
    getTileUrl: (z, x, y) => z + '/' + x + '/' + y + '.${extension}',
    tileExists: (z, x, y) => x * ${side} < ${size.width} * 2 ** z && y * ${side} < ${size.height} * 2 ** z,
  }`;
}

/** One file that shows the pyramid beside it, with no server and no network. */
export function viewerPage(plan: Plan, name: string): string {
  const library = carriedFile('openseadragon.js')
    .toString()
    .replace(/\/\/# sourceMappingURL.*/, '')
    .replace(/<\/(?=script)/gi, '<\\/');
  const { width, height } = plan.grid.size;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(name)}</title>
<link rel="icon" href="data:,">
<style>
  #picture { position: fixed; inset: 0; background: ${plan.settings.skipBlank ? '#fff' : '#444'} }
  nav { position: fixed; top: 8px; left: 8px }
  button { min-width: 36px; height: 36px; font: 16px sans-serif }
</style>
<div id="picture"></div>
<nav>
  <button aria-label="Zoom in" onclick="zoom(2)">+</button>
  <button aria-label="Zoom out" onclick="zoom(0.5)">−</button>
  <button onclick="fit()">Fit</button>
</nav>
<script>${library}</script>
<script>
  var viewer = OpenSeadragon({ id: 'picture', drawer: 'canvas', showNavigationControl: false, maxZoomPixelRatio: 2 });
  const picture = new OpenSeadragon.Rect(0, 0, ${width}, ${height});
  const zoom = (factor) => viewer.viewport.zoomBy(factor).applyConstraints();
  const fit = (atOnce) => viewer.viewport.fitBounds(viewer.viewport.imageToViewportRectangle(picture), atOnce);
  viewer.addHandler('open', () => {
    viewer.world.getItemAt(0).setClip(picture);
    fit(true);
  });
  viewer.open(${tileSourceScript(plan, name)});
</script>
</html>
`;
}
