// What each control word in running text does.
import type { TabStop } from '../../src/model/looks.js';
import { noteUnsupported } from '../../src/office/word/notices.js';
import { symbolText } from '../../src/text/symbol-fonts.js';
import { CHARACTER_LOOKS, CHARACTER_PROPERTIES } from './character-format.js';
import { HARMLESS_WORDS, SKIPPED_GROUPS } from './coverage.js';
import { DRAWING_ACTIONS } from './drawings.js';
import { FIELD_ACTIONS } from './fields.js';
import { findValue, readGroup, readText } from './groups.js';
import { HEADER_ACTIONS } from './header.js';
import { readOldNumbering } from './markers.js';
import { addMaths } from './maths.js';
import { NOTE_ACTIONS } from './notes.js';
import { PARAGRAPH_PROPERTIES } from './paragraph-format.js';
import { ROW_BORDERS, ROW_LOOKS, ROW_PROPERTIES } from './row-format.js';
import { CHARACTERS } from './scanner.js';
import { SECTION_ACTIONS } from './sections.js';
import { COCOA } from './settings.js';
import type { Action, Actions, Story } from './story.js';
import { BORDER_CHANGES } from './values.js';
import { Vocabulary } from './vocabulary.js';

const PARAGRAPH_BORDERS = 'brdrt brdrr brdrb brdrl brdrbtw brdrbar box';

function ignore(): void {}

function changeCharacters(name: string): Action {
  const property = CHARACTER_PROPERTIES.get(name);
  if (!property) return ignore;
  return ({ content }, value) => {
    content.characters = content.characters.with(property, value);
  };
}

function changeParagraph(name: string): Action {
  const property = PARAGRAPH_PROPERTIES.get(name);
  if (!property) return ignore;
  return ({ content }, value) => {
    content.paragraph = content.paragraph.with(property, value);
  };
}

function changeRow(name: string): Action {
  const property = ROW_PROPERTIES.get(name);
  if (!property) return ignore;
  return ({ content: { blocks } }, value) => {
    blocks.row = blocks.row.with(property, value);
  };
}

function startBorder(bordered: Story['bordered'], change: Action): Action {
  return (story, value) => {
    story.bordered = bordered;
    change(story, value);
  };
}

function listBorderActions(): [string, Action][] {
  return Object.entries(BORDER_CHANGES).map(([names, change]) => {
    const [ofParagraph, ofRow] = [changeParagraph, changeRow].map((build) => build(names.split(' ')[0]));
    const action: Action = (story, value) => {
      if (story.bordered === 'paragraph') ofParagraph(story, value);
      else if (story.bordered === 'row') ofRow(story, value);
      else if (story.bordered === 'page' && story.sections) change(story.sections.setup.border, value, story.reading);
      else if (names === 'brdrw' && value > 0) noteUnsupported('\\chbrdr', story.reading.context);
    };
    return [names, action];
  });
}

const [setCharacterStyle, setParagraphStyle, setOldNumbering] = [
  changeCharacters('s'),
  changeParagraph('s'),
  changeParagraph('pn'),
];

const TEXT_ACTIONS: Record<string, Action> = {
  par: ({ content }) => content.endParagraph(),
  line: ({ content }) => content.addRun({ type: 'lineBreak' }),
  page: ({ content }) => content.interrupt({ type: 'pageBreak' }),
  column: ({ content }) => content.interrupt({ type: 'pageBreak', column: true }),
  plain: ({ content, reading }) => {
    content.characters = reading.plainCharacters;
  },
  pard: (story) => {
    story.isInHeader = false;
    story.resetsFormats = true;
    story.content.paragraph = story.reading.plainParagraph;
  },
  s: (story, number) => {
    // In a text box, LibreOffice starts each paragraph with its style alone.
    if (!story.sections && !story.resetsFormats) story.content.resetFormats();
    setParagraphStyle(story, number);
    setCharacterStyle(story, 1);
  },
  bkmkstart: (story) => {
    const id = readText(story.readGroup(), story.reading.fonts.decode).trim();
    const { bookmarkNames } = story.reading;
    if (id && !bookmarkNames.has(id)) story.content.line.runs.push({ type: 'anchor', id });
    bookmarkNames.add(id);
  },
  // Its first group repeats the second, for readers without Unicode.
  upr: ({ scanner }) => {
    if (scanner.next(scanner.depth) !== 'open') return;
    scanner.skipGroup();
    scanner.next(0);
  },
  'listtext pntext': keepLabel,
  pn: (story) => {
    const { oldNumberings, fonts } = story.reading;
    setOldNumbering(story, oldNumberings.push(readOldNumbering(story.readGroup(), fonts)) - 1);
    story.keepFormats();
  },
  oldcprops: undoFormat('characters'),
  oldpprops: undoFormat('paragraph'),
  'pmartabql pindtabql': ({ content }) => content.addText('\t'),
  'pmartabqc pindtabqc': addMarginTab('center'),
  'pmartabqr pindtabqr': addMarginTab('right'),
  'mmath mmathPara moMathPara moMath': addMaths,
};

