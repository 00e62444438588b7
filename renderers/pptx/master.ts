// The master and its layouts, from which slides take their looks, and from which a user can add further ones.

import type { Theme } from '../../src/model/theme.js';
import { emu } from '../../src/office/drawing/write-pictures.js';
import { themeXml } from '../../src/office/drawing/write-theme.js';
import type { Part } from '../../src/office/package/write.js';
import { bulletOfLevel } from '../../src/office/text/write.js';
import { fillXml } from './colors.js';
import type { Deck } from './deck.js';
import { AREAS, type Area, LEVEL_INDENT, LEVELS, levelScale, levelSpace, SIZES, SLIDE } from './design.js';
import {
  barXml,
  identityXml,
  insetAttributes,
  PLACEHOLDERS,
  type Placeholder,
  placeholderXml,
  shapeTreeXml,
} from './shapes.js';
import { hundredths, slideNumberXml, spaceXml } from './text.js';

export type LayoutName = 'cover' | 'content' | 'divider' | 'twoContent' | 'titleOnly' | 'untitled' | 'blank';

export interface Master {
  part: Part;
  layouts: Record<LayoutName, Part>;
}

interface Slot {
  placeholder: Placeholder;
  area?: Area;
  /** The `a:bodyPr` and `a:lstStyle` elements. */
  style?: string;
}

interface Layout {
  name: string;
  type: string;
  slots: Slot[];
  /** Shown instead of the master's line under the title. */
  bars?: [Area, string][];
}

/** The ids of masters and layouts share one range, which starts here. */
export const MASTER_ID: number = 2 ** 31;
export const COLOR_MAP: string =
  '<p:clrMap bg1="lt1" tx1="dk1" bg2="lt2" tx2="dk2" accent1="accent1" accent2="accent2" accent3="accent3" ' +
  'accent4="accent4" accent5="accent5" accent6="accent6" hlink="hlink" folHlink="folHlink"/>';
export const MASTER_COLORS = '<p:clrMapOvr><a:masterClrMapping/></p:clrMapOvr>';

const TITLE_BAR = { x: AREAS.title.x, y: 90, width: 56, height: 3 };
const COVER_BAR = { x: AREAS.coverTitle.x, y: 294, width: 84, height: 4 };
const PROMPTS: Record<string, string | undefined> = {
  Title: 'Title',
  Subtitle: 'Subtitle',
  Text: 'Text',
  Content: 'Text',
};

export function addMaster({ office, theme }: Deck): Master {
  const part = office.part('ppt/slideMasters/slideMaster1.xml', 'presentationml.slideMaster');
  const layouts = Object.entries(buildLayouts(theme)).map(([name, layout], index): [string, Part] => {
    const file = `ppt/slideLayouts/slideLayout${index + 1}.xml`;
    const layoutPart = office.part(file, 'presentationml.slideLayout', layoutXml(layout, theme));
    layoutPart.relate('slideMaster', part);
    return [name, layoutPart];
  });
  const ids = layouts.map(
    ([, layout], index) =>
      `<p:sldLayoutId id="${MASTER_ID + 1 + index}" r:id="${part.relate('slideLayout', layout)}"/>`,
  );
  const themePart = office.part('ppt/theme/theme1.xml', 'theme', themeXml(theme));
  part.relate('theme', themePart);
  office.main.relate('theme', themePart);
  const background = '<p:bg><p:bgRef idx="1001"><a:schemeClr val="bg1"/></p:bgRef></p:bg>';
  const after = `${COLOR_MAP}<p:sldLayoutIdLst>${ids.join('')}</p:sldLayoutIdLst>${textStylesXml(theme)}`;
  part.xml = shapeTreeXml('sldMaster', shapesXml(masterSlots(theme), [[TITLE_BAR, 'accent']], theme), after, {
    background,
  });
  return { part, layouts: Object.fromEntries(layouts) as Master['layouts'] };
}

function masterSlots(theme: Theme): Slot[] {
  const box = (anchor: string): string =>
    `<a:bodyPr${insetAttributes(0, 0)} anchor="${anchor}"><a:normAutofit/></a:bodyPr>`;
  const small = (align: string): string =>
    `${box('ctr')}<a:lstStyle><a:lvl1pPr algn="${align}">${runDefaults(SIZES.footer, 'muted', theme)}</a:lvl1pPr></a:lstStyle>`;
  return [
    { placeholder: PLACEHOLDERS.title, area: AREAS.title, style: box('b') },
    { placeholder: PLACEHOLDERS.text, area: AREAS.body, style: box('t') },
    { placeholder: PLACEHOLDERS.footer, area: AREAS.footer, style: small('l') },
    { placeholder: PLACEHOLDERS.number, area: AREAS.number, style: small('r') },
  ];
}

