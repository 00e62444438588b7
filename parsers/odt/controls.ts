// What the controls of a form show (OpenDocument 1.3, part 3, section 13).
import { allText, child, childrenNamed, type XmlElement } from '../../src/codecs/xml/element.js';

/** By the id that a `draw:control` names. */
export function listControls(
  parent: XmlElement | undefined,
  found: Map<string, XmlElement> = new Map(),
): Map<string, XmlElement> {
  for (const element of parent?.children ?? []) {
    const id = element.attributes['form:id'] ?? element.attributes['xml:id'];
    if (id !== undefined) found.set(id, element);
    else listControls(element, found);
  }
  return found;
}

export function readControlText(control: XmlElement): string {
  const state = (name: string): string | undefined =>
    control.attributes[`form:current-${name}`] ?? control.attributes[`form:${name}`];
  const label = control.attributes['form:label'] ?? '';
  switch (control.name) {
    case 'form:checkbox':
      return `${state('state') === 'checked' ? '☒' : '☐'} ${label}`.trim();
    case 'form:radio':
      return `${state('selected') === 'true' ? '☒' : '☐'} ${label}`.trim();
    case 'form:listbox':
      return readChosenOptions(childrenNamed(control, 'form:option'));
    case 'form:password':
    case 'form:hidden':
      return '';
    default:
      if (child(control, 'text:p')) return childrenNamed(control, 'text:p').map(allText).join('\n');
      return label || (state('value') ?? '');
  }
}

function readChosenOptions(options: XmlElement[]): string {
  const having = (name: string): XmlElement[] => options.filter(({ attributes }) => attributes[name] === 'true');
  const current = having('form:current-selected');
  const chosen = current.length > 0 ? current : having('form:selected');
  return chosen.map(({ attributes, text }) => attributes['form:label'] ?? text).join(', ');
}
