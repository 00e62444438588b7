import { element, rootXml } from '../../src/office/opendocument/write/markup.js';

const TYPES: Record<string, string> = { boolean: 'boolean', number: 'short', string: 'string' };

/** The root of a `settings.xml`, with LibreOffice's own settings. */
export function settingsXml(settings: Record<string, boolean | number | string>): string {
  const items = Object.entries(settings).map(([name, value]) =>
    element('config:config-item', { 'config:name': name, 'config:type': TYPES[typeof value] }, String(value)),
  );
  const set = element('config:config-item-set', { 'config:name': 'ooo:configuration-settings' }, items.join(''));
  return rootXml('office:document-settings', element('office:settings', {}, set));
}
