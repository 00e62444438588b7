// What a style's name says about its paragraphs. Word keeps built-in names in English, though it translates ids.
import type { AlertKind, HeadingLevel } from '../../model/document.js';

export type Role =
  | { kind: 'heading'; level: HeadingLevel }
  | { kind: 'quote'; depth: number; alert?: AlertKind }
  | { kind: 'code'; language?: string }
  | { kind: 'title' | 'subtitle' | 'caption' | 'term' | 'definition' | 'rule' | 'looseItem' }
  /** Only keeps its neighbours apart. */
  | { kind: 'separator' };

/** The names of Word, LibreOffice, pandoc and our own writer, as `normaliseName` gives them. */
const SIMPLE_ROLES: [RegExp, Role][] = [
  [/^title$/, { kind: 'title' }],
  [/^subtitle$/, { kind: 'subtitle' }],
  [/^(table|image|figure)?caption$/, { kind: 'caption' }],
  [/^definitionterm$/, { kind: 'term' }],
  [/^definition$/, { kind: 'definition' }],
  [/^horizontal(rule|line)$/, { kind: 'rule' }],
  [/^listparagraphloose$/, { kind: 'looseItem' }],
  [/^(spacer|alert[a-z]+title)$/, { kind: 'separator' }],
];
const QUOTE = /^(?:quote|intensequote|blockquote|blockquotation|blocktext|quotations)(\d)?$/;
const ALERT = /^alert(note|tip|important|warning|caution)$/;
const CODE = /^(sourcecode(\(.*\))?|code|codeblock|codelisting|htmlpreformatted|preformattedtext|macro|macrotext)$/;
const INLINE_CODE = /^(verbatimchar|htmlcode|htmlkeyboard|htmltypewriter|htmlsample|(inline)?code(char)?|sourcetext)$/;
const BODY_TEXT_LEVEL = 9;

/** Names differ in case and spaces from one program to the next. */
export function normaliseName(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, '');
}

export function roleOfName(name: string): Role | undefined {
  const key = normaliseName(name);
  if (/^heading[1-9]$/.test(key)) return roleAtLevel(Number(key.at(-1)) - 1, undefined);
  const quote = QUOTE.exec(key);
  if (quote) return { kind: 'quote', depth: Number(quote[1]) || 1 };
  const alert = ALERT.exec(key);
  if (alert) return { kind: 'quote', depth: 1, alert: alert[1] as AlertKind };
  if (CODE.test(key)) return { kind: 'code', language: /\((.+)\)/.exec(name)?.[1] };
  return SIMPLE_ROLES.find(([pattern]) => pattern.test(key))?.[1];
}

/** An outline level makes a heading, and that of body text unmakes one. */
export function roleAtLevel(outlineLevel: number | undefined, inherited: Role | undefined): Role | undefined {
  if (outlineLevel === undefined || outlineLevel < 0 || inherited?.kind === 'title') return inherited;
  if (outlineLevel >= BODY_TEXT_LEVEL) return inherited?.kind === 'heading' ? undefined : inherited;
  return { kind: 'heading', level: Math.min(outlineLevel + 1, 6) as HeadingLevel };
}

export function namesInlineCode(name: string): boolean {
  return INLINE_CODE.test(normaliseName(name));
}

/** LibreOffice's style for header cells. Its bold is a look, as that of a heading is. */
export function isTableHeading(styleName: string): boolean {
  return /^Table Heading$/i.test(styleName);
}
