// What a paragraph's style, numbering and own properties come to.

import { child, type XmlElement } from '../../src/codecs/xml/element.js';
import { countDropLines, layOver, type ParagraphFormat } from '../../src/office/word/formats.js';
import type { Setting as WordSetting } from '../../src/office/word/paragraphs.js';
import { RunStyles } from '../../src/office/word/run-styles.js';
import { roleAtLevel } from '../../src/office/word/style-roles.js';
import type { Level, List } from './numbering.js';
import { readParagraphFormat } from './paragraph-format.js';
import type { Reading } from './reading.js';
import { readRunFormat } from './run-format.js';
import type { Style, Surroundings } from './styles.js';

export interface Setting extends WordSetting {
  style: Style;
  list: List | undefined;
  level: Level | undefined;
  /** The properties of the paragraph mark. */
  mark: XmlElement | undefined;
}

export function resolveSetting(
  properties: XmlElement | undefined,
  surroundings: Surroundings,
  reading: Reading,
): Setting {
  const own = readParagraphFormat(properties, reading);
  const style = reading.styles.paragraph(own.style);
  const base = styleSetting(style, surroundings, reading);
  if (!properties && !base.format.numbering) return base;
  const list = reading.numberings.instance(own.numbering ?? base.format.numbering);
  const level = list && findListLevel(list, own, style);
  let format = base.format;
  // A list's indents beat those of the style, unless it is the style that names the list.
  if (level) format = layOver(format, own.numbering ? level.paragraph : layOver(level.paragraph, pickIndents(style)));
  else if (own.numbering && format.numbering) format = layOver(format, { indentLeft: 0, indentFirst: 0 });
  format = layOver(format, own);
  const role = style.role?.kind === 'heading' ? style.role : roleAtLevel(own.outlineLevel, style.role);
  const dropLines = countDropLines(format);
  const background = format.shading || surroundings.background;
  const runStyles =
    own.shading || dropLines
      ? new RunStyles(style, { ...surroundings, background }, reading, dropLines)
      : base.runStyles;
  const mark = child(properties, 'w:rPr');
  return { style, role, format, runStyles, list, level, mark, readMark: () => readRunFormat(mark, reading) };
}

/** The setting of a paragraph that has nothing but its style. */
function styleSetting(style: Style, surroundings: Surroundings, reading: Reading): Setting {
  let setting = surroundings.settings.get(style);
  if (!setting) {
    const format = layOver(surroundings.paragraph, style.paragraph);
    const background = format.shading || surroundings.background;
    const runStyles = new RunStyles(style, { ...surroundings, background }, reading);
    setting = {
      style,
      role: style.role,
      format,
      runStyles,
      list: undefined,
      level: undefined,
      mark: undefined,
      readMark: () => ({}),
    };
    surroundings.settings.set(style, setting);
  }
  return setting;
}

function findListLevel({ levels }: List, own: ParagraphFormat, style: Style): Level | undefined {
  if (own.depth !== undefined) return levels[own.depth];
  return levels.find((level) => level?.style === style.id) ?? levels[style.paragraph.depth ?? 0];
}

/** Only indents that are stated no earlier in the style's chain than its numbering count against that. */
function pickIndents(style: Style): ParagraphFormat {
  const states = (name: string): number =>
    style.definitions.findLastIndex((definition) => child(child(definition, 'w:pPr'), name));
  return states('w:ind') >= states('w:numPr') ? style.paragraph : {};
}

/** A paragraph whose mark is deleted or hidden runs on into the next, and so does a drop capital. */
export function joinsNext({ mark, readMark, format, runStyles }: Setting, reading: Reading): boolean {
  if (countDropLines(format)) return true;
  if (mark?.children.some(({ name }) => reading.omitted.includes(name))) return true;
  return !child(mark, 'w:specVanish') && runStyles.traits(child(mark, 'w:vanish') && readMark(), false).hidden;
}