const TABLE_ACTIONS: Record<string, Action> = {
  // TextEdit defines an inner row before its text, and tells it by the depth alone.
  trowd: ({ content, definesInnerRow, reading }) => {
    const isDeep = reading.generator === COCOA && (content.paragraph.format.tableDepth ?? 0) > 1;
    content.blocks.startDefinition(definesInnerRow || isDeep);
  },
  cell: ({ content }) => content.endCell(false),
  nestcell: ({ content }) => content.endCell(true),
  row: ({ content }) => content.endRow(false),
  nestrow: ({ content }) => content.endRow(true),
  nesttableprops: (story) => {
    story.definesInnerRow = true;
    story.atGroupEnd(() => {
      story.definesInnerRow = false;
    });
  },
};

/** Few paragraphs need their label, so it is only read then. */
function keepLabel({ scanner, content, reading }: Story): void {
  const start = scanner.fork();
  scanner.skipGroup();
  content.readLabel = () => {
    const group = readGroup(start, reading.context.limits);
    const font = reading.fonts.get(findValue(group, 'f'));
    return symbolText(readText(group, (bytes) => reading.fonts.decodeIn(font, bytes)).trim(), font.name);
  };
}

/** The group holds the whole format from before a tracked change. */
function undoFormat(kind: 'characters' | 'paragraph'): Action {
  return (story) => {
    const { content, reading, scanner } = story;
    reading.reportTrackedChange();
    if (reading.options.trackedChanges !== 'reject') {
      scanner.skipGroup();
      return;
    }
    const { inserted, deleted } = content.characters.format;
    if (kind === 'paragraph') content.paragraph = reading.plainParagraph;
    else {
      content.characters = reading.plainCharacters;
      setCharacterStyle(story, 1);
    }
    if (inserted) changeCharacters('revised')(story, 1);
    if (deleted) changeCharacters('deleted')(story, 1);
    story.atGroupEnd(() => story.keepFormats());
  };
}

/** A tab that aligns on the margins instead of on a stop. */
function addMarginTab(align: TabStop['align']): Action {
  return ({ content, body }) => {
    const width = body.sections?.textWidth ?? 0;
    const stop: TabStop = { position: align === 'right' ? width : width / 2, align };
    content.marginTabs = [...content.marginTabs.filter((other) => other.align !== align), stop];
    content.addText('\t');
  };
}

/** Of the entries for one word, the last counts. */
function listActions(showsLooks: boolean): Actions {
  const entries: [string, Action][] = [
    ...[...CHARACTER_PROPERTIES.keys()].map((name): [string, Action] => [name, changeCharacters(name)]),
    ...[...PARAGRAPH_PROPERTIES.keys()].map((name): [string, Action] => [name, changeParagraph(name)]),
    ...[...ROW_PROPERTIES.keys()].map((name): [string, Action] => [name, changeRow(name)]),
    ...[...CHARACTERS].map(([name, text]): [string, Action] => [name, ({ content }) => content.addCharacter(text)]),
    ...PARAGRAPH_BORDERS.split(' ').map((name): [string, Action] => [
      name,
      startBorder('paragraph', changeParagraph(name)),
    ]),
    ...Object.keys(ROW_BORDERS).map((name): [string, Action] => [name, startBorder('row', changeRow(name))]),
    [showsLooks ? 'chbrdr' : `chbrdr ${Object.keys(ROW_BORDERS).join(' ')}`, startBorder('other', ignore)],
    ...listBorderActions(),
    [SKIPPED_GROUPS.join(' '), ({ scanner }) => scanner.skipGroup()],
    [[...HARMLESS_WORDS, ...(showsLooks ? [] : [...CHARACTER_LOOKS, ...ROW_LOOKS])].join(' '), ignore],
    ...[
      HEADER_ACTIONS,
      TEXT_ACTIONS,
      TABLE_ACTIONS,
      FIELD_ACTIONS,
      NOTE_ACTIONS,
      DRAWING_ACTIONS,
      SECTION_ACTIONS,
    ].flatMap(Object.entries),
  ];
  return new Vocabulary(
    entries.flatMap(([names, action]) => names.split(' ').map((name): [string, Action] => [name, action])),
  );
}

const known = new Map<boolean, Actions>();

export function findActions(showsLooks: boolean): Actions {
  const actions = known.get(showsLooks) ?? listActions(showsLooks);
  known.set(showsLooks, actions);
  return actions;
}
