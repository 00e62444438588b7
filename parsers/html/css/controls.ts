// The state and size of form controls, which their attributes hold, as declarations.
import { attribute, type Element, integerAttribute } from '../tree.js';

const BUTTONS = /^(button|submit|reset|image)$/;
/** In ems: a field's width for each of its characters and beyond them, and the room for a text area's scroll bar. */
const FIELD = { character: 0.6, rest: 1.275, scrollbar: 1.125 };
const LIST_BOX_ROWS = 4;
const BUTTON_LABELS = new Map(Object.entries({ submit: 'Submit', reset: 'Reset' }));
const GAUGE = { track: '#efefef', progress: '#0075ff', meter: '#107c10' };

export function controlHints(element: Element): string {
  switch (element.tagName) {
    case 'input':
      return inputHints(element);
    case 'textarea': {
      const [columns, rows] = [integerAttribute(element, 'cols') ?? 20, integerAttribute(element, 'rows') ?? 2];
      return `field-width:calc(${columns}ch + ${FIELD.scrollbar}em);field-rows:${rows};`;
    }
    case 'select':
      return selectHints(element);
    case 'progress':
    case 'meter':
      return gaugeHints(element);
    default:
      return '';
  }
}

/** What a browser writes on a button that has no value. */
export function findDefaultLabel(input: Element): string | undefined {
  const type = attribute(input, 'type')?.toLowerCase() ?? '';
  return attribute(input, 'value') === undefined ? BUTTON_LABELS.get(type) : undefined;
}

function selectHints(select: Element): string {
  const rows = integerAttribute(select, 'size') ?? (attribute(select, 'multiple') === undefined ? 1 : LIST_BOX_ROWS);
  return rows > 1 ? `field-rows:${rows};white-space:pre-wrap;` : 'appearance:menulist;';
}

function inputHints(input: Element): string {
  const type = attribute(input, 'type')?.toLowerCase() ?? 'text';
  if (type === 'checkbox' || type === 'radio') return `appearance:${type};`;
  if (BUTTONS.test(type)) return '';
  return `field-width:${(integerAttribute(input, 'size') ?? 20) * FIELD.character + FIELD.rest}em;`;
}

function gaugeHints(gauge: Element): string {
  const [value = 0, least = 0, most = 1] = ['value', 'min', 'max'].map(
    (name) => Number(attribute(gauge, name)) || undefined,
  );
  const share = Math.min(Math.max((value - least) / (most - least) || 0, 0), 1) * 100;
  const color = gauge.tagName === 'meter' ? GAUGE.meter : GAUGE.progress;
  const bar = `linear-gradient(to right, ${color} ${share}%, ${GAUGE.track} ${share}%)`;
  return `background:${bar} 0 50% / 100% 50% no-repeat;border-radius:.5em;`;
}
