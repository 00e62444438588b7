// The groups that hold data and not running text, such as the tables of a file's header, as small trees.
import { enforceLimit, type Limits } from '../../src/contract/limits.js';
import { CHARACTERS, type Scanner } from './scanner.js';

export interface Word {
  kind: 'word';
  name: string;
  value: number;
}

export interface Chars {
  /** `hex` and `data` are the two ways to write a picture's bytes. */
  kind: 'text' | 'encoded' | 'hex' | 'data';
  text: string;
}

export interface Group {
  kind: 'group';
  /** Its first control word, which is among its items too. */
  name: string;
  items: (Word | Chars | Group)[];
  isStarred?: boolean;
  /** For a group that is read later or never, and has no items: where they start. */
  start?: Scanner;
}

/** Gives the characters for text that has one for each byte. */
export type Decode = (bytes: string) => string;

/** Of a font or a style. Word's own limits are lower. */
export const LONGEST_NAME = 256;
/** Running text, and the levels of lists, of which few are ever used. */
const DEFERRED = new Set(['shptxt', 'dptxbxtext', 'listlevel']);
/** Large, and only there for older readers. */
const PASSED_OVER = new Set(['shprslt', 'nonshppict', 'mmathPict', 'fontemb', 'listpicture', 'svb', 'objdata']);

/** Reads the rest of the present group, of which the control word that was just read is the first. */
export function readGroup(scanner: Scanner, limits: Limits): Group {
  const group: Group = { kind: 'group', name: '', items: [] };
  addWord(group, scanner);
  return fill(group, scanner, limits, 1);
}

/** Reads one that has a `start`. */
export function complete({ name, start }: Group, limits: Limits): Group {
  const group: Group = { kind: 'group', name, items: [] };
  return start ? fill(group, start.fork(), limits, 1) : group;
}

function fill(group: Group, scanner: Scanner, limits: Limits, nesting: number): Group {
  enforceLimit(limits, 'nestingDepth', nesting);
  const floor = scanner.depth;
  for (;;) {
    const hex = group.name === 'pict' && scanner.readRaw();
    if (hex) group.items.push({ kind: 'hex', text: hex });
    const token = scanner.next(floor);
    if (token === 'end') return group;
    if (token === 'word') addWord(group, scanner);
    else if (token === 'open')
      addGroup(group, fill({ kind: 'group', name: '', items: [] }, scanner, limits, nesting + 1));
    else if (token === 'data') group.items.push({ kind: 'data', text: scanner.text });
    else if (token === 'text') group.items.push({ kind: scanner.isEncoded ? 'encoded' : 'text', text: scanner.text });
  }
}

function addWord(group: Group, scanner: Scanner): void {
  const { name, value } = scanner;
  group.items.push({ kind: 'word', name, value });
  if (group.name) return;
  group.name = name;
  group.isStarred = scanner.isStarred;
  if (DEFERRED.has(name)) group.start = scanner.fork();
  if (group.start || PASSED_OVER.has(name)) scanner.skipGroup();
}

/** `\upr` holds its content twice, the second time in Unicode. */
function addGroup(parent: Group, group: Group): void {
  const unicode = group.name === 'upr' && findGroup(group, 'ud');
  if (!unicode) parent.items.push(group);
  else for (const item of unicode.items.slice(1)) parent.items.push(item);
}

export function listGroups(parent: Group | undefined, name?: string): Group[] {
  const items = parent?.items ?? [];
  return items.filter((item): item is Group => item.kind === 'group' && (name === undefined || item.name === name));
}

export function findGroup(parent: Group | undefined, name: string): Group | undefined {
  return parent?.items.find((item): item is Group => item.kind === 'group' && item.name === name);
}

/** The number of the group's own last control word of that name. */
export function findValue(group: Group | undefined, name: string): number | undefined {
  return group?.items.findLast((item): item is Word => item.kind === 'word' && item.name === name)?.value;
}

/** The text of a group, with that of the groups inside it that only format it. */
export function readText(group: Group | undefined, decode: Decode): string {
  let text = '';
  for (const item of group?.items ?? []) {
    if (item.kind === 'text') text += item.text;
    else if (item.kind === 'encoded') text += decode(item.text);
    else if (item.kind === 'word') text += item.name === 'par' ? '\n' : (CHARACTERS.get(item.name) ?? '');
    else if (item.kind === 'group' && !item.isStarred) text += readText(item, decode);
  }
  return text;
}
