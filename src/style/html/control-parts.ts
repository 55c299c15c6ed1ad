import { DeclarationBlock, plainSource } from '../properties/declarations.js';

// The inner boxes of form controls, which pages style through pseudo-elements.

const FIELDS = ['year', 'month', 'week', 'day', 'hour', 'minute', 'second', 'millisecond', 'ampm'].map(
  (name) => `-webkit-datetime-edit-${name}-field`,
);
const METER_VALUES = ['optimum', 'suboptimum', 'even-less-good'].map((region) => `-webkit-meter-${region}-value`);

interface ControlPart {
  readonly host: string;
  readonly parent: string | undefined;
}

/** Each list lies within the one before it. */
const nested = (host: string, ...levels: (readonly string[])[]): [string, ControlPart][] =>
  levels.flatMap((names, depth) =>
    names.map((name): [string, ControlPart] => [name, { host, parent: levels[depth - 1]?.[0] }]),
  );

/** Parents come first. */
export const CONTROL_PARTS: ReadonlyMap<string, ControlPart> = new Map([
  ...nested('input', ['file-selector-button', '-webkit-inner-spin-button', '-webkit-search-cancel-button']),
  ...nested('input', ['-webkit-slider-container'], ['-webkit-slider-runnable-track'], ['-webkit-slider-thumb']),
  ...nested('input', ['-webkit-color-swatch-wrapper'], ['-webkit-color-swatch']),
  ...nested(
    'input',
    ['-webkit-datetime-edit', '-webkit-calendar-picker-indicator'],
    ['-webkit-datetime-edit-fields-wrapper'],
    [...FIELDS, '-webkit-datetime-edit-text'],
  ),
  ...nested('progress', ['-webkit-progress-inner-element'], ['-webkit-progress-bar'], ['-webkit-progress-value']),
  ...nested('meter', ['-webkit-meter-inner-element'], ['-webkit-meter-bar'], METER_VALUES),
  ...nested('select', ['picker-icon']),
]);

const icon = (drawing: string): string =>
  `url("data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' width='16' height='15' viewBox='0 0 24 24' fill='none' stroke='black' stroke-width='2'>${drawing}</svg>")`;
const CALENDAR = icon("<rect x='3' y='4' width='18' height='18' rx='1'/><path d='M6 1v3M18 1v3M3 5.5h18M3 7h18'/>");
const CLOCK = icon("<circle cx='12' cy='12' r='9'/><path d='M11.75 7v5.6l4.9 2.9' stroke-width='1.5'/>");
const DATES = "input:is([type='date'], [type='time'], [type='month'], [type='week'], [type='datetime-local'])";

const gloss = (edge: string, light: string, dark: string): string =>
  `linear-gradient(${edge}, ${light} 20%, ${dark} 45%, ${dark} 55%, ${edge})`;

/** With the values that Chromium computes. */
export const PART_RULES = `
input[type='range']::-webkit-slider-container { display: flex; flex: 1 1 0%; min-inline-size: 0; box-sizing: border-box }
input[type='range'][list]::-webkit-slider-container { min-block-size: 22px; align-self: center }
input[type='range']::-webkit-slider-runnable-track {
  display: block; flex: 1 1 0%; min-inline-size: 0; align-self: center; box-sizing: border-box;
}
input[type='range']::-webkit-slider-thumb { appearance: auto; box-sizing: border-box; display: block }

input[type='number']::-webkit-inner-spin-button, input[type='search']::-webkit-search-cancel-button { appearance: auto }

input[type='color']::-webkit-color-swatch-wrapper {
  display: flex; box-sizing: border-box; width: 100%; height: 100%; padding: 4px 2px;
}
input[type='color']::-webkit-color-swatch { display: block; flex: 1; min-width: 0; border: 1px solid #777 }

${DATES}::-webkit-datetime-edit { display: block; flex: 1; min-inline-size: 0; overflow: hidden; direction: ltr }
${DATES}::-webkit-datetime-edit-fields-wrapper { display: inline-block; padding-block: 1px; white-space: pre }
${FIELDS.map((field) => `${DATES}::${field}`).join()} { padding: 1px }
${DATES}::-webkit-datetime-edit-text { display: inline }
${DATES}::-webkit-calendar-picker-indicator {
  display: block; direction: ltr; width: 1em; height: 1em; padding: 2px; background: ${CALENDAR} 0 0 / contain no-repeat content-box;
}
input[type='time'][type]::-webkit-calendar-picker-indicator {
  width: 1.05em; height: 1.05em; padding: 3px; margin-inline-start: 8px; background-image: ${CLOCK};
}
${DATES}:is(:disabled, [readonly])::-webkit-calendar-picker-indicator { visibility: hidden }

progress::-webkit-progress-inner-element, progress::-webkit-progress-bar, progress::-webkit-progress-value,
meter::-webkit-meter-inner-element, meter::-webkit-meter-bar, ${METER_VALUES.map((name) => `meter::${name}`).join()} {
  display: block; box-sizing: border-box; width: 100%; height: 100%;
}
progress::-webkit-progress-bar { background-color: gray }
progress::-webkit-progress-value { background-color: green }
meter::-webkit-meter-inner-element { display: grid; grid-template-rows: 1fr 2fr 1fr; position: relative }
meter::-webkit-meter-bar {
  position: absolute; grid-row: 2 / 3; align-self: unsafe center; overflow: hidden; background: ${gloss('#ddd', '#eee', '#ccc')};
}
meter::-webkit-meter-optimum-value { background: ${gloss('#ad7', '#cea', '#7a3')} }
meter::-webkit-meter-suboptimum-value { background: ${gloss('#fe7', '#ffc', '#db3')} }
meter::-webkit-meter-even-less-good-value { background: ${gloss('#f77', '#fcc', '#d44')} }

select::picker-icon { display: block; margin-inline-start: auto; content: counter(picker, disclosure-open) }
`;

/** What takes the place of the user agent's rules on a `<select>` with `appearance: base-select`. */
export const BASE_SELECT = new DeclarationBlock(
  plainSource(`
  display: inline-flex; align-items: normal; gap: 0.5em; min-inline-size: 24px; min-block-size: max(24px, 1lh);
  padding-block: 0.25em; padding-inline: 0.5em; border: 1px solid; border-radius: 0.5em; background-color: transparent;
  font: inherit; color: inherit; letter-spacing: inherit; text-transform: inherit; white-space: normal; overflow: visible !important`),
);
