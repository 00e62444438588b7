import type { Block, Code, Document } from '../../model/document.js';
import { walk } from '../../model/walk.js';
import { grammarLoader } from './languages.js';

export type CodeKind = 'comment' | 'keyword' | 'string' | 'number' | 'function' | 'type';

/** A stretch of code, which may hold line ends. Plain code has neither a kind nor a colour. */
export interface CodeSpan {
  text: string;
  kind?: CodeKind;
  /** `#rrggbb`, dark enough for a light background. */
  color?: string;
}

/** The spans' texts add up to the block's. */
export type Highlighter = (code: Code) => CodeSpan[];

export const CODE_COLORS: Record<CodeKind, string> = {
  comment: '#656d76',
  keyword: '#b3245e',
  string: '#136c3a',
  number: '#0b57b0',
  function: '#6b3bb8',
  type: '#914200',
};

const TOKEN_TYPES: Record<CodeKind, string> = {
  comment: 'comment prolog doctype cdata',
  keyword: 'keyword atrule important tag deleted directive',
  string: 'string char attr-value regex inserted url',
  number: 'number boolean constant symbol property key attr-name entity',
  function: 'function selector title decorator annotation',
  type: 'class-name builtin variable',
};

const KINDS = new Map(
  Object.entries(TOKEN_TYPES).flatMap(([kind, types]) => types.split(' ').map((type) => [type, kind as CodeKind])),
);

/** Grammars are regular expressions that can backtrack, so longer code, or minified code, stays plain. */
const LONGEST_CODE = 20_000;
const LONGEST_LINE = 500;

type Token = string | { type: string; alias?: string | string[]; content: Token | Token[] };
type Tokenize = (text: string) => Token[];

/** Loads the grammars of just the languages that the document's code is in. */
export async function loadHighlighter(document: Document): Promise<Highlighter> {
  const languages = new Set<string>();
  walk(document, {
    block(block: Block): void {
      if (block.type === 'code' && block.language) languages.add(block.language);
    },
  });
  const tokenizers = new Map<string | undefined, Tokenize | undefined>();
  for (const language of languages) tokenizers.set(language, await loadTokenizer(language));
  return ({ text, language }) => {
    const tokenize = tokenizers.get(language);
    if (!tokenize || isTooLong(text)) return [{ text }];
    const spans: CodeSpan[] = [];
    addSpans(spans, tokenize(text), undefined);
    return spans;
  };
}

async function loadTokenizer(language: string): Promise<Tokenize | undefined> {
  const load = grammarLoader(language);
  if (!load) return undefined;
  const [{ refractor }, { default: syntax }] = await Promise.all([import('refractor/core'), load()]);
  refractor.register(syntax);
  // Prism's own tokens, which refractor inherits but does not declare, spare building an HTML tree.
  const prism = refractor as unknown as { tokenize(text: string, grammar: unknown): Token[] };
  return (text) => prism.tokenize(text, refractor.languages[syntax.displayName]);
}

function isTooLong(text: string): boolean {
  return text.length > LONGEST_CODE || text.split('\n').some((line) => line.length > LONGEST_LINE);
}

function addSpans(spans: CodeSpan[], token: Token | Token[], outer: CodeKind | undefined): void {
  if (Array.isArray(token)) for (const inner of token) addSpans(spans, inner, outer);
  else if (typeof token !== 'string') addSpans(spans, token.content, classifyToken(token, outer));
  else if (token) {
    const last = spans.at(-1);
    if (last && last.kind === outer) last.text += token;
    else spans.push(outer ? { text: token, kind: outer, color: CODE_COLORS[outer] } : { text: token });
  }
}

function classifyToken(
  { type, alias = [] }: Exclude<Token, string>,
  outer: CodeKind | undefined,
): CodeKind | undefined {
  if (type === 'punctuation' && outer === 'keyword') return undefined;
  const known = [type, alias].flat().find((name) => KINDS.has(name));
  return known === undefined ? outer : KINDS.get(known);
}
