// Styles a page in full. It is loaded only when the page has looks .

import type { Context, HostContext } from '../../../src/contract/format.js';
import type { Rules, Sheet } from '../../../src/css/rules.js';
import { pickRules } from '../../../src/css/rules.js';
import type { Tree } from '../../../src/css/selectors.js';
import { RuleIndex } from '../../../src/css/selectors.js';
import { type CssBlock, parseSheet } from '../../../src/css/syntax.js';
import { getOrCreate } from '../../../src/model/maps.js';
import { CssLooks } from '../looks/index.js';
import { measurePictures } from '../looks/pictures.js';
import type { Reading } from '../page.js';
import type { Survey } from '../survey.js';
import type { Element } from '../tree.js';
import { attribute, childElements, textContent } from '../tree.js';
import { BROWSER_SHEET, QUIRKS_SHEET, THEME_SHEET } from './defaults.js';
import { embedFonts } from './fonts.js';
import { resolvePaper } from './page-rules.js';
import { SheetLoader } from './sheets.js';
import { onlyMeaning, Styling } from './styling.js';

/** Declarations that show that the author designed the page, rather than stressed a word or aligned a column. */
const DESIGN = /(^|[;\s])(font(-family|-size)?|padding|margin|background|border|display\s*:\s*(flex|grid)|float)\b/i;
const DESIGNED_TAGS = /^(body|div|table|td|th|p|h[1-6]|section|header|footer|main|article)$/;
/** This many designed blocks make a template of a page that has no style sheet. */
const DESIGNED_BLOCKS = 3;
/** A template may load a framework's scripts and print itself. A page with more is part of a site. */
const MOST_TEMPLATE_SCRIPTS = 4;

const HTML_TREE: Tree<Element> = {
  mode: 'html',
  name: ({ tagName }) => tagName,
  attribute,
  parent: ({ parentNode }) => parentNode,
  children: childElements,
  text: textContent,
};

const parsedDefaults = new Map<string, CssBlock>();

export async function styleInFull(reading: Reading, base: string | undefined, given: HostContext): Promise<CssLooks> {
  const { markup, survey, document } = reading;
  const context = given.output.showsLooks ? given : withoutNoticesOnLooks(given);
  const loader = new SheetLoader(context);
  for (const element of survey.sheets) await loader.addElement(element, base);
  const own = loader.sheets.splice(0);
  const isSite = survey.scriptCount > MOST_TEMPLATE_SCRIPTS;
  const keepsLooks = !reading.mainContent && !(loader.isIncomplete && isSite);
  if (!keepsLooks && !reading.mainContent) {
    context.notice(
      'CSS_INCOMPLETE',
      'The page is shown in the theme’s looks, since some of its style sheets are missing.',
    );
  }
  if (reading.css) await loader.addText(reading.css, undefined);
  const added = loader.sheets;

  const usual = resolvePaper([], true).scale;
  const { pages, styles } = pickRules(keepsLooks ? [...own, ...added] : added, usual);
  const likeBrowser = keepsLooks && !reading.keepsTheme && (styles.length > 0 || isDesignedInline(survey));
  const paper = resolvePaper(pages, likeBrowser);
  const ownRules = pickRules(own, paper.scale);
  const addedRules = pickRules(added, paper.scale);

  const rules = new RuleIndex({ ...HTML_TREE, mode: markup.quirks ? 'quirks' : 'html' });
  for (const rule of pickRules([defaultSheet(likeBrowser, markup.quirks)], usual).styles) {
    rules.add(rule.selectors, rule.declarations, 0);
  }
  addRules(rules, ownRules, keepsLooks);
  addRules(rules, addedRules, true);
  const styling = new Styling({ rules, survey, page: paper.scale, likeBrowser, keepsLooks, context });
  styling.styleTree(markup.root);
  if (context.looks)
    await embedFonts([...ownRules.fontFaces, ...addedRules.fontFaces], styling.fonts, document, context);
  const isForPrint =
    likeBrowser && (!isSite || pages.some((page) => page.declarations.some(({ property }) => property === 'size')));
  const pictureSizes = await measurePictures(keepsLooks ? survey.pictures : [], base, context);
  return new CssLooks({ ...markup, pictureSizes, paper, pages, likeBrowser, isForPrint, context });
}

function defaultSheet(likeBrowser: boolean, quirks: boolean): Sheet {
  const text = likeBrowser ? BROWSER_SHEET + (quirks ? QUIRKS_SHEET : '') : THEME_SHEET;
  return { root: getOrCreate(parsedDefaults, text, () => parseSheet(text)), base: undefined, media: [] };
}

function addRules(index: RuleIndex<Element>, rules: Rules, keepsLooks: boolean): void {
  for (const rule of rules.styles) {
    const declarations = keepsLooks ? rule.declarations : onlyMeaning(rule.declarations);
    if (declarations.length > 0) index.add(rule.selectors, declarations, rule.isLayered ? 1 : 2);
  }
}

function isDesignedInline({ styled }: Survey): boolean {
  const designed = styled.filter(
    (element) =>
      DESIGNED_TAGS.test(element.tagName) &&
      (DESIGN.test(attribute(element, 'style') ?? '') || attribute(element, 'bgcolor')),
  );
  return designed.length >= DESIGNED_BLOCKS || designed.some((element) => element.tagName === 'body');
}

/** What becomes of looks is of no interest where the output shows none. */
function withoutNoticesOnLooks(context: HostContext): HostContext {
  const notice: Context['notice'] = (code, ...rest) => {
    if (!/^(CSS_UNSUPPORTED|CSS_INCOMPLETE|FONT_NOT_LOADED)$/.test(code)) context.notice(code, ...rest);
  };
  return { ...context, notice };
}
