import type { Syntax } from 'refractor/core';

export type GrammarLoader = () => Promise<{ default: Syntax }>;

/** Each language with its other names. The imports are spelt out, so that bundlers can follow them. */
const LANGUAGES: [names: string, load: GrammarLoader][] = [
  ['bash sh shell zsh console', () => import('refractor/bash')],
  ['batch bat cmd', () => import('refractor/batch')],
  ['c h', () => import('refractor/c')],
  ['clojure clj', () => import('refractor/clojure')],
  ['cpp c++ cc hpp', () => import('refractor/cpp')],
  ['csharp cs c#', () => import('refractor/csharp')],
  ['css', () => import('refractor/css')],
  ['dart', () => import('refractor/dart')],
  ['diff patch', () => import('refractor/diff')],
  ['docker dockerfile', () => import('refractor/docker')],
  ['elixir ex', () => import('refractor/elixir')],
  ['erlang', () => import('refractor/erlang')],
  ['go golang', () => import('refractor/go')],
  ['graphql', () => import('refractor/graphql')],
  ['groovy gradle', () => import('refractor/groovy')],
  ['haskell hs', () => import('refractor/haskell')],
  ['hcl terraform tf', () => import('refractor/hcl')],
  ['http', () => import('refractor/http')],
  ['ini', () => import('refractor/ini')],
  ['java', () => import('refractor/java')],
  ['javascript js mjs cjs', () => import('refractor/javascript')],
  ['json jsonc json5', () => import('refractor/json')],
  ['jsx', () => import('refractor/jsx')],
  ['julia', () => import('refractor/julia')],
  ['kotlin kt', () => import('refractor/kotlin')],
  ['latex tex', () => import('refractor/latex')],
  ['lua', () => import('refractor/lua')],
  ['makefile make', () => import('refractor/makefile')],
  ['markdown md', () => import('refractor/markdown')],
  ['markup html xml svg vue', () => import('refractor/markup')],
  ['matlab', () => import('refractor/matlab')],
  ['nginx', () => import('refractor/nginx')],
  ['objectivec objc', () => import('refractor/objectivec')],
  ['ocaml', () => import('refractor/ocaml')],
  ['perl', () => import('refractor/perl')],
  ['php', () => import('refractor/php')],
  ['powershell ps1 pwsh', () => import('refractor/powershell')],
  ['protobuf proto', () => import('refractor/protobuf')],
  ['python py', () => import('refractor/python')],
  ['r', () => import('refractor/r')],
  ['ruby rb', () => import('refractor/ruby')],
  ['rust rs', () => import('refractor/rust')],
  ['scala', () => import('refractor/scala')],
  ['scss', () => import('refractor/scss')],
  ['sql', () => import('refractor/sql')],
  ['swift', () => import('refractor/swift')],
  ['toml', () => import('refractor/toml')],
  ['tsx', () => import('refractor/tsx')],
  ['typescript ts', () => import('refractor/typescript')],
  ['visual-basic vb vba', () => import('refractor/visual-basic')],
  ['yaml yml', () => import('refractor/yaml')],
  ['zig', () => import('refractor/zig')],
];

const LOADERS = new Map(LANGUAGES.flatMap(([names, load]) => names.split(' ').map((name) => [name, load])));

export function grammarLoader(language: string): GrammarLoader | undefined {
  return LOADERS.get(language.toLowerCase());
}
