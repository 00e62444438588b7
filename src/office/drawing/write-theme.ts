import { declareNamespaces } from '../../codecs/xml/namespaces.js';
import { escapeXml } from '../../codecs/xml/write.js';
import { DEFAULT_THEME, fontFamilies, resolveColor, type Theme } from '../../model/theme.js';

/** The colours of an Office theme in the schema's order, each with the palette's name for it. */
const SCHEME = [
  ['dk1', 'text'],
  ['lt1', '#ffffff'],
  ['dk2', 'heading'],
  ['lt2', 'shade'],
  ['accent1', 'accent'],
  ['accent2', 'tip'],
  ['accent3', 'important'],
  ['accent4', 'warning'],
  ['accent5', 'caution'],
  ['accent6', 'muted'],
  ['hlink', 'link'],
  ['folHlink', 'important'],
];

/** What browsers mean by these. */
const GENERIC_FAMILIES = new Map([
  ['serif', 'Times New Roman'],
  ['ui-serif', 'Times New Roman'],
  ['sans-serif', 'Arial'],
  ['monospace', 'Courier New'],
  ['ui-monospace', 'Courier New'],
  ['cursive', 'Comic Sans MS'],
  ['fantasy', 'Impact'],
]);
const COMMON_FAMILY =
  /^(arial|calibri|cambria|consolas|courier new|garamond|georgia|helvetica|segoe ui|tahoma|times new roman|trebuchet ms|verdana)$/i;
const SYSTEM_ALIAS = /^(system-ui|ui-|-apple|blinkmac)/i;
const LONGEST_FAMILY = 31;

/** Office takes one family: of a list, the first that nearly every machine has, or else the first that is named. */
export function officeFamily(theme: Theme, font: string, embedded: string[] = []): string {
  const named = fontFamilies(theme, font).filter((family) => !isGeneric(family) && !SYSTEM_ALIAS.test(family));
  const chosen = named.find((family) => embedded.includes(family) || COMMON_FAMILY.test(family)) ?? named[0];
  return chosen?.slice(0, LONGEST_FAMILY) ?? standInFamily(theme, font) ?? DEFAULT_THEME.fonts.text;
}

/** For a machine that lacks the family: the one that Office has of the kind that the list ends in. */
export function standInFamily(theme: Theme, font: string): string | undefined {
  return GENERIC_FAMILIES.get(fontFamilies(theme, font).find(isGeneric)?.toLowerCase() ?? '');
}

function isGeneric(family: string): boolean {
  return GENERIC_FAMILIES.has(family.toLowerCase());
}

/** Six digits without `#`, as Office writes colours. */
export function officeColor(theme: Theme, color: string | undefined): string | undefined {
  return resolveColor(theme, color)?.slice(1).toUpperCase();
}

/** The colour of Office's theme that a name from the palette stands for, if any. */
export function findSchemeSlot(color: string): string | undefined {
  return SCHEME.find(([, name]) => name === color)?.[0];
}

/** The theme part, which puts the theme's fonts and palette into Office's menus. */
export function themeXml(theme: Theme): string {
  const colors = SCHEME.map(
    ([slot, name]) => `<a:${slot}><a:srgbClr val="${officeColor(theme, name) ?? '000000'}"/></a:${slot}>`,
  );
  const fonts = `<a:majorFont>${typefaces(theme, 'heading')}</a:majorFont><a:minorFont>${typefaces(theme, 'text')}</a:minorFont>`;
  return (
    `<a:theme${declareNamespaces('a')} name="refolio"><a:themeElements>` +
    `<a:clrScheme name="refolio">${colors.join('')}</a:clrScheme>` +
    `<a:fontScheme name="refolio">${fonts}</a:fontScheme>${flatFormats()}</a:themeElements></a:theme>`
  );
}

function typefaces(theme: Theme, font: string): string {
  return `<a:latin typeface="${escapeXml(officeFamily(theme, font))}"/><a:ea typeface=""/><a:cs typeface=""/>`;
}

/** The schema wants three strengths of each. */
function flatFormats(): string {
  const fill = '<a:solidFill><a:schemeClr val="phClr"/></a:solidFill>';
  const lines = [6350, 12_700, 19_050].map((width) => `<a:ln w="${width}">${fill}</a:ln>`);
  return (
    `<a:fmtScheme name="refolio"><a:fillStyleLst>${fill.repeat(3)}</a:fillStyleLst>` +
    `<a:lnStyleLst>${lines.join('')}</a:lnStyleLst>` +
    `<a:effectStyleLst>${'<a:effectStyle><a:effectLst/></a:effectStyle>'.repeat(3)}</a:effectStyleLst>` +
    `<a:bgFillStyleLst>${fill.repeat(3)}</a:bgFillStyleLst></a:fmtScheme>`
  );
}
