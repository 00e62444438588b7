// Styles a page in full. It is loaded only when the page has looks.
import type { Context, HostContext } from '../../../src/contract/format.js';
import type { Reading } from '../page.js';
import type { Page } from '../reader.js';
import { Recorder } from '../recorded/recorder.js';
import type { Survey } from '../survey.js';
import { ThemedLooks } from '../themed/index.js';
import { measurePictures } from '../themed/pictures.js';
import { attribute } from '../tree.js';
import { embedFonts } from './fonts.js';
import { prepareRules, type Sources } from './prepared.js';
import { SheetLoader } from './sheets.js';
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

export async function styleInFull(
  reading: Reading,
  base: string | undefined,
  given: HostContext,
): Promise<Pick<Page, 'themed' | 'recorder'>> {
  const { markup, survey, document } = reading;
  const context = given.output.showsLooks ? given : withoutWarningsOnLooks(given);
  const sources = await loadSheets(reading, base, context);
  const prepared = prepareRules(sources);
  const { rules, paper, likeBrowser } = prepared;
  reportAtRules(rules, context);
  const styling = new Styling({ ...prepared, survey, keepsLooks: sources.keepsLooks, quirks: markup.quirks, context });
  styling.styleTree(markup.root);
  const marginBoxes = likeBrowser ? styling.styleMarginBoxes(markup.root) : [];
  if (context.looks) await embedFonts(rules.fontFaces, styling.fonts, document, context);
  if (likeBrowser)
    return { recorder: new Recorder({ ...prepared, ...markup, marginBoxes, extras: styling.extras, context }) };
  const pictureSizes = await measurePictures(sources.keepsLooks ? survey.pictures : [], base, context);
  return { themed: new ThemedLooks({ ...markup, pictureSizes, paper, pages: rules.pages, context }) };
}

async function loadSheets(reading: Reading, base: string | undefined, context: HostContext): Promise<Sources> {
  const { markup, survey, mainContent } = reading;
  const loader = new SheetLoader(context, context.output.showsLooks === true && !mainContent);
  for (const element of survey.sheets) await loader.addElement(element, base);
  const own = loader.sheets.splice(0);
  const isSite = survey.scriptCount > MOST_TEMPLATE_SCRIPTS;
  const keepsLooks = !mainContent && !(loader.isIncomplete && isSite);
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
