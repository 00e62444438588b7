import { child, childAt, childrenNamed, descendant, type XmlElement } from '../../src/codecs/xml/element.js';
import type { XmlOutline } from '../../src/codecs/xml/read.js';
import type { MarkerStyle } from '../../src/model/looks.js';
import { formatCount } from '../../src/model/number-formats.js';
import { type Counters, LIST_DEPTHS, type ListInstance, type ListLevel } from '../../src/office/text/list-counting.js';
import type { ParagraphFormat } from '../../src/office/word/formats.js';
import type { MarkerSetting } from '../../src/office/word/paragraphs.js';
import { bulletText } from '../../src/text/symbol-fonts.js';
import { readParagraphFormat } from './paragraph-format.js';
import type { Reading } from './reading.js';
import { readRunFormat } from './run-format.js';
import { childValue, integerValue, isOn } from './values.js';

export interface Level extends ListLevel, MarkerSetting {
  depth: number;
  paragraph: ParagraphFormat;
  /** The paragraph style that is tied to this level. */
  style: string | undefined;
}

/** One `w:num`. */
export type List = ListInstance<Level>;

/** Word's own limit. */
const LARGEST_START = 2 ** 31 - 1;
const MARKER_ANCHORS = new Map<unknown, MarkerStyle['anchor']>([
  ['center', 'center'],
  ['right', 'end'],
  ['end', 'end'],
]);

export class Numberings {
  readonly #reading: Reading;
  readonly #instances = new Map<string, List>();
  readonly #counters = new Map<XmlElement | undefined, Counters>();
  readonly #levels = new Map<XmlElement, Level>();
  #part: { outline: XmlOutline | undefined; byId: Map<string, XmlElement> } | undefined;

  constructor(reading: Reading) {
    this.#reading = reading;
  }

  instance(id: string | undefined): List | undefined {
    if (id === undefined || id === '0') return undefined;
    let instance = this.#instances.get(id);
    if (!instance) {
      instance = this.#readInstance(this.#definition(`w:num ${id}`));
      this.#instances.set(id, instance);
    }
    return instance;
  }

  #definition(key: string): XmlElement | undefined {
    if (!this.#part) {
      const outline = this.#reading.outline('numbering', ['w:abstractNum', 'w:num']);
      const keyed = outline?.root.children.map((element) => {
        const id = element.attributes['w:numId'] ?? element.attributes['w:abstractNumId'];
        return [`${element.name} ${id}`, element] as const;
      });
      this.#part = { outline, byId: new Map(keyed) };
    }
    const element = this.#part.byId.get(key);
    return element && this.#part.outline?.complete(element);
  }

  #findAbstractList(instance: XmlElement | undefined): XmlElement | undefined {
    return this.#definition(`w:abstractNum ${childValue(instance, 'w:abstractNumId')}`);
  }

  /** A definition can be a mere pointer to a list style, which names the real one. */
  #followStyleLink(abstract: XmlElement | undefined): XmlElement | undefined {
    const link = childValue(abstract, 'w:numStyleLink');
    const id = link && this.#reading.styles.byId(link).paragraph.numbering;
    return (id && this.#findAbstractList(this.#definition(`w:num ${id}`))) || abstract;
  }

  #readInstance(element: XmlElement | undefined): List {
    const abstract = this.#followStyleLink(this.#findAbstractList(element));
    const instance: List = { levels: [], counters: this.#counters.get(abstract) ?? [], restarts: new Set() };
    this.#counters.set(abstract, instance.counters);
    for (const definition of childrenNamed(abstract, 'w:lvl')) {
      const level = this.#levels.get(definition) ?? this.#readLevel(definition);
      this.#levels.set(definition, level);
      instance.levels[level.depth] = level;
    }
    for (const override of childrenNamed(element, 'w:lvlOverride')) {
      const depth = readDepth(override);
      const definition = child(override, 'w:lvl');
      const level = definition ? this.#readLevel(definition) : instance.levels[depth];
      const start = readStart(child(override, 'w:startOverride'));
      if (level) instance.levels[depth] = { ...level, depth, start: start ?? level.start };
      if (start !== undefined) instance.restarts.add(depth);
    }
    return instance;
  }

  #readLevel(level: XmlElement): Level {
    const format = readNumberFormat(level) ?? 'decimal';
    const text = childValue(level, 'w:lvlText');
    const fonts = childAt(level, 'w:rPr', 'w:rFonts')?.attributes;
    const depth = readDepth(level);
    return {
      depth,
      format,
      pattern:
        format === 'bullet'
          ? bulletText(text ?? '•', fonts?.['w:ascii'] ?? fonts?.['w:hAnsi'])
          : (text ?? `%${depth + 1}.`),
      start: readStart(child(level, 'w:start')) ?? 1,
      restartedBy: integerValue(child(level, 'w:lvlRestart')),
      legal: isOn(child(level, 'w:isLgl')),
      language: childValue(child(level, 'w:rPr'), 'w:lang') ?? this.#reading.styles.language,
      paragraph: readParagraphFormat(child(level, 'w:pPr'), this.#reading),
      suffix: childValue(level, 'w:suff') ?? 'tab',
      anchor: MARKER_ANCHORS.get(childValue(level, 'w:lvlJc')),
      readFormat: () => readRunFormat(child(level, 'w:rPr'), this.#reading),
      style: childValue(level, 'w:pStyle'),
    };
  }
}

/** Word 2010 wraps formats of its own in alternate content, with a plain one as the fallback. */
export function readNumberFormat(holder: XmlElement | undefined): string | undefined {
  const own = descendant(holder, 'w:numFmt')?.attributes;
  if (own?.['w:val'] !== 'custom') return own?.['w:val'];
  const sample = own['w:format'] ?? '';
  return sample.startsWith(`${formatCount(1, sample)},`)
    ? sample
    : childValue(descendant(holder, 'mc:Fallback'), 'w:numFmt');
}

function readDepth(element: XmlElement): number {
  return Math.max(0, Math.min(LIST_DEPTHS, integerValue(element, 'w:ilvl') ?? 0));
}

function readStart(element: XmlElement | undefined): number | undefined {
  const start = integerValue(element);
  return start && Math.max(0, Math.min(LARGEST_START, start));
}
