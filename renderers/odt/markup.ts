import type { Markup, Traits } from '../../src/layout/word-processor/markup.js';
import { element, linkAttributes, textXml } from '../../src/office/opendocument/write/markup.js';
import type { OdtFile } from './file.js';
import { formulaXml } from './formulas.js';
import { pictureFrameXml, textBoxXml } from './frames.js';
import { noteXml, repeatedMarkXml } from './notes.js';
import type { MasterPages } from './pages.js';
import { linkStyles, RunWriter } from './runs.js';
import { OdtStory } from './story.js';
import { PLAIN_LINK } from './styles.js';
import { rowXml } from './tables.js';

const TRAITS: Traits = {
  name: 'OpenDocument',
  mostColumns: 1024,
  floatsTables: false,
  // LibreOffice would drop them.
  hasTablesInNotes: false,
  framesDropCapitals: false,
  numbersContents: true,
};

export function odtMarkup(file: OdtFile, pages: MasterPages): Markup {
  const runs = new RunWriter(file);
  return {
    traits: TRAITS,
    openStory: (scope) => new OdtStory(file, pages, scope),
    row: (row, frame) => rowXml(row, frame, file),
    furniture: (section, page, scope) => pages.define(section, page, scope),
    lineBreak: '<text:line-break/>',
    text: (run, line, isLink) => runs.text(run, line, isLink),
    code: (text, style, line) => runs.lines(text, style, line),
    link: (link, style) => runs.link(link, style),
    bookmark: (name, _, content) => bookmarkXml(name, content),
    computed: (run, computed, line, isLink) => runs.computed(run, computed, line, isLink),
    pageField: (field, line) => runs.pageField(field, line),
    sequence: (label, number, line) => runs.sequence(label, number, line),
    equation: (tex, display, line) => formulaXml(tex, display, line, file),
    picture: (image, placed) => pictureFrameXml(image, placed, file, runs),
    textBox: (box) => textBoxXml(box, file),
    checkBox: (checked, standsForBullet) => (checked ? '☒' : '☐') + (standsForBullet ? '<text:tab/>' : ' '),
    note: (note, line) => noteXml(note, line, runs),
    repeatedNote: (kind, number, label) => repeatedMarkXml(kind, number, label, file),
    contentsLink(text, anchor): string {
      const content = `${textXml(text)}<text:tab/>${runs.pageOf(anchor, '')}`;
      return element('text:a', { ...linkAttributes(runs.address({ anchor })), ...linkStyles(PLAIN_LINK) }, content);
    },
    // These two are said by their paragraphs.
    contentsEntry: (content) => content,
    pageBreak: () => '',
  };
}

function bookmarkXml(name: string, content: string): string {
  const named = { 'text:name': name };
  if (!content) return element('text:bookmark', named);
  return element('text:bookmark-start', named) + content + element('text:bookmark-end', named);
}
