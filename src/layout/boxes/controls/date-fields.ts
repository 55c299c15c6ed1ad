import { sumOf } from '../../../base/sum.js';
import { valueOf } from '../../../dom/form-state.js';
import type { DomElement } from '../../../dom/node.js';
import { inlineSizeOverride } from '../../writing-modes/to-physical.js';
import { anonymousBox } from '../anonymous-boxes.js';
import type { Box } from '../box.js';
import { type ControlBuilder, textRun } from './control-builder.js';

// In the formats of American English.

const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const LAST_YEAR = '275760';
/** In CSS pixels: what the width allows for each field's padding, whatever the page makes of that. */
const FIELD_PADDING = 2;
const CONTAINER = {
  display: 'flex',
  direction: 'ltr',
  alignItems: { keyword: 'center', overflow: 'default', legacy: false },
} as const;

interface Field {
  readonly name: string;
  readonly text: string;
  /** Other texts that it has to have room for. */
  readonly others: readonly string[];
}

/** A string stands between fields. */
type Piece = Field | string;

const field = (name: string, value: string | undefined, empty: string, ...others: string[]): Field => ({
  name,
  text: value ?? empty,
  others: [empty, ...others],
});

function yearField(input: DomElement, value: string | undefined, empty: string): Field {
  return field('year', value, empty, /^\d{4,}/.exec(input.getAttribute('max') ?? '')?.[0] ?? LAST_YEAR);
}

function datePieces(input: DomElement, value: string): Piece[] {
  const [, year, month, day] = /^(\d{4,})-(\d\d)-(\d\d)$/.exec(value) ?? [];
  return [field('month', month, 'mm', '12'), '/', field('day', day, 'dd', '31'), '/', yearField(input, year, 'yyyy')];
}

function timePieces(input: DomElement, value: string): Piece[] {
  const [, hours, minutes, seconds, fraction] = /^(\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,3}))?)?$/.exec(value) ?? [];
  const step = Number(input.getAttribute('step') ?? 60) || 60;
  const hasFraction = step % 1 !== 0 || Number(fraction) > 0;
  const hasSeconds = hasFraction || step % 60 !== 0 || Number(seconds) > 0;
  return [
    field('hour', hours && String(Number(hours) % 12 || 12).padStart(2, '0'), '--', '12'),
    ':',
    field('minute', minutes, '--', '59'),
    ...(hasSeconds ? [':', field('second', hours && (seconds ?? '00'), '--', '59')] : []),
    ...(hasFraction ? ['.', field('millisecond', hours && (fraction ?? '').padEnd(3, '0'), '---', '999')] : []),
    '\u202f',
    field('ampm', hours && (Number(hours) < 12 ? 'AM' : 'PM'), '--', 'AM', 'PM'),
  ];
}

const FORMATS = {
  date: datePieces,
  time: timePieces,
  month(input: DomElement, value: string): Piece[] {
    const [, year, month] = /^(\d{4,})-(\d\d)$/.exec(value) ?? [];
    return [field('month', MONTHS[Number(month) - 1], '---------', ...MONTHS), ' ', yearField(input, year, '----')];
  },
  week(input: DomElement, value: string): Piece[] {
    const [, year, week] = /^(\d{4,})-W(\d\d)$/.exec(value) ?? [];
    return ['Week ', field('week', week, '--', '53'), ', ', yearField(input, year, '----')];
  },
  'datetime-local'(input: DomElement, value: string): Piece[] {
    const [date, time] = value.split(/[T ]/);
    return [...datePieces(input, time ? date : ''), ', ', ...timePieces(input, time ?? '')];
  },
};

export function isDateType(type: string): type is keyof typeof FORMATS {
  return Object.hasOwn(FORMATS, type);
}

function pickerIcon(control: ControlBuilder): Box[] {
  const name = '-webkit-calendar-picker-indicator';
  const {
    colorScheme,
    hasAuthorBackground,
    backgroundImage: [image],
  } = control.partStyle(name);
  const turnsLight = colorScheme === 'dark' && !hasAuthorBackground && image?.type === 'url';
  return control.part(
    name,
    undefined,
    turnsLight ? { backgroundImage: [{ ...image, url: image.url.replace('black', 'white') }] } : undefined,
    true,
  );
}

export function dateField(control: ControlBuilder, type: keyof typeof FORMATS): Box {
  const { element, style } = control;
  const pieces = FORMATS[type](element, valueOf(element));
  const editStyle = control.partStyle('-webkit-datetime-edit');
  const widthOf = (piece: Piece): number =>
    typeof piece === 'string'
      ? control.widthOf(piece, editStyle)
      : Math.max(...[piece.text, ...piece.others].map((text) => control.widthOf(text, editStyle))) +
        FIELD_PADDING * style.effectiveZoom;
  const boxesOf = (piece: Piece): Box[] =>
    typeof piece === 'string'
      ? control.part('-webkit-datetime-edit-text', (own) => [textRun(piece, own)])
      : control.part(`-webkit-datetime-edit-${piece.name}-field`, (own) => [textRun(piece.text, own)]);
  const fields = (): Box[] => control.part('-webkit-datetime-edit-fields-wrapper', () => pieces.flatMap(boxesOf));
  const edit = control.part(
    '-webkit-datetime-edit',
    fields,
    inlineSizeOverride(editStyle, Math.ceil(sumOf(pieces, widthOf))),
    true,
  );
  return control.finish('text-field', { centersContent: 'unsafe', isCompressible: true }, [
    anonymousBox(style, CONTAINER, 'block', [...edit, ...pickerIcon(control)]),
  ]);
}