function buildLayouts(theme: Theme): Record<LayoutName, Layout> {
  const { title, coverTitle, subtitle, text, content, secondContent, footer, number } = PLACEHOLDERS;
  const foot = [{ placeholder: footer }, { placeholder: number }];
  const titled = (...slots: Slot[]): Slot[] => [{ placeholder: title }, ...slots, ...foot];
  const opening = (heading: Placeholder, size: number, under: Placeholder): Slot[] => [
    { placeholder: heading, area: AREAS.coverTitle, style: plainStyle(`<a:defRPr sz="${hundredths(size)}"/>`) },
    { placeholder: under, area: AREAS.coverText, style: plainStyle(runDefaults(SIZES.body, 'muted', theme)) },
  ];
  const band = (width: number, color: string): [Area, string][] => [
    [{ x: 0, y: 0, width, height: SLIDE.height }, color],
    [COVER_BAR, 'accent'],
  ];
  const halves = [
    { placeholder: content, area: AREAS.left },
    { placeholder: secondContent, area: AREAS.right },
  ];
  return {
    cover: {
      name: 'Title Slide',
      type: 'title',
      slots: opening(coverTitle, SIZES.cover, subtitle),
      bars: band(60, 'heading'),
    },
    content: { name: 'Title and Content', type: 'obj', slots: titled({ placeholder: content }) },
    divider: {
      name: 'Section Header',
      type: 'secHead',
      slots: [...opening(title, SIZES.divider, text), ...foot],
      bars: band(18, 'accent'),
    },
    twoContent: { name: 'Two Content', type: 'twoObj', slots: titled(...halves) },
    titleOnly: { name: 'Title Only', type: 'titleOnly', slots: titled() },
    untitled: {
      name: 'Content Only',
      type: 'objOnly',
      slots: [{ placeholder: content, area: AREAS.untitled }, ...foot],
      bars: [],
    },
    blank: { name: 'Blank', type: 'blank', slots: foot, bars: [] },
  };
}

function plainStyle(defaults: string): string {
  return `<a:bodyPr/><a:lstStyle><a:lvl1pPr marL="0" indent="0">${spaceXml(0)}<a:buNone/>${defaults}</a:lvl1pPr></a:lstStyle>`;
}

function layoutXml({ name, type, slots, bars }: Layout, theme: Theme): string {
  const attributes = `${bars ? ' showMasterSp="0"' : ''} type="${type}" preserve="1"`;
  return shapeTreeXml('sldLayout', shapesXml(slots, bars ?? [], theme), MASTER_COLORS, { attributes, name });
}

function shapesXml(slots: Slot[], bars: [Area, string][], theme: Theme): string {
  const page = { shapeCount: 0 };
  const placeholders = slots.map(({ placeholder, area, style = '<a:bodyPr/>' }) => {
    const prompt = PROMPTS[placeholder.name];
    const run =
      placeholder === PLACEHOLDERS.number ? slideNumberXml('‹#›') : prompt && `<a:r><a:t>${prompt}</a:t></a:r>`;
    return placeholderXml(identityXml(placeholder.name, page), placeholder, area, `${style}<a:p>${run ?? ''}</a:p>`);
  });
  return placeholders.join('') + bars.map(([area, color]) => barXml(area, color, page, theme)).join('');
}

function runDefaults(size: number, color: string, theme: Theme, isTitle = false): string {
  const font = isTitle ? '+mj' : '+mn';
  const faces = `<a:latin typeface="${font}-lt"/><a:ea typeface="${font}-ea"/><a:cs typeface="${font}-cs"/>`;
  return `<a:defRPr sz="${hundredths(size)}"${isTitle ? ' b="1"' : ''}>${fillXml(color, theme)}${faces}</a:defRPr>`;
}

/** The style of text that is in no placeholder. */
export function plainLevelsXml(size: number, theme: Theme): string {
  return levelsXml((level) => [`marL="${emu(LEVEL_INDENT * level)}"`, runDefaults(size, 'text', theme)]);
}

function levelsXml(levelStyle: (level: number) => [attributes: string, content: string]): string {
  const levels = Array.from({ length: LEVELS }, (_, level) => {
    const [attributes, content] = levelStyle(level);
    return `<a:lvl${level + 1}pPr ${attributes} algn="l" defTabSz="${emu(32)}">${content}</a:lvl${level + 1}pPr>`;
  });
  return levels.join('');
}

function textStylesXml(theme: Theme): string {
  const body = levelsXml((level) => [
    `marL="${emu(LEVEL_INDENT * (level + 1))}" indent="${emu(-LEVEL_INDENT)}"`,
    `${spaceXml(levelSpace(level))}<a:buFont typeface="Arial"/><a:buChar char="${bulletOfLevel(level)}"/>` +
      runDefaults(SIZES.body * levelScale(level), 'text', theme),
  ]);
  const title = `<a:lvl1pPr algn="l"><a:buNone/>${runDefaults(SIZES.title, 'heading', theme, true)}</a:lvl1pPr>`;
  const other = plainLevelsXml(SIZES.body, theme);
  return `<p:txStyles><p:titleStyle>${title}</p:titleStyle><p:bodyStyle>${body}</p:bodyStyle><p:otherStyle>${other}</p:otherStyle></p:txStyles>`;
}
