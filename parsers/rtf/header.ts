// What comes before the text: the code page, the tables that formats refer to, and the file's properties.
import type { Metadata } from '../../src/model/document.js';
import { setKnown } from '../../src/model/nodes.js';
import { splitKeywords } from '../../src/office/package/read-properties.js';
import { nameWindowsLanguage } from '../../src/office/windows-languages.js';
import type { Fonts } from './fonts.js';
import { type Decode, findGroup, findValue, type Group, readText } from './groups.js';
import { COCOA } from './settings.js';
import type { Action } from './story.js';
import { readColors } from './values.js';

const CHARACTER_SETS = new Map(Object.entries({ mac: 10_000, pc: 437, pca: 850 }));
const TEXT_PROPERTIES = [
  ['title', 'title'],
  ['subject', 'subject'],
  ['author', 'author'],
  ['description', 'doccomm'],
] as const;
const DATE_PROPERTIES = [
  ['created', 'creatim'],
  ['modified', 'revtim'],
] as const;
/** Programs write earlier years for a date that they do not know. */
const YEARS = { first: 1971, last: 9999 };

export const FONT_WORDS: string[] = [...CHARACTER_SETS.keys(), 'ansicpg', 'deff'];

/** For one of `FONT_WORDS`. */
export function setUpFonts(fonts: Fonts, name: string, value: number): void {
  if (name === 'deff') fonts.usual = value;
  else fonts.codePage = CHARACTER_SETS.get(name) ?? (value > 1 ? value : fonts.codePage);
}

export const HEADER_ACTIONS: Record<string, Action> = {
  [FONT_WORDS.join(' ')]: ({ reading, scanner }, value) => setUpFonts(reading.fonts, scanner.name, value),
  'rtf urtf': (story) => {
    if (story.isInHeader) return;
    story.isInHeader = true;
    story.reading.forgetFormats();
    story.content.resetFormats();
  },
  deflang: ({ reading }, id) => setKnown(reading.document.metadata, 'language', nameWindowsLanguage(id)),
  fonttbl: (story) => story.reading.fonts.addTable(story.readGroup()),
  colortbl: (story) => {
    story.reading.colors = readColors(story.readGroup());
  },
  stylesheet: (story) => {
    const { styles, document } = story.reading;
    styles.addSheet(story.readGroup());
    setKnown(document.metadata, 'language', styles.paragraph(undefined).run.language);
  },
  listtable: (story) => story.reading.lists.addDefinitions(story.readGroup()),
  listoverridetable: (story) => story.reading.lists.addUses(story.readGroup()),
  info: (story) =>
    Object.assign(story.reading.document.metadata, readInfo(story.readGroup(), story.reading.fonts.decode)),
  generator: (story) => {
    story.reading.generator = readText(story.readGroup(), story.reading.fonts.decode);
  },
  // Word names itself only by its table of editing sessions, and macOS by a version.
  rsidtbl: ({ reading, scanner }) => {
    reading.generator ??= 'Word';
    scanner.skipGroup();
  },
  cocoartf: ({ reading }) => {
    reading.generator = COCOA;
  },
};

function readInfo(info: Group, decode: Decode): Metadata {
  const metadata: Metadata = {};
  const read = (name: string): string => readText(findGroup(info, name), decode).trim();
  for (const [key, name] of TEXT_PROPERTIES) setKnown(metadata, key, read(name) || undefined);
  for (const [key, name] of DATE_PROPERTIES) setKnown(metadata, key, readTime(findGroup(info, name)));
  const keywords = splitKeywords(read('keywords'));
  if (keywords.length > 0) metadata.keywords = keywords;
  return metadata;
}

/** It is local, and names no zone. */
function readTime(group: Group | undefined): string | undefined {
  const [year, month, day, hour, minute, second] = ['yr', 'mo', 'dy', 'hr', 'min', 'sec'].map(
    (name) => findValue(group, name) ?? 0,
  );
  const time = new Date(Date.UTC(year, month - 1, day, hour, minute, second));
  const isReal =
    year >= YEARS.first && year <= YEARS.last && time.getUTCFullYear() === year && time.getUTCDate() === day;
  return isReal ? time.toISOString().replace('.000Z', '') : undefined;
}
