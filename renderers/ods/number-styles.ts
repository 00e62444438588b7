// Excel's format codes, which the model holds, as data styles (OpenDocument 1.3, part 3, section 16.29).
import { type Token, tokenize } from 'numfmt';
import type { Context } from '../../src/contract/format.js';
import { getOrCreate } from '../../src/model/maps.js';
import { element } from '../../src/office/opendocument/write/markup.js';
import type { AutomaticStyles } from '../../src/office/opendocument/write/styles.js';
import { isWritableCode } from '../../src/office/sheets/format-list.js';
import { splitIntoSections } from '../../src/office/sheets/regional-code.js';
import { type SectionStyle, translateSection } from './number-sections.js';

export interface NumberStyle {
  name: string;
  /** That of its section for positive numbers. */
  kind: SectionStyle['kind'];
}

/** By the number of sections for numbers: the conditions of those that state none. */
const IMPLIED_CONDITIONS = [[], [], ['>=0', '<0'], ['>0', '<0', '=0']];
const MOST_NUMBER_SECTIONS = 3;
const GENERAL = tokenize('General');

export class NumberStyles {
  readonly #styles: AutomaticStyles;
  readonly #context: Context;
  readonly #known = new Map<string, NumberStyle>();

  constructor(styles: AutomaticStyles, context: Context) {
    this.#styles = styles;
    this.#context = context;
  }

  /** Gives nothing for a code that cannot be read. */
  find(code: string | undefined): NumberStyle | undefined {
    return isWritableCode(code) ? getOrCreate(this.#known, code, () => this.#translate(code)) : undefined;
  }

  findForBooleans(): NumberStyle {
    return { name: this.#styles.add('number:boolean-style', 'N', {}, element('number:boolean')), kind: 'number' };
  }

  /** The last section is the style itself, which maps values to the others. */
  #translate(code: string): NumberStyle {
    const sections = listSections(code);
    const styles = sections.map(translateSection);
    if (styles.some(({ isComplete }) => !isComplete)) {
      this.#context.warn(
        'NUMBER_FORMAT_REPLACED',
        `ODS has only part of the number format ${code}, so its cells show plainer values.`,
      );
    }
    const implied = IMPLIED_CONDITIONS[Math.min(sections.length, MOST_NUMBER_SECTIONS)];
    const maps = styles.slice(0, -1).map((style, index) => {
      const condition = `value()${findCondition(sections[index]) ?? implied[index]}`;
      return element('style:map', { 'style:condition': condition, 'style:apply-style-name': this.#add(style) });
    });
    return { name: this.#add(styles[styles.length - 1], maps.join('')), kind: styles[0].kind };
  }

  #add({ kind, attributes, content }: SectionStyle, maps = ''): string {
    return this.#styles.add(`number:${kind}-style`, 'N', attributes, content + maps);
  }
}

/** Only values have formats, so a section for text is kept only where it is the fourth. */
function listSections(code: string): Token[][] {
  // LibreOffice takes a style that shows nothing at all for `General`.
  const sections = splitIntoSections(tokenize(/^;+@?$/.test(code) ? '" "' : code));
  const last = sections[sections.length - 1];
  const isForText = last.some(({ type }) => type === 'TEXT');
  if (isForText && sections.length > 1 && sections.length <= MOST_NUMBER_SECTIONS) sections.pop();
  // Numbers that meet no condition need a section too.
  if (sections.length < MOST_NUMBER_SECTIONS && findCondition(sections[sections.length - 1])) sections.push(GENERAL);
  return sections;
}

function findCondition(tokens: Token[]): string | undefined {
  const raw = tokens.find(({ type }) => type === 'CONDITION')?.raw;
  return raw?.slice(1, -1).replaceAll(' ', '').replace('<>', '!=');
}
