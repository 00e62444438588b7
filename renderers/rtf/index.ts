import type { RenderContext } from '../../src/contract/format.js';
import { MOST_COLUMNS } from '../../src/layout/word-processor/cells.js';
import { layGroundwork } from '../../src/layout/word-processor/groundwork.js';
import { sequenceInstruction } from '../../src/layout/word-processor/instructions.js';
import type { Markup, Traits } from '../../src/layout/word-processor/markup.js';
import { spellBody } from '../../src/layout/word-processor/sections.js';
import { StyleSheet } from '../../src/layout/word-processor/styles.js';
import type { Document } from '../../src/model/document.js';
import { numberWindowsLanguage } from '../../src/office/windows-languages.js';
import { RTF_PICTURES, spellPicture, spellTextBox } from './drawings.js';
import type { RtfFile } from './file.js';
import { listTables } from './lists.js';
import { RtfLooks } from './looks.js';
import { spellFormula } from './maths.js';
import { spellMetadata } from './metadata.js';
import type { RtfRenderOptions } from './options.js';
import {
  spellComputed,
  spellField,
  spellLink,
  spellNote,
  spellPageField,
  spellRepeatedNote,
  spellText,
} from './runs.js';
import { documentWords, Furniture } from './sections.js';
import { RtfStory } from './story.js';
import { RtfStyles } from './styles.js';
import { spellRow } from './tables.js';
import { escapeName, escapeText, group, word } from './text.js';

const TRAITS: Traits = {
  name: 'RTF',
  mostColumns: MOST_COLUMNS,
  floatsTables: true,
  // Readers mix their rows up with those of the text round the mark.
  hasTablesInNotes: false,
  framesDropCapitals: true,
  numbersContents: false,
};

export async function renderRtf(given: Document, options: RtfRenderOptions, context: RenderContext): Promise<string> {
  const groundwork = await layGroundwork(given, options, context, { pictures: RTF_PICTURES });
  const { document, theme, fonts } = groundwork;
  const { language } = document.metadata;
  const looks = new RtfLooks(theme, document, fonts);
  const styles = new RtfStyles(looks, language);
  const file: RtfFile = {
    ...groundwork,
    looks,
    styles: new StyleSheet(looks, styles),
    shapeCount: 0,
    topMargin: 0,
    pictureBytes: 0,
  };
  const body = await spellBody({ ...file, markup: rtfMarkup(file, styles) }, options);
  for (const { family } of document.fonts ?? []) {
    context.notice('FONT_NOT_EMBEDDED', `RTF carries no fonts, so "${family}" must be installed to show.`);
  }
  file.styles.complete();
  const opening = `\\rtf1\\ansi\\ansicpg1252\\uc1\\deff0${word('deflang', numberWindowsLanguage(language ?? ''))}\n`;
  const tables = looks.tables() + styles.sheet() + listTables(file.numbering);
  return `{${opening}${tables}${spellMetadata(document.metadata)}${documentWords(file)}\n${body}}\n`;
}

function rtfMarkup(file: RtfFile, styles: RtfStyles): Markup {
  const { looks } = file;
  const furniture = new Furniture(file);
  return {
    traits: TRAITS,
    openStory: (scope) => new RtfStory(file, styles, scope),
    row: (row, frame, scope) => spellRow(row, frame, scope, file),
    furniture(section, page, scope): string {
      file.topMargin = page.margins.top;
      return furniture.spell(section, page, scope);
    },
    lineBreak: '\\line ',
    text: (run, line, isLink) => spellText(run, line, isLink, file),
    code: (text, style) => group(style ? looks.run(style) : '', escapeText(text, '\\line\n')),
    link: (link) => spellLink(link, file),
    bookmark: (name, _, content) => `{\\*\\bkmkstart ${escapeName(name)}}${content}{\\*\\bkmkend ${escapeName(name)}}`,
    computed: (run, computed, line, isLink) => spellComputed(run, computed, line, isLink, file),
    pageField: (run, line) => spellPageField(run, line, file),
    sequence: (label, number, line) => spellField(escapeName(sequenceInstruction(label)), number, line, false, file),
    equation: (tex, display, line) => spellFormula(tex, display, line, file),
    picture: (image, placed, scope) => spellPicture(image, placed, scope, file),
    textBox: (box, scope) => spellTextBox(box, scope, file),
    checkBox: (checked, standsForBullet) =>
      group(`\\f${looks.familyNumber('MS Gothic')}`, escapeText(checked ? '☒' : '☐')) +
      (standsForBullet ? '\\tab ' : ' '),
    note: (note, line) => spellNote(note, line, file),
    repeatedNote: (kind, number, label) => spellRepeatedNote(kind, number, label, file),
    contentsLink(text, anchor): string {
      const link = spellLink({ anchor }, file);
      return `${link?.start}${escapeText(text)}${link?.end}`;
    },
    // The story writes the field, which must close within it.
    contentsEntry: (content) => content,
    pageBreak: (kind) => `\\${kind} `,
  };
}
