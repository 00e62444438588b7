// What the styles of nested spans come to, for each kind of script.
import { primaryLanguage } from '../../../model/languages.js';
import type { RunStyles, RunTraits } from '../../word/run-styles.js';
import { layOver, type StyleSheet } from '../styles.js';
import { readFontName, readLanguage, type Script } from '../text-looks.js';
import type { Properties } from '../values.js';
import { reportUnknownProperties } from './coverage.js';
import { toRunFormat } from './formats.js';
import { CODE_STYLE, isCodeStyle } from './named-styles.js';
import type { TextReading } from './reading.js';

/** What all text in paragraphs of one style shares. */
export interface SpanBase {
  reading: TextReading;
  styles: StyleSheet;
  runStyles: RunStyles;
  /** The font of the paragraph's named style. */
  font: string | undefined;
}

const ASIAN = '\\u1100-\\u11ff\\u2e80-\\ua4cf\\uac00-\\ud7af\\uf900-\\ufaff\\ufe30-\\ufe4f\\uff00-\\uffef';
const COMPLEX = '\\u0590-\\u109f\\u1780-\\u18af\\ufb1d-\\ufdff\\ufe70-\\ufefc';
const OTHER_SCRIPT = new RegExp(`[${ASIAN}${COMPLEX}]`);
/** Spaces, digits and punctuation go with the letters before them. */
const STRETCH = new RegExp(
  `([${ASIAN}](?:[${ASIAN}]|(?![${COMPLEX}])\\P{L})*)|([${COMPLEX}](?:[${COMPLEX}]|(?![${ASIAN}])\\P{L})*)|[^${ASIAN}${COMPLEX}]+`,
  'gu',
);

/** The paragraph's own text, or that of a span in it. Each is worked out once, however often it occurs. */
export class Span {
  readonly properties: Properties;
  readonly #base: SpanBase;
  readonly #isCode: boolean;
  #inner: Map<string, Span> | undefined;
  readonly #traits: Partial<Record<Script, RunTraits>> = {};
  readonly #linkTraits: Partial<Record<Script, RunTraits>> = {};

  constructor(base: SpanBase, properties: Properties, isCode = false) {
    this.#base = base;
    this.properties = properties;
    this.#isCode = isCode;
  }

  get isHidden(): boolean {
    return this.traits('western', false).hidden;
  }

  /** For a span inside this one, by the name of its style. */
  within(name: string | undefined): Span {
    if (!name) return this;
    this.#inner ??= new Map();
    let span = this.#inner.get(name);
    if (!span) {
      const style = this.#base.styles.find('text', name);
      const properties = style && layOver(this.properties, style.stated('text'));
      span = properties ? new Span(this.#base, properties, this.#isCode || isCodeStyle(style)) : this;
      this.#inner.set(name, span);
    }
    return span;
  }

  /** Its style is shared, so a run takes a copy. */
  traits(script: Script, isLink: boolean): RunTraits {
    const known = isLink ? this.#linkTraits : this.#traits;
    known[script] ??= this.#resolveTraits(script, isLink);
    return known[script];
  }

  #resolveTraits(script: Script, isLink: boolean): RunTraits {
    const { reading, runStyles, font } = this.#base;
    const format = toRunFormat(this.properties, script);
    if (this.#isCode) format.style = CODE_STYLE;
    const traits = runStyles.traits(format, isLink);
    traits.isProportional &&= readFontName(this.properties) !== font;
    if (!reading.context.looks) return traits;
    reportUnknownProperties(this.properties, reading.context);
    const language = readLanguage(this.properties, script);
    const isForeign = language && primaryLanguage(language) !== primaryLanguage(reading.language ?? 'en');
    if (isForeign) traits.style = { ...traits.style, language };
    return traits;
  }
}

/** Gives nothing for text that is all in a Western script. */
export function splitByScript(text: string): [text: string, script: Script][] | undefined {
  if (!OTHER_SCRIPT.test(text)) return undefined;
  return Array.from(text.matchAll(STRETCH), ([stretch, asian, complex]) => {
    if (asian) return [stretch, 'asian'];
    return [stretch, complex ? 'complex' : 'western'];
  });
}
