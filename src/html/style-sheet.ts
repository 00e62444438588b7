// A page's style sheet: the theme's styles, and rules for just the kinds of node that the document has.

import { DEFAULT_PAGE } from '../layout/pages/print-options.js';
import type { Block, Document, Run } from '../model/document.js';
import type { BlockStyle } from '../model/looks.js';
import { namedStyle, type Theme } from '../model/theme.js';
import { walk } from '../model/walk.js';
import { CODE_COLORS } from '../text/code/highlight.js';
import { blockCss, cssColor, cssFont, cssLength, declare, frameCss, inheritedCss, placingCss } from './css.js';
import type { StyleAttributes } from './looks.js';

type Rule = [selector: string, css: string];
type Feature = Block['type'] | Run['type'];

const OWN_CELLS = '.own-lines>*>*>:is(th,td)';
/** The same without `:is()`, which validators of books refuse. */
const OWN_CELLS_LISTED = '.own-lines>*>*>th,.own-lines>*>*>td';
const HEADINGS = [1, 2, 3, 4, 5, 6];
const ALERTS = ['note', 'tip', 'important', 'warning', 'caution'];
/** More columns than this are cramped in the width that suits text. */
const WIDE_TABLE = 8;
/** Type that suits paper is small on a screen. */
const SCREEN_ZOOM = 1.15;

export function pageStyleSheet(document: Document, looks: StyleAttributes): string {
  const { features, isWide } = survey(document);
  const body = `margin:0;background:#fff;overflow-wrap:break-word;${inheritedCss(resolveStyle(looks.theme, 'body'), looks.theme)}`;
  return writeRules(features, looks, body) + mediaRules(document, looks.theme, isWide);
}

/** For text that lies directly in the body. It leaves the font, the colours and the margins to whoever reads. */
export function reflowableStyleSheet(document: Document, looks: StyleAttributes): string {
  const rules = writeRules(survey(document).features, looks, 'overflow-wrap:break-word');
  return rules.replace(/^main\b/gm, 'body').replace(OWN_CELLS, OWN_CELLS_LISTED);
}

function writeRules(features: Set<Feature>, { theme, classes }: StyleAttributes, body: string): string {
  const rules: Rule[] = [['*', 'box-sizing:border-box'], ['body', body], ...textRules(theme)];
  for (const [needs, rulesOf] of FEATURE_RULES) {
    if (needs.some((feature) => features.has(feature))) rules.push(...rulesOf(theme));
  }
  for (const [name, className] of classes)
    rules.push([`main .${className}`, blockCss(resolveStyle(theme, name), theme)]);
  return rules.map(([selector, css]) => (css ? `${selector}{${css.replace(/;$/, '')}}\n` : '')).join('');
}

function survey(document: Document): { features: Set<Feature>; isWide: boolean } {
  const features = new Set<Feature>();
  let isWide = document.sections.some(({ kind }) => kind === 'sheet');
  walk(document, {
    block(block: Block): void {
      features.add(block.type);
      isWide ||= block.type === 'table' && (block.rows[0]?.cells.length ?? 0) > WIDE_TABLE;
    },
    run: (run: Run): void => void features.add(run.type),
  });
  return { features, isWide };
}

function resolveStyle(theme: Theme, name: string): BlockStyle {
  return namedStyle(theme, name) ?? {};
}

function themed(selector: string, name: string, theme: Theme, more = ''): Rule {
  return [selector, more + blockCss(resolveStyle(theme, name), theme)];
}

function paint(name: string, theme: Theme): string {
  return cssColor(name, theme) ?? 'currentColor';
}

function spaceAfter(theme: Theme): string {
  return cssLength(resolveStyle(theme, 'body').spaceAfter ?? 0) as string;
}

function textRules(theme: Theme): Rule[] {
  const body = resolveStyle(theme, 'body');
  const codeFont = cssFont('code', theme);
  return [
    ['p,h1,h2,h3,h4,h5,h6,dt', `margin:0;font:inherit;${placingCss(body, theme)}`],
    ...HEADINGS.map((level) => themed(`h${level}`, `heading${level}`, theme)),
    themed('.title', 'title', theme),
    themed('.subtitle', 'subtitle', theme),
    themed('.caption,caption,figcaption', 'caption', theme),
    themed('dt', 'term', theme),
    ['dl', `margin:0 0 ${spaceAfter(theme)}`],
    ['dd', 'margin-inline-start:20pt'],
    ['main>:first-child,section>:first-child', 'margin-top:0'],
    ['section', 'margin-bottom:18pt'],
    ['a', `color:${paint('link', theme)};text-underline-offset:.15em;text-decoration-thickness:.05em`],
    ['code', `font-family:${codeFont};font-size:.88em;background:${paint('shade', theme)};padding:0 .2em`],
    ['mark', 'color:inherit'],
    ['sup,sub', 'font-size:.72em;line-height:0'],
    ['hr', `border:0;border-top:.75pt solid ${paint('rule', theme)};margin:14pt 0`],
    ['ul,ol', `margin:0 0 ${spaceAfter(theme)};padding-inline-start:20pt`],
    ['li', 'margin-bottom:2pt'],
    ['li>ul,li>ol', 'margin:2pt 0'],
    ['nav ul', 'list-style:none'],
    ['nav>ul', 'padding:0;margin:12pt 0 18pt'],
    ['nav a,sup a,.notes [role]', 'text-decoration:none'],
  ];
}

