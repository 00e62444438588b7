// The state and size of form controls, which their attributes hold, as declarations.
import { attribute, type Element, integerAttribute } from '../tree.js';

const BUTTONS = /^(button|submit|reset|image)$/;
/** In ems: a field's width for each of its characters and beyond them, and a text area's height for each row. */
const FIELD = { character: 0.6, rest: 1.275, row: 1.125, scrollbar: 1.125 };
const GAUGE = { track: '#efefef', progress: '#0075ff', meter: '#107c10' };

export function controlHints(element: Element): string {
  switch (element.tagName) {
    case 'input':
      return inputHints(element);
    case 'textarea': {
      const [columns, rows] = [integerAttribute(element, 'cols') ?? 20, integerAttribute(element, 'rows') ?? 2];
      return `width:calc(${columns}ch + ${FIELD.scrollbar}em);height:${rows * FIELD.row}em;`;
    }
    case 'select':
      return 'appearance:menulist;';
    case 'progress':
    case 'meter':
      return gaugeHints(element);
    default:
      return '';
  }
}

function inputHints(input: Element): string {
  const type = attribute(input, 'type')?.toLowerCase() ?? 'text';
  if (type === 'checkbox' || type === 'radio') return `appearance:${type};`;
  if (BUTTONS.test(type)) return '';
  return `width:${(integerAttribute(input, 'size') ?? 20) * FIELD.character + FIELD.rest}em;`;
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
