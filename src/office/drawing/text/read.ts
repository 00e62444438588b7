// The text of a shape or cell: its paragraphs, lists and equations.

import { child, descendants, numberAttribute, type XmlElement } from '../../../codecs/xml/element.js';
import type { Block, Heading, Link, Paragraph, Run } from '../../../model/document.js';
import type { BlockStyle, TextLook, TextStyle } from '../../../model/looks.js';
import { appendText, runsOfLines } from '../../../model/nodes.js';
import { textOfRuns } from '../../../model/text.js';
import { rounded } from '../../../model/units.js';
import { symbolText } from '../../../text/symbol-fonts.js';
import { texOfMath } from '../../maths/read.js';
import { chosenContent } from '../../package/read.js';
import { ListNesting } from '../../text/list-nesting.js';
import { isEmpty } from '../../text/run-looks.js';
import { PAPER } from '../flat-colors.js';
import { checkChildren, checkLetters } from '../handled.js';
import { isTitle, readBlip, readLink, type Scene } from '../scene.js';
import { addPictureBullet, Bullets } from './bullets.js';
import {
  type CharacterFormat,
  characterFormat,
  DEEPEST_LEVEL,
  type ParagraphFormat,
  paragraphFormat,
  type TextLevels,
} from './formats.js';
import { addBreaking, TextLooks } from './looks.js';

export interface TextSetting {
  levels: TextLevels;
  /** The type of the placeholder that the text fills. */
  type?: string | undefined;
  /** What the style of the shape or table adds to the levels. Its bold and italic are looks, not emphasis. */
  styled?: CharacterFormat | undefined;
  /** The link of the whole shape. */
  link?: Link | undefined;
  autofit?: XmlElement | undefined;
  /** The colour behind the text, which shows through translucent letters. */
  ground?: string | undefined;
  /** In a cell, even an empty line takes room. */
  keepsBlank?: boolean;
}

/** One paragraph while its runs are read. */
interface Line {
  runs: Run[];
  inherited: CharacterFormat;
  /** Of its first text. */
  first: CharacterFormat;
  /** Bold and italic that are the paragraph's looks. */
  muted: CharacterFormat;
  look: Required<TextLook> | undefined;
  isDisplayed: boolean;
}

const NOTHING: CharacterFormat = {};
/** Some programs write a line break as the escape of a vertical tab. */
const ESCAPED_BREAK = '_x000B_';
/** Its height, as a share of the text's size. */
const PICTURE_BULLET = 0.7;
const PRIVATE_USE = /[\uf020-\uf0ff]/g;

/** Takes a `txBody`. Gives nothing for one without text. */
export function readText(body: XmlElement | undefined, setting: TextSetting, scene: Scene): Block[] {
  return body ? new TextReader(setting, scene).read(body) : [];
}

class TextReader {
  readonly #setting: TextSetting;
  readonly #scene: Scene;
  readonly #looks: TextLooks | undefined;
  readonly #blocks: Block[] = [];
  readonly #lists: ListNesting;
  readonly #bullets = new Bullets();
  #heading: Heading | undefined;
  #hasText = false;

  constructor(setting: TextSetting, scene: Scene) {
    this.#setting = setting;
    this.#scene = scene;
    // An outline drops all looks. Those of a title are still needed, since they tell its lines from a subtitle.
    const hasLooks = scene.looks || isTitle(setting.type);
    this.#looks = hasLooks ? new TextLooks(scene.theme, setting.autofit, setting.ground ?? PAPER) : undefined;
    this.#lists = new ListNesting(this.#blocks, hasLooks);
  }

