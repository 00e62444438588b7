// What the stated formats of a paragraph or a run come to, once styles and lists have had their say.
import { countDropLines, type ParagraphFormat } from '../../src/office/word/formats.js';
import type { Setting } from '../../src/office/word/paragraphs.js';
import { RunStyles, type RunTraits } from '../../src/office/word/run-styles.js';
import { isTableHeading, roleAtLevel } from '../../src/office/word/style-roles.js';
import { type Characters, PLAIN, toRunFormat } from './character-format.js';
import type { Font } from './fonts.js';
import type { Level, List } from './lists.js';
import type { OldNumbering } from './markers.js';
import { type Paragraph, toParagraphFormat } from './paragraph-format.js';
import type { Reading } from './reading.js';
import type { Stated } from './stated.js';
import { inherit, type Style } from './styles.js';

export interface ParagraphSetting extends Omit<Setting, 'readMark'> {
  style: Style;
  list: List | undefined;
  level: Level | undefined;
  oldNumbering: OldNumbering | undefined;
  /** How many tables it lies in. */
  tableDepth: number;
  /** That of the cell that it was worked out for. */
  background: string;
}

export interface RunSetting extends Pick<RunTraits, 'style' | 'isProportional'> {
  format: Characters;
  /** The font that decides what its bytes mean. */
  typeface: Font;
  /** It is hidden, or a tracked change that is left out. */
  isOmitted: boolean;
  /** What it was worked out for. */
  runStyles: RunStyles;
  isLink: boolean;
}

export type StatedParagraph = Stated<Paragraph, ParagraphSetting>;
export type StatedCharacters = Stated<Characters, RunSetting>;

/** The text system of macOS, which TextEdit and Pages write with. */
export const COCOA = 'Cocoa';

export class Settings {
  readonly #reading: Reading;
  readonly #runStyles = new Map<Style, Map<string, RunStyles>>();

  constructor(reading: Reading) {
    this.#reading = reading;
  }

  paragraph(stated: StatedParagraph, background: string): ParagraphSetting {
    if (stated.outcome?.background !== background) stated.outcome = this.#resolveParagraph(stated.format, background);
    return stated.outcome;
  }

  run(stated: StatedCharacters, paragraph: ParagraphSetting, isLink: boolean): RunSetting {
    const known = stated.outcome;
    if (known?.runStyles === paragraph.runStyles && known.isLink === isLink) return known;
    stated.outcome = this.#resolveRun(stated.format, paragraph, isLink);
    return stated.outcome;
  }

  #resolveParagraph(own: Paragraph, background: string): ParagraphSetting {
    const { styles, lists, oldNumberings, setup } = this.#reading;
    const style = styles.paragraph(own.style);
    const stated = own.style === undefined ? own : inherit(style.stated, own);
    const list = lists.instance(stated.numbering, stated.depth ?? 0);
    const level = list?.levels[stated.depth ?? 0];
    const statesIndent = own.left !== undefined || own.indentLeft !== undefined;
    const format = toParagraphFormat(level && !statesIndent ? { ...stated, ...level.paragraph, ...own } : stated);
    if (level && this.#reading.generator === COCOA) hangMarker(format);
    format.widowControl ??= setup.has('widowctrl');
    const role = style.role?.kind === 'heading' ? style.role : roleAtLevel(own.outlineLevel, style.role);
    const runStyles = this.#findRunStyles(style, format.shading || background, countDropLines(format));
    const tableDepth = Math.max(own.inTable ? 1 : 0, own.tableDepth ?? 0);
    const oldNumbering = oldNumberings[own.oldNumbering ?? -1];
    return { style, role, format, runStyles, list, level, oldNumbering, tableDepth, background };
  }

  #findRunStyles(style: Style, background: string, dropLines: number | undefined): RunStyles {
    const key = `${background} ${dropLines}`;
    const known = this.#runStyles.get(style) ?? new Map<string, RunStyles>();
    let runStyles = known.get(key);
    if (!runStyles) {
      const { defaults } = this.#reading.styles;
      const run = isTableHeading(style.name) ? { ...defaults.run, ...style.run } : defaults.run;
      runStyles = new RunStyles(style, { ...defaults, run, background }, this.#reading, dropLines);
      this.#runStyles.set(style, known.set(key, runStyles));
    }
    return runStyles;
  }

  #resolveRun(stated: Characters, { style, runStyles }: ParagraphSetting, isLink: boolean): RunSetting {
    const { fonts, styles, options } = this.#reading;
    const named = stated.style === undefined ? undefined : styles.byId(stated.style).run;
    const own = toRunFormat(
      stated.target === 'eastAsian' && stated.eastAsian ? { ...stated, ...stated.eastAsian } : stated,
    );
    const format = stated.followsStyle ? own : Object.assign({ font: fonts.get().name }, PLAIN, named, own);
    const typeface = fonts.get(
      format.fontNumber ?? named?.fontNumber ?? (stated.followsStyle ? style.run.fontNumber : undefined),
    );
    // Word states the look of a link in a table of contents, but does not show it.
    const isPlainLink = isLink && runStyles.hidesStyleOfLink(stated.style);
    const traits = runStyles.traits(
      isPlainLink ? { ...format, underline: false, color: style.run.color } : format,
      isLink,
    );
    const { hidden, isProportional } = traits;
    const isUndone = options.trackedChanges === 'reject' ? stated.inserted : stated.deleted;
    if (stated.inserted || stated.deleted) this.#reading.reportTrackedChange();
    return {
      style: traits.style,
      isProportional,
      format,
      typeface,
      isOmitted: hidden || isUndone === true,
      runStyles,
      isLink,
    };
  }
}

/** On macOS an item's line starts at the margin, and a tab leads to its marker. */
function hangMarker(format: ParagraphFormat): void {
  const { indentLeft = 0, tabs = new Map() } = format;
  const first = Math.min(...tabs.keys());
  if (first < indentLeft) format.indentFirst = first - indentLeft;
}