function quoteRules(theme: Theme): Rule[] {
  const padding = 'padding:7pt 12pt';
  return [
    themed('blockquote', 'quote', theme, 'margin:0;'),
    ['blockquote>:last-child:not(:first-child)', 'break-before:avoid'],
    ['blockquote>:last-child', 'margin-bottom:0'],
    ['.alert', `color:inherit;background:${paint('shade', theme)};${padding};break-inside:avoid`],
    ['.alert-title', 'font-weight:bold;margin-bottom:2pt'],
    ...ALERTS.flatMap((kind): Rule[] => [
      [`.alert-${kind}`, `border-left:2.5pt solid ${paint(kind, theme)}`],
      [`.alert-${kind}>.alert-title`, `color:${paint(kind, theme)}`],
    ]),
  ];
}

function codeRules(theme: Theme): Rule[] {
  const tokens = Object.entries(CODE_COLORS).map(([kind, color]): Rule => {
    return [`.token.${kind === 'type' ? 'class-name' : kind}`, `color:${color}`];
  });
  return [
    themed('pre', 'code', theme, 'margin:0;white-space:pre-wrap;tab-size:4;'),
    ['pre code', 'font:inherit;background:none;padding:0'],
    ...tokens,
  ];
}

function tableRules(theme: Theme): Rule[] {
  const cell = resolveStyle(theme, 'tableCell');
  const header = resolveStyle(theme, 'tableHeader');
  return [
    ['table', `border-collapse:collapse;width:100%;max-width:100%;margin:6pt 0 12pt;${inheritedCss(cell, theme)}`],
    ['caption', 'text-align:start'],
    ['th,td', `text-align:inherit;vertical-align:top;${frameCss(cell, theme)}`],
    ['th', inheritedCss({ bold: false, ...header }, theme)],
    ['th[scope=col]', frameCss(header, theme)],
    [OWN_CELLS, 'border:0;background:none;color:inherit'],
    ['td>p,th>p', declare('margin-bottom', cssLength(cell.spaceAfter))],
    ['td>:first-child,th>:first-child', 'margin-top:0'],
    ['td>:last-child,th>:last-child', 'margin-bottom:0'],
    ['tr', 'break-inside:avoid'],
  ];
}

function pictureRules(): Rule[] {
  return [
    ['img', 'max-width:100%;height:auto'],
    ['figure', 'margin:10pt 0;break-inside:avoid'],
  ];
}

/** A browser draws a disabled check box so faintly that it does not print. */
function taskRules(theme: Theme): Rule[] {
  const box = `width:1em;height:1em;border:.75pt solid ${paint('muted', theme)};border-radius:2pt`;
  return [
    ['.task>input', `appearance:none;font:inherit;color:inherit;line-height:.9;text-align:center;${box}`],
    ['.task>:checked::before', "content:'✓'"],
    ['ul>.task', 'display:block'],
    ['ul>.task>input', 'float:inline-start;margin:.25em 0 0;margin-inline-start:-17pt'],
  ];
}

/** The classes are those that the MathML converter relies on, for what browsers leave out of MathML. */
function mathRules(): Rule[] {
  return [
    ['math', "font-family:'Cambria Math','STIX Two Math','Latin Modern Math','Noto Sans Math',math;text-indent:0"],
    ['math[display=block]', 'margin:10pt 0;font-size:1.1em'],
    ['.tml-left', 'text-align:left;text-align:-webkit-left'],
    ['.tml-right', 'text-align:right;text-align:-webkit-right'],
    ['.tml-overline', 'border-top:.06em solid;padding-top:.1em'],
    ['.tml-underline', 'border-bottom:.06em solid;padding-bottom:.1em'],
    ['.tml-fbox', 'border:.06em solid;padding:3pt'],
  ];
}

function noteRules(theme: Theme): Rule[] {
  const note = resolveStyle(theme, 'note');
  const rule = `border-top:.75pt solid ${paint('rule', theme)}`;
  return [
    ['.notes', `margin:22pt 0 0;padding-top:8pt;${rule};${inheritedCss(note, theme)}`],
    ['.notes p', placingCss(note, theme)],
    ['.notes :target', `background:${paint('shade', theme)}`],
  ];
}

function boxRules(theme: Theme): Rule[] {
  return [
    ['main div', 'max-width:100%'],
    ['.speaker-notes', `color:${paint('muted', theme)};font-size:10pt;margin-top:12pt`],
  ];
}

const FEATURE_RULES: [needs: Feature[], rules: (theme: Theme) => Rule[]][] = [
  [['quote'], quoteRules],
  [['code', 'mathBlock'], codeRules],
  [['table'], tableRules],
  [['image'], pictureRules],
  [['list'], taskRules],
  [['math', 'mathBlock'], mathRules],
  [['noteReference'], noteRules],
  [['box'], boxRules],
];

/** On screen the text is as wide as on its page. In print, the page is the document's own. */
function mediaRules({ sections }: Document, theme: Theme, isWide: boolean): string {
  const { width, height, margins = {} } = sections[0]?.page ?? {};
  const { margin } = DEFAULT_PAGE;
  const { top = margin, right = margin, bottom = margin, left = margin } = margins;
  const measure = isWide ? 'none' : cssLength(Math.max(200, (width ?? DEFAULT_PAGE.width) - left - right) + 20);
  const size = width && height ? `size:${cssLength(width)} ${cssLength(height)};` : '';
  const slide = `.slide{padding-bottom:18pt;border-bottom:.75pt solid ${paint('rule', theme)}}`;
  return `@media screen{body{padding:40pt 16pt}main{max-width:${measure};margin:auto}${slide}}
@media screen and (min-width:800px){main{zoom:${SCREEN_ZOOM}}}
@media screen and (max-width:600px){body{padding-top:16pt}table{display:block;overflow-x:auto}}
@media print{body{print-color-adjust:exact}.slide+.slide,.sheet+.sheet{break-before:page}[role=doc-backlink]{display:none}}
@page{${size}margin:${[top, right, bottom, left].map(cssLength).join(' ')}}
`;
}
