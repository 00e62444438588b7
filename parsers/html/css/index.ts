// Styles a page in full. It is loaded only when the page has looks.
import type { Context, HostContext } from '../../../src/contract/format.js';
import type { Reading } from '../page.js';
import type { Page } from '../reader.js';
import { Recorder } from '../recorded/recorder.js';
import type { Survey } from '../survey.js';
import { ThemedLooks } from '../themed/index.js';
import { measurePictures } from '../themed/pictures.js';
import { attribute, textContent } from '../tree.js';
import { embedFonts } from './fonts.js';
import { prepareRules, type Sources } from './prepared.js';
import { SheetLoader } from './sheets.js';
import { Styles, type StylingInput } from './styles.js';
import { Styling } from './styling.js';
import { reportAtRules } from './unsupported.js';

/** Declarations that show that the author designed the page, rather than stressed a word or aligned a column. */
const DESIGN = /(^|[;\s])(font(-family|-size)?|padding|margin|background|border|display\s*:\s*(flex|grid)|float)\b/i;
/** One of these needs a browser's layout, where the others only change the theme's. */
const LAYOUT =
  /(^|[;\s])(position\s*:\s*(absolute|fixed)|transform\s*:|display\s*:\s*(inline-)?(flex|grid|table)|float\s*:)/i;
const DESIGNED_TAGS = /^(body|div|table|td|th|p|h[1-6]|section|header|footer|main|article)$/;
/** This many designed blocks make a template of a page that has no style sheet. */
const DESIGNED_BLOCKS = 3;
/** A template may load a framework's scripts and print itself. A page with more is part of a site. */
const MOST_TEMPLATE_SCRIPTS = 4;

/** A page's rules, and the styles that have been worked out from them. */
export interface Design {
  input: StylingInput;
  styles: Styles;
}

export async function styleInFull(
  reading: Reading,
  base: string | undefined,
  given: HostContext,
): Promise<Pick<Page, 'themed' | 'recorder'>> {
  const { markup, survey, document } = reading;
  const key = reading.designs && describeSheets(reading, base);
  const design = (key && reading.designs?.get(key)) || (await loadDesign(reading, base, given));
  if (key) reading.designs?.set(key, design);
  const { input, styles } = design;
  const { rules, paper, likeBrowser, keepsLooks, context } = input;
  const styling = new Styling(input, styles, survey);
  styling.styleTree(markup.root);
  const marginBoxes = likeBrowser ? styling.styleMarginBoxes(markup.root) : [];
  if (context.looks) await embedFonts(rules.fontFaces, styles.fonts, document, context);
  if (likeBrowser) return { recorder: new Recorder({ ...input, ...markup, marginBoxes, extras: styling.extras }) };
  const pictureSizes = await measurePictures(keepsLooks ? survey.pictures : [], base, context);
  return { themed: new ThemedLooks({ ...markup, pictureSizes, paper, pages: rules.pages, context }) };
}

async function loadDesign(reading: Reading, base: string | undefined, given: HostContext): Promise<Design> {
  const context = given.output.showsLooks ? given : withoutWarningsOnLooks(given);
  const sources = await loadSheets(reading, base, context);
  const input = { ...prepareRules(sources), keepsLooks: sources.keepsLooks, quirks: sources.quirks, context };
  reportAtRules(input.rules, context);
  return { input, styles: new Styles(input) };
}

/** All that the design of a chapter depends on. */
function describeSheets({ survey, css }: Reading, base = ''): string {
  const sheets = survey.sheets.map((element) => [element.attrs, textContent(element)]);
  return JSON.stringify([base.slice(0, base.lastIndexOf('/') + 1), sheets, css, isSite(survey)]);
}

function isSite({ scriptCount }: Survey): boolean {
  return scriptCount > MOST_TEMPLATE_SCRIPTS;
}

async function loadSheets(reading: Reading, base: string | undefined, context: HostContext): Promise<Sources> {
  const { markup, survey, mainContent } = reading;
  const loader = new SheetLoader(context, context.output.showsLooks === true && !mainContent);
  for (const element of survey.sheets) await loader.addElement(element, base);
  const own = loader.sheets.splice(0);
  const keepsLooks = !mainContent && !(loader.isIncomplete && isSite(survey));
  if (!keepsLooks && !mainContent) {
    context.notice(
      'CSS_INCOMPLETE',
      'The page is shown in the theme’s looks, since some of its style sheets are missing.',
    );
  }
  if (reading.css) await loader.addText(reading.css, undefined);
  let browser: Sources['browser'] = reading.isFurniture || isDesignedInline(survey) ? 'always' : 'withRules';
  if (!keepsLooks || reading.keepsTheme) browser = 'never';
  return { own, added: loader.sheets, keepsLooks, browser, quirks: markup.quirks };
}

function isDesignedInline({ styled }: Survey): boolean {
  const blocks = styled.filter((element) => DESIGNED_TAGS.test(element.tagName));
  if (blocks.some((element) => LAYOUT.test(attribute(element, 'style') ?? ''))) return true;
  const designed = blocks.filter(
    (element) => DESIGN.test(attribute(element, 'style') ?? '') || attribute(element, 'bgcolor'),
  );
  return designed.length >= DESIGNED_BLOCKS || designed.some((element) => element.tagName === 'body');
}

/** What becomes of looks is of no interest where the output shows none. */
function withoutWarningsOnLooks(context: HostContext): HostContext {
  function filtered(report: Context['warn']): Context['warn'] {
    return (code, ...rest) => {
      if (!/^(CSS_UNSUPPORTED|CSS_INCOMPLETE|FONT_NOT_LOADED|CSS_PICTURE_MISSING)$/.test(code)) report(code, ...rest);
    };
  }
  return { ...context, notice: filtered(context.notice), warn: filtered(context.warn) };
}
