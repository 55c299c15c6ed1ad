/* global L, OpenSeadragon, pmtiles */
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createEngine } from '../../../render/index.ts';
import { launchChromium } from '../../support/chromium.js';
import { decode, largestDifference, paintImage } from '../../support/tiles.js';

// The width ends on a tile's edge, where bounds that are rounded outwards would ask for a column too many.
const SIZE = { width: 1536, height: 603 };
const GREEN = [40, 160, 80, 255];
const TYPES = { '.js': 'text/javascript', '.mjs': 'text/javascript', '.css': 'text/css', '.json': 'application/json' };
const PAGE = `<!doctype html><link rel="icon" href="data:,"><link rel="stylesheet" href="/node_modules/leaflet/dist/leaflet.css">
  <body style="margin: 0"><div id="map" style="height: 100vh"></div>
  ${['openseadragon/build/openseadragon/openseadragon.js', 'leaflet/dist/leaflet.js', 'leaflet-iiif/leaflet-iiif.js', 'pmtiles/dist/pmtiles.js'].map((script) => `<script src="/node_modules/${script}"></script>`).join('')}`;

const folder = mkdtempSync(path.join(tmpdir(), 'quoin-test-'));
const server = createServer(({ url, headers }, response) => {
  if (url === '/') return response.setHeader('content-type', 'text/html').end(PAGE);
  const file = path.join(url.startsWith('/node_modules/') ? '.' : folder, url.split('?')[0]);
  if (!existsSync(file)) return response.writeHead(404).end();
  const [bytes, [from, to] = []] = [readFileSync(file), headers.range?.match(/\d+/g).map(Number)];
  response.setHeader('content-type', TYPES[path.extname(file)] ?? 'application/octet-stream');
  response.statusCode = headers.range ? 206 : 200;
  response.end(headers.range ? bytes.subarray(from, to + 1) : bytes);
});
let browser, origin;

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  origin = `http://127.0.0.1:${server.address().port}`;
  const [engine, data] = [
    await createEngine(),
    await paintImage(SIZE.width, SIZE.height, () => GREEN)
      .png()
      .toBuffer(),
  ];
  for (const layout of ['dzi', 'iiif', 'xyz'])
    await engine.tile({ data }, `${folder}/${layout}`, { layout, id: `${origin}/${layout}` });
  await engine.tile({ data }, `${folder}/a.pmtiles`);
  browser = await launchChromium({ args: ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'] });
});

afterAll(async () => {
  await browser?.close();
  server.close();
  rmSync(folder, { recursive: true });
});

// Each of these runs in the page. It shows every level, and ends on the picture's middle.

async function openSeadragon(url) {
  const viewer = OpenSeadragon({ id: 'map', drawer: 'canvas', showNavigationControl: false, tileSources: url });
  await new Promise(
    (resolve, reject) => (viewer.addHandler('open', resolve), viewer.addHandler('open-failed', reject)),
  );
  for (const zoom of [0.2, 0.5, 1, 3]) {
    viewer.viewport.zoomTo(zoom, undefined, true);
    for (let settled = 0; settled < 5; await new Promise(globalThis.requestAnimationFrame))
      settled = viewer.world.getItemAt(0).getFullyLoaded() ? settled + 1 : 0;
  }
}

async function leaflet(url) {
  const map = L.map('map', { crs: url.includes('iiif') ? L.CRS.Simple : L.CRS.EPSG3857, fadeAnimation: false });
  const loadOf = (layer) => new Promise((resolve) => layer.once('load', resolve));
  if (url.includes('iiif')) {
    const layer = L.tileLayer.iiif(url).addTo(map.setView([0, 0], 0));
    await loadOf(layer);
    for (const zoom of [1, 0, 2]) {
      map.setZoom(zoom, { animate: false });
      if (layer.isLoading()) await loadOf(layer);
    }
    return;
  }
  const {
    tiles,
    maxzoom,
    bounds: [west, south, east, north],
  } = await (await fetch(url)).json();
  const bounds = L.latLngBounds([south, west], [north, east]);
  const layer = L.tileLayer(tiles[0], { bounds, noWrap: true }).addTo(map);
  for (let zoom = 0; zoom <= maxzoom; zoom++) {
    const loaded = loadOf(layer);
    map.setView(bounds.getCenter(), zoom, { animate: false });
    await loaded;
  }
}

async function mapLibre(url) {
  const { Map, addProtocol } = await new Function('return import("/node_modules/maplibre-gl/dist/maplibre-gl.mjs")')();
  addProtocol('pmtiles', new pmtiles.Protocol().tile);
  const sources = {
    picture: { type: 'raster', url: url.endsWith('.pmtiles') ? `pmtiles://${url}` : url, tileSize: 256 },
  };
  const layers = [{ id: 'picture', type: 'raster', source: 'picture', paint: { 'raster-fade-duration': 0 } }];
  const map = new Map({ container: document.getElementById('map'), style: { version: 8, sources, layers } });
  map.on('error', ({ error }) => globalThis.reportError(error));
  await map.once('idle');
  for (const [zoom, center] of [
    [1, [90, 60]],
    [2, [90, 60]],
    [3, [-45, 78]],
  ])
    await map.jumpTo({ zoom, center }).once('idle');
}

test.each([
  ['OpenSeadragon', 'dzi.dzi', openSeadragon],
  ['OpenSeadragon', 'iiif/info.json', openSeadragon],
  ['Leaflet', 'iiif/info.json', leaflet],
  ['Leaflet', 'xyz/tiles.json', leaflet],
  ['MapLibre', 'xyz/tiles.json', mapLibre],
  ['MapLibre', 'a.pmtiles', mapLibre],
])(
  '%s shows %s with no request that fails',
  async (_, file, show) => {
    const page = await browser.newPage({ viewport: { width: 600, height: 400 } });
    const faults = [];
    page
      .on('response', (response) => response.ok() || faults.push(response.url()))
      .on('pageerror', ({ message }) => faults.push(message));
    await page.goto(origin);
    await page.evaluate(show, `${origin}/${file}`);
    expect(faults).toEqual([]);
    expect(largestDifference((await decode(await page.screenshot())).at(300, 200), GREEN)).toBeLessThanOrEqual(4);
    await page.close();
  },
  30_000,
);
