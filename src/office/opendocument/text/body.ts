// Reads the block-level content of the body, a cell, a note, a header or a shape.
import { allText, child, type XmlElement } from '../../../codecs/xml/element.js';
import type { Block, Run } from '../../../model/document.js';
import type { BlockStyle } from '../../../model/looks.js';
import { textRun } from '../../../model/nodes.js';
import { rounded } from '../../../model/units.js';
import type { ParagraphFormat } from '../../word/formats.js';
import { readAlignment } from '../../word/looks.js';
import { isBlank } from '../../word/paragraph-kinds.js';
import { addParagraph, isPlaced } from '../../word/paragraphs.js';
import { StyledFlow } from '../../word/styled-flow.js';
import type { Style } from '../styles.js';
import { type Properties, readCount, readInteger } from '../values.js';
import { unwraps } from './coverage.js';
import { isDrawing, isRun, Line } from './line.js';
import { anchorNamed } from './links.js';
import { type ListStyle, limitDepth } from './list-styles.js';
import { type ListPlace, takeMarker } from './lists.js';
import type { Story } from './reading.js';
import { findOutlineLevel, type Setting, type Settings } from './settings.js';
import { readTable } from './tables.js';

/** An entry of a table of contents ends in a tab and the number of its page. */
const PAGE_OF_ENTRY = /(?<=^|\t)(\d+|[ivxlc]+)$/i;
const USUAL_CONTENTS_DEPTH = 9;
const MOST_DROP_LINES = 10;
/** A line of common fonts is this many times as tall as their capitals. */
const LINE_IN_CAPITALS = 1.7;

export class BodyReader {
  settings: Settings;
  readonly #story: Story;
  #flow: StyledFlow;
  #list: ListPlace | undefined;
  /** In a table of contents: the switches by which Word would make it anew. */
  #contents: string | undefined;

  constructor(story: Story, settings: Settings) {
    this.#story = story;
    this.settings = settings;
    this.#flow = new StyledFlow(story.reading.bookmarks, story.reading.context.looks);
  }

  add(element: XmlElement): void {
    switch (element.name) {
      case 'text:p':
      case 'text:h':
        this.#addParagraph(element);
        break;
      case 'text:list':
        this.#addList(element);
        break;
      case 'text:numbered-paragraph':
        this.#addNumberedParagraph(element);
        break;
      case 'table:table':
      case 'loext:table':
        this.#addTable(element);
        break;
      case 'text:section':
        if (isHiddenSection(element)) break;
        this.startSection(element);
        this.#addAll(element.children);
        break;
      case 'text:table-of-content':
        this.#addContents(element);
        break;
      case 'text:soft-page-break':
        this.#story.pages?.addSoftBreak();
        break;
      default:
        this.#addOther(element);
    }
  }

  /** For what takes no part in the flow of paragraphs, such as a page break or a floating object. */
  protected hold(item: Run | Block): void {
    if (item.type === 'image') this.#flow.hold({ type: 'figure', image: item });
    else this.#flow.hold(isRun(item) ? { type: 'paragraph', runs: [item] } : item);
  }

  /** The blocks since the last call. */
  take(): Block[] {
    const blocks = this.#flow.finish();
    this.#flow = new StyledFlow(this.#story.reading.bookmarks, this.#story.reading.context.looks);
    return blocks;
  }

  /** A master document holds only the addresses of its parts. */
  protected startSection({ attributes, children }: XmlElement): void {
    const { context, host } = this.#story.reading;
    this.#flow.addAnchors(anchorNamed(attributes['text:name'], 'region'));
    const source = children.find(({ name }) => name === 'text:section-source');
    if (!source || children.some((element) => allText(element).trim())) return;
    const { 'xlink:href': address, 'text:section-name': name = '' } = source.attributes;
    // The labels on a sheet repeat its first in this way.
    const cause = address ? `lies in another file (${address})` : `only refers to the section "${name}"`;
    context.warn('OBJECT_SKIPPED', `A section ${cause}, and was left out.`, host.place());
  }

  /** Is told of each paragraph and table before it is added. Says whether it is to start a page. */
  protected startsPage(_style: Style | undefined, _properties: Properties): boolean {
    return false;
  }

