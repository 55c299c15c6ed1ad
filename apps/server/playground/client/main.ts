import { byId } from './api.js';
import { startPageTool } from './page-tool.js';
import { startTileTool } from './tile-tool.js';

const choices = Array.from(document.querySelectorAll<HTMLInputElement>('[name=tool]'));
for (const choice of choices)
  choice.addEventListener('change', () => choices.forEach(({ value, checked }) => (byId(value).hidden = !checked)));

startPageTool();
startTileTool();
