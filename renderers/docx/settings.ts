// What Word settles for the whole file. Where the model says it for each section, the first one counts.

import { declareNamespaces } from '../../src/codecs/xml/namespaces.js';
import { twips } from '../../src/layout/word-processor/looks.js';
import type { DocxFile } from './file.js';
import { addFontTable } from './fonts.js';
import { addPart } from './parts.js';

interface Switches {
  hasBackground: boolean;
  hasEvenPages: boolean;
  updatesFields: boolean;
  /** What the settings must say about the notes. */
  notes: string;
}

/** Without it, Word opens the file in compatibility mode. */
const CURRENT_WORD =
  '<w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/>';

export function addSettings(file: DocxFile, { hasBackground, hasEvenPages, updatesFields, notes }: Switches): void {
  const { mirrorMargins, tabInterval, compatibility } = file.document.sections[0].page ?? {};
  const rules =
    flag('doNotExpandShiftReturn', compatibility?.raggedBreaks) +
    flag('adjustLineHeightInTable', compatibility?.gridInCells) +
    flag('doNotUseHTMLParagraphAutoSpacing', compatibility?.addSpaces);
  const settings = [
    flag('displayBackgroundShape', hasBackground),
    flag('embedTrueTypeFonts', addFontTable(file)),
    flag('mirrorMargins', mirrorMargins),
    tabInterval ? `<w:defaultTabStop w:val="${twips(tabInterval)}"/>` : '',
    flag('evenAndOddHeaders', hasEvenPages),
    flag('updateFields', updatesFields),
    notes,
    `<w:compat>${rules}${CURRENT_WORD}</w:compat>`,
  ];
  addPart(file, 'settings', `<w:settings${declareNamespaces('w')}>${settings.join('')}</w:settings>`);
}

function flag(name: string, isOn: boolean | undefined): string {
  return isOn ? `<w:${name}/>` : '';
}