  #addAll(elements: XmlElement[]): void {
    for (const element of elements) this.add(element);
  }

  #addOther(element: XmlElement): void {
    const { reading } = this.#story;
    if (isDrawing(element)) {
      for (const item of reading.host.draw(element, this.#story)) this.hold(item);
    } else if (element.name !== 'office:annotation' && unwraps(element, reading)) {
      // Text outside any paragraph is against the schema, but is what some generators write.
      const hasText = element.text.trim() || element.children.some(({ tail }) => tail.trim());
      if (hasText) this.#addParagraph({ ...element, name: 'text:p' });
      else this.#addAll(element.children);
    }
  }

  #addContents(index: XmlElement): void {
    const depth = readInteger(child(index, 'text:table-of-content-source')?.attributes['text:outline-level']);
    for (const element of child(index, 'text:index-body')?.children ?? []) {
      const isTitle = element.name === 'text:index-title';
      this.#contents = isTitle
        ? undefined
        : `\\o "1-${Math.min(depth ?? USUAL_CONTENTS_DEPTH, USUAL_CONTENTS_DEPTH)}" \\h`;
      this.add(element);
    }
    this.#contents = undefined;
  }

  #addList(list: XmlElement): void {
    const { reading, styles } = this.#story;
    const outer = this.#list;
    const counters = outer?.counters ?? reading.lists.open(list);
    const style = reading.lists.styleNamed(list.attributes['text:style-name'], styles) ?? outer?.style;
    const depth = limitDepth(outer ? outer.depth + 1 : 0);
    for (const item of list.children) {
      const { 'text:style-override': override, 'text:start-value': start } = item.attributes;
      const awaitsLabel = item.name === 'text:list-item';
      const own = reading.lists.styleNamed(override, styles) ?? style;
      this.#list = { counters, style: own, depth, awaitsLabel, start: readInteger(start) };
      if (awaitsLabel || item.name === 'text:list-header') this.#addItem(item, this.#list);
      else this.add(item);
    }
    this.#list = outer;
  }

  #addItem(item: XmlElement, place: ListPlace): void {
    let hasList = false;
    for (const element of item.children) {
      const isList = element.name === 'text:list';
      // A second list in one item counts from its start.
      if (isList && hasList && element.attributes['text:continue-numbering'] !== 'true')
        place.counters.length = Math.min(place.counters.length, place.depth + 1);
      this.add(element);
      hasList ||= isList;
      if (isList) place.awaitsLabel = false;
    }
  }

  #addNumberedParagraph(element: XmlElement): void {
    const { reading, styles } = this.#story;
    const { 'text:style-name': name, 'text:level': level, 'text:start-value': start } = element.attributes;
    const outer = this.#list;
    this.#list = {
      counters: outer?.counters ?? reading.lists.join(element),
      style: reading.lists.styleNamed(name, styles) ?? outer?.style,
      depth: limitDepth(readCount(level) - 1),
      awaitsLabel: true,
      start: readInteger(start),
    };
    this.#addAll(element.children);
    this.#list = outer;
  }

  #addTable(element: XmlElement): void {
    const { styles } = this.#story;
    const properties = styles.properties('table', element.attributes['table:style-name'], 'table');
    if (properties['table:display'] === 'false') return;
    const startsPage = this.startsPage(styles.find('table', element.attributes['table:style-name']), properties);
    const table = readTable(element, this.#story, this.settings);
    if (!table) return;
    if (startsPage) table.style = { ...table.style, pageBreakBefore: true };
    if (this.#list && this.#flow.itemIndent !== undefined) {
      const marker = { series: this.#list.counters, depth: this.#list.depth, label: '', indent: 0, indentFirst: 0 };
      this.#flow.add(table, { role: undefined, indentLeft: 0, marker, styleName: '' });
    } else {
      if (this.#story.pages) this.#flow.addAnchors(anchorNamed(element.attributes['table:name'], 'table'));
      this.#flow.addTable(table);
    }
  }

  #addParagraph(paragraph: XmlElement): void {
    const story = this.#story;
    const before = this.settings;
    let setting = before.find(paragraph);
    const startsPage = this.startsPage(setting.source, setting.properties);
    // A new master page can have another direction.
    const { settings } = this;
    if (settings !== before) setting = settings.find(paragraph);
    const line = new Line(story);
    line.read(paragraph, setting.span);
    if (line.isHidden || (setting.span.isHidden && line.asides.length === 0 && isBlank(line.runs))) return;
    const place = this.#findPlace(paragraph, setting);
    const style = place && (place.style ?? this.#findListStyle(setting));
    if (style) setting = settings.inList(setting, style.level(place.depth));
    const marker = style && takeMarker(place, style, setting.format);
    if (marker && !marker.label) setting = { ...setting, format: { ...setting.format, indentFirst: 0 } };
    this.#finishLine(line, setting);
    if (startsPage) setting = this.#breakPage(line, setting);
    addParagraph(line, setting, marker, this.#flow, story);
  }

  /** A paragraph that only holds a formula, a chart or a box leaves no block that could start the page. */
  #breakPage({ runs, interruptions, asides }: Line, setting: Setting): Setting {
    const isReplaced = isBlank(runs) && (interruptions.length > 0 || !asides.every(isPlaced));
    if (!isReplaced) return { ...setting, format: { ...setting.format, pageBreakBefore: true } };
    this.hold({ type: 'pageBreak' });
    return setting;
  }

  /** A heading outside any list is counted by the outline style, unless its own style takes it out of that. */
  #findPlace({ name, attributes }: XmlElement, { source }: Setting): ListPlace | undefined {
    const { reading, styles } = this.#story;
    const { lists } = reading;
    const outline = name === 'text:h' ? reading.outlineStyle : undefined;
    if (!outline || (this.#list && this.#list.style !== outline)) return this.#list;
    const named = source?.attribute('style:list-style-name');
    if (!this.#list && named !== undefined && lists.styleNamed(named, styles) !== outline) return undefined;
    const depth = limitDepth(findOutlineLevel(attributes, source) - 1);
    const restarts = attributes['text:restart-numbering'] === 'true';
    const start = restarts ? (readInteger(attributes['text:start-value']) ?? outline.level(depth).start) : undefined;
    const awaitsLabel = this.#list?.awaitsLabel ?? attributes['text:is-list-header'] !== 'true';
    return { counters: lists.outlineCounters, style: outline, depth, awaitsLabel, start: start ?? this.#list?.start };
  }

  #findListStyle({ source }: Setting): ListStyle {
    const { reading, styles } = this.#story;
    const named = reading.lists.styleNamed(source?.attribute('style:list-style-name'), styles);
    return named ?? reading.lists.style(undefined, styles);
  }

  #finishLine(line: Line, setting: Setting): void {
    const [only] = line.runs;
    // A formula that is alone in its paragraph is displayed.
    if (only?.type === 'math' && isBlank(line.runs.slice(1))) {
      line.interruptions.push({ runs: [], block: { type: 'mathBlock', tex: only.tex }, asideCount: 0 });
      line.runs.shift();
    }
    if (setting.dropCap) dropCapital(line.runs, setting.dropCap, setting);
    // V8 takes a function that is written straight into a property for long-lived, and with it all that it can reach.
    line.addLooks = stateAlignment.bind(undefined, setting.format);
    if (this.#contents !== undefined) this.#addEntry(line.runs, this.#contents);
  }

  #addEntry(runs: Run[], switches: string): void {
    const { liveFields } = this.#story.reading;
    liveFields.addEntry(runs, switches);
    const last = runs.at(-1);
    if (last?.type !== 'text' || last.computed || !last.link?.anchor) return;
    const page = PAGE_OF_ENTRY.exec(last.text)?.[0];
    if (!page || !runs.some((run) => run.type === 'text' && run.text.includes('\t'))) return;
    last.text = last.text.slice(0, -page.length);
    if (!last.text) runs.pop();
    const number = textRun(page, last.style && { ...last.style }, last.link);
    number.computed = { type: 'pageOf', anchor: last.link.anchor };
    if (!last.link.anchor.includes('|')) liveFields.addText(number);
    else delete number.computed;
    runs.push(number);
  }
}

export function isHiddenSection({ attributes }: XmlElement): boolean {
  return attributes['text:display'] === 'none' || attributes['text:is-hidden'] === 'true';
}

/** Markdown's tables look no further than the paragraph, and text from right to left needs to be told to stay left. */
function stateAlignment({ align, rightToLeft = false }: ParagraphFormat, own: BlockStyle): void {
  const side = readAlignment(align, rightToLeft);
  if (side !== 'left' || rightToLeft) own.align = side;
}

/** The file states no size for it: it reaches from the first line's capitals to the last line's baseline. */
function dropCapital(runs: Run[], { attributes }: XmlElement, { format, runStyles }: Setting): void {
  const dropLines = Math.min(readCount(attributes['style:lines']), MOST_DROP_LINES);
  const index = runs.findIndex(({ type }) => type !== 'anchor');
  const first = runs[index];
  if (dropLines < 2 || first?.type !== 'text' || first.computed) return;
  const length = attributes['style:length'];
  const capital =
    length === 'word' ? first.text.split(' ', 1)[0] : [...first.text].slice(0, readCount(length)).join('');
  if (!capital) return;
  const { lineHeight } = format;
  const spacing = typeof lineHeight === 'object' && 'lines' in lineHeight ? lineHeight.lines : 1;
  const size = rounded((first.style?.size ?? runStyles.look.size) * (1 + (dropLines - 1) * spacing * LINE_IN_CAPITALS));
  first.text = first.text.slice(capital.length);
  runs.splice(index, first.text ? 0 : 1, textRun(capital, { ...first.style, dropLines, size }, first.link));
}

export function readBlocks(elements: XmlElement[], story: Story, settings: Settings): Block[] {
  const reader = new BodyReader(story, settings);
  for (const element of elements) reader.add(element);
  return reader.take();
}
