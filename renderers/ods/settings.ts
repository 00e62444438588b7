// The standard leaves the view to each program. These are the settings of LibreOffice, which others read too.
import { escapeXml } from '../../src/codecs/xml/write.js';
import type { Worksheet } from '../../src/layout/workbook/worksheet.js';
import { element, rootXml } from '../../src/office/opendocument/write/markup.js';

const [FROZEN, BOTTOM_LEFT] = [2, 2];

/** The root of `settings.xml`. */
export function settingsXml(sheets: Worksheet[]): string {
  const frozen = sheets.filter(({ frozenRows }) => frozenRows > 0).map(sheetXml);
  const view =
    itemXml('ViewId', 'string', 'view1') +
    (frozen.length > 0 ? groupXml('map-named', 'Tables', frozen.join('')) : '') +
    itemXml('ActiveTable', 'string', sheets[0].name);
  const views = groupXml('map-indexed', 'Views', groupXml('map-entry', undefined, view));
  return rootXml(
    'office:document-settings',
    element('office:settings', {}, groupXml('set', 'ooo:view-settings', views)),
  );
}

function sheetXml({ name, frozenRows }: Worksheet): string {
  const items = [
    itemXml('CursorPositionY', 'int', frozenRows),
    itemXml('VerticalSplitMode', 'short', FROZEN),
    itemXml('VerticalSplitPosition', 'int', frozenRows),
    itemXml('ActiveSplitRange', 'short', BOTTOM_LEFT),
    itemXml('PositionTop', 'int', 0),
    itemXml('PositionBottom', 'int', frozenRows),
  ];
  return groupXml('map-entry', name, items.join(''));
}

function groupXml(kind: string, name: string | undefined, content: string): string {
  return element(`config:config-item-${kind}`, { 'config:name': name }, content);
}

function itemXml(name: string, type: string, value: string | number): string {
  return element('config:config-item', { 'config:name': name, 'config:type': type }, escapeXml(String(value)));
}
