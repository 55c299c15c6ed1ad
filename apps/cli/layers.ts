import type { Command } from 'commander';
import type { Page } from '../../render/index.js';
import { describeZIndexProblem, layersOf, type LayerSummary } from '../reports/layers.js';
import { writeOutput } from './output.js';
import { addPageFlags, type PageFlags } from './page-flags.js';
import { withPage } from './page-input.js';

interface LayersFlags extends PageFlags {
  readonly json?: boolean;
  readonly composited?: boolean;
  readonly within?: string;
}

function describeLayer(layer: LayerSummary): string {
  const { id, element, pseudo, parent, bounds, zIndex, stackingReasons, compositingReasons, bytes } = layer;
  const [x, y, width, height] = [bounds.x, bounds.y, bounds.width, bounds.height].map(Math.round);
  const within = parent === null ? '' : `  in ${parent}`;
  const lines = [
    `${id}  ${element}${pseudo ?? ''}  ${width} × ${height} at ${x}, ${y}  z-index ${zIndex}${within}`,
    stackingReasons.length > 0 && `stacking context: ${stackingReasons.join(', ')}`,
    compositingReasons.length > 0 && `composited: ${compositingReasons.join(', ')} (${bytes} bytes)`,
    describeZIndexProblem(layer.zIndexProblem),
  ];
  return `${lines.filter(Boolean).join('\n     ')}\n`;
}

function describeLayers(page: Page, flags: LayersFlags): string {
  const layers = layersOf(page, flags);
  return flags.json ? `${JSON.stringify(layers, null, 2)}\n` : layers.map(describeLayer).join('');
}

export function registerLayers(program: Command): void {
  const command = program
    .command('layers')
    .description("list a page's layers in paint order, with the reasons for each")
    .argument('<input>', 'an HTML file, or - for standard input')
    .option('--json', 'as JSON')
    .option('--composited', 'only those that would be composited')
    .option('--within <selector>', 'only those of this element and below it');
  addPageFlags(command)
    .addHelpText('after', '\nExample:\n  quoin layers app.html --composited')
    .action((input: string, flags: LayersFlags) =>
      withPage(input, flags, (page) => writeOutput('-', describeLayers(page, flags))),
    );
}