  read(body: XmlElement): Block[] {
    const { levels: inherited, styled } = this.#setting;
    const levels = inherited.styled(styled).under(child(body, 'a:lstStyle'));
    checkChildren(body, this.#scene);
    for (const paragraph of body.children) {
      if (paragraph.name !== 'a:p') continue;
      const properties = child(paragraph, 'a:pPr');
      checkChildren(properties, this.#scene);
      const depth = Math.max(0, Math.min(DEEPEST_LEVEL, Math.trunc(numberAttribute(properties, 'lvl') ?? 0)));
      this.#addParagraph(
        paragraph,
        properties ? paragraphFormat(levels.at(depth), properties) : levels.at(depth),
        depth,
      );
    }
    return this.#hasText || this.#setting.keepsBlank ? this.#blocks : [];
  }

  #addParagraph(paragraph: XmlElement, format: ParagraphFormat, depth: number): void {
    const line = this.#startLine(paragraph, format.characters);
    checkChildren(paragraph, this.#scene);
    this.#readRuns(paragraph.children, line);
    const { runs, look } = line;
    const style = look && this.#looks?.nextParagraph(format, look);
    if (style) addBreaking(style, textOfRuns(runs), format, line.first);
    if (runs.every((run) => run.type === 'lineBreak' || (run.type === 'text' && !run.text.trim()))) {
      if (style) this.#lists.target.push({ type: 'paragraph', runs, style });
      return;
    }
    if (isTitle(this.#setting.type)) this.#addTitle(runs, style);
    else this.#addToLists(line, format, style, depth);
    this.#hasText = true;
  }

  /** A paragraph takes the size and colour of its first run, as its bullet does. */
  #startLine(paragraph: XmlElement, inherited: CharacterFormat): Line {
    const { type, styled = NOTHING } = this.#setting;
    const isHeading = isTitle(type);
    const line: Line = { runs: [], inherited, first: inherited, muted: styled, look: undefined, isDisplayed: false };
    if (!isHeading && !this.#looks) return line;
    const run = paragraph.children.find((element) => element.name === 'a:br' || child(element, 'a:t')?.text);
    const first = characterFormat(inherited, run ? child(run, 'a:rPr') : child(paragraph, 'a:endParaRPr'));
    line.first = first;
    if (isHeading) line.muted = first;
    line.look = this.#looks?.textLook({ ...first, bold: line.muted.bold, italic: line.muted.italic });
    return line;
  }

  #buildBlock({ runs, isDisplayed }: Line, style: BlockStyle | undefined): Block {
    const [first] = runs;
    if (isDisplayed && runs.length === 1 && first.type === 'math') {
      const equation: Block = { type: 'mathBlock', tex: first.tex };
      // An equation has no style, and takes its size and colour from what holds it.
      return style ? { type: 'box', blocks: [equation], style } : equation;
    }
    const paragraph: Paragraph = { type: 'paragraph', runs };
    if (this.#setting.type === 'subTitle') paragraph.role = 'subtitle';
    if (style) paragraph.style = style;
    return paragraph;
  }

  #addToLists(line: Line, format: ParagraphFormat, style: BlockStyle | undefined, depth: number): void {
    const marker = this.#bullets.next(format, depth);
    if (marker) this.#lists.addItem(marker);
    else this.#lists.returnToDepth(depth - 1);
    this.#lists.target.push(this.#buildBlock(line, style));
    if (!style) return;
    const indent = marker?.indent ?? format.indentLeft ?? 0;
    style[format.rightToLeft ? 'indentRight' : 'indentLeft'] = rounded(indent - this.#lists.indent);
    if (!marker) return;
    style.indentFirst = 0;
    style.marker = { ...this.#looks?.markerLook(format, line.first, style), indent: marker.indentFirst };
    if (format.bullet?.name !== 'a:buBlip') return;
    const height = rounded((style.marker.size ?? style.size ?? 0) * PICTURE_BULLET);
    addPictureBullet(line.runs, readBlip(format.bullet, this.#scene), height, style);
  }

  /** A slide has one heading. A further paragraph of the title is its next line, or a subtitle if it looks otherwise. */
  #addTitle(runs: Run[], style: BlockStyle | undefined): void {
    const heading = this.#heading;
    if (!heading) {
      this.#heading = { type: 'heading', level: this.#setting.type === 'ctrTitle' ? 1 : 2, runs, style };
      this.#blocks.push(this.#heading);
    } else if (heading === this.#blocks.at(-1) && JSON.stringify(style) === JSON.stringify(heading.style)) {
      heading.runs = [...heading.runs, { type: 'lineBreak' }, ...runs];
    } else {
      this.#blocks.push({ type: 'paragraph', runs, style });
    }
  }

  #readRuns(elements: XmlElement[], line: Line): void {
    for (const element of elements) {
      const { name } = element;
      if (name === 'a:r' || name === 'a:fld') this.#readRun(element, line);
      else if (name === 'a:br') line.runs.push({ type: 'lineBreak' });
      else if (name === 'a14:m') readEquations(element, line);
      else if (name === 'mc:AlternateContent') this.#readRuns(chosenContent(element), line);
    }
  }

  #readRun(run: XmlElement, line: Line): void {
    const scene = this.#scene;
    const properties = child(run, 'a:rPr');
    const format = characterFormat(line.inherited, properties);
    checkLetters(properties, scene);
    const click = child(properties, 'a:hlinkClick');
    const link = readLink(click, scene);
    const marks = readMarks(format, line.muted, link !== undefined);
    if (line.look) this.#looks?.addToRun(marks, format, line.look, link && click);
    const highlight = scene.theme.color(format.highlight);
    if (highlight) marks.highlight = highlight;
    const text = (run.attributes.type === 'slidenum' && scene.slide?.number) || readRunText(run, format);
    this.#looks?.addScriptFonts(marks, format, text);
    // The link of a whole shape does not show in its text.
    if (line.look && !link && this.#setting.link) marks.color ??= line.look.color;
    const style = isEmpty(marks) ? undefined : marks;
    if (!text.includes('\n')) appendText(line.runs, text, style, link ?? this.#setting.link);
    else for (const part of runsOfLines(text, style, link ?? this.#setting.link)) line.runs.push(part);
  }
}

function readEquations(holder: XmlElement, line: Line): void {
  line.isDisplayed = child(holder, 'm:oMathPara') !== undefined;
  for (const math of descendants(holder, 'm:oMath')) {
    const tex = texOfMath(math);
    if (tex) line.runs.push({ type: 'math', tex });
  }
}

function readRunText(run: XmlElement, { font, symbolFont }: CharacterFormat): string {
  let text = child(run, 'a:t')?.text ?? '';
  if (text.includes(ESCAPED_BREAK)) text = text.replaceAll(ESCAPED_BREAK, '\n');
  if (symbolFont) text = text.replace(PRIVATE_USE, (sign) => symbolText(sign, symbolFont));
  return symbolText(text, font);
}

function readMarks(format: CharacterFormat, muted: CharacterFormat, isLink: boolean): TextStyle {
  const style: TextStyle = {};
  if (format.bold && !muted.bold) style.bold = true;
  if (format.italic && !muted.italic) style.italic = true;
  if (format.underline && !isLink) style.underline = true;
  if (format.strike) style.strike = true;
  if (format.baseline) style.script = format.baseline > 0 ? 'super' : 'sub';
  return style;
}
