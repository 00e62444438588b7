// A section's paper, headers and footers are a master page. Columns that start within a page are a `text:section`.

import { escapeXml } from '../../src/codecs/xml/write.js';
import {
  FURNITURE_KINDS,
  type FurnitureKind,
  type FurnitureType,
  findFurniture,
  hasEvenPages,
  hasFirstPage,
  shapeWatermark,
  spellFurniture,
  type WatermarkShape,
} from '../../src/layout/word-processor/furniture.js';
import { isDrawn, SIDES } from '../../src/layout/word-processor/looks.js';
import type { SectionPart } from '../../src/layout/word-processor/markup.js';
import { furnitureDistances, type Page, textHeight } from '../../src/layout/word-processor/page.js';
import type { Scope } from '../../src/layout/word-processor/scope.js';
import type { Block, Section } from '../../src/model/document.js';
import type { Sides } from '../../src/model/looks.js';
import { textOf } from '../../src/model/text.js';
import { TWIPS_PER_POINT } from '../../src/model/units.js';
import { FURNITURE_SLOTS } from '../../src/model/walk.js';
import { type Attributes, element, encodeName, percent, points } from '../../src/office/opendocument/write/markup.js';
import { sideLengths } from '../../src/office/opendocument/write/properties.js';
import { AutomaticStyles } from '../../src/office/opendocument/write/styles.js';
import { nextName, type OdtFile } from './file.js';
import { numberFormat } from './runs.js';
import type { BlockStart } from './story.js';

/** A document starts on this one, unless it names another. */
const USUAL_NAME = 'Standard';
const SUFFIXES = { default: '', even: '-left', first: '-first' };
/** A section that starts within a page has no first page of its own. */
const RUNNING_SLOTS = ['header', 'footer', 'evenHeader', 'evenFooter'] as const;
const USAGES = { oddPage: 'right', evenPage: 'left' };
const NOTE_RULE = {
  'style:width': '0.5pt',
  'style:rel-width': '25%',
  'style:line-style': 'solid',
  'style:adjustment': 'left',
};
const NOTE_GAPS = { 'style:distance-before-sep': '6pt', 'style:distance-after-sep': '4pt' };
const LINE_NUMBER_DISTANCE = 14;

export class MasterPages {
  readonly #file: OdtFile;
  readonly #automatic = new AutomaticStyles('M');
  /** Sections that look alike share one. */
  readonly #names = new Map<string, string>();
  /** The sections that the next goes on from, whose columns therefore end within a page. */
  readonly #continued = new Set<Section>();
  readonly #pageColumns = new Set<Section>();
  #current: { page: Page; section: Section } | undefined;
  #xml = '';

  constructor(file: OdtFile) {
    this.#file = file;
    const { sections } = file.document;
    for (const [index, section] of sections.entries()) if (goesOn(sections[index + 1])) this.#continued.add(section);
  }

  /** Gives the name of the section's master page, or nothing where it goes on under the one before. */
  define(section: Section, page: Page, scope: Scope): string {
    const before = this.#current;
    if (before && goesOn(section) && before.page.width === page.width && before.page.height === page.height) {
      if (RUNNING_SLOTS.some((slot) => saysMore(section[slot], before.section[slot]))) {
        const message =
          'OpenDocument changes headers and footers only with a new page, so a section that starts within one keeps those before it.';
        this.#file.context.warn('TEXT_SKIPPED', message);
      }
      return '';
    }
    this.#current = { page, section };
    const hasColumns = page.columns > 1 && !this.#continued.has(section);
    if (hasColumns) this.#pageColumns.add(section);
    const furniture = FURNITURE_SLOTS.map((slot) => section[slot]);
    const key = JSON.stringify([{ ...page, firstNumber: undefined }, hasColumns, furniture]);
    const name = this.#names.get(key) ?? this.#add(section, hasColumns ? page : { ...page, columns: 1 }, scope);
    this.#names.set(key, name);
    return name;
  }

  start({ section, isFirst, furniture, page }: SectionPart): BlockStart {
    const isUsual = section === this.#file.document.sections[0] && furniture === USUAL_NAME;
    if (!isFirst || (isUsual && page.firstNumber === undefined)) return {};
    if (!furniture) return page.startsOn === 'nextColumn' ? { breakBefore: 'column' } : {};
    return {
      masterPage: furniture,
      pageNumber: page.firstNumber === undefined ? undefined : Math.max(0, page.firstNumber),
    };
  }

  inColumns({ section, page }: SectionPart, xml: string): string {
    if (page.columns <= 1 || this.#pageColumns.has(section)) return xml;
    const direction = { 'style:writing-mode': page.columnDirection === 'rtl' ? 'rl-tb' : undefined };
    const style = this.#file.automatic.style(
      'section',
      element('style:section-properties', direction, columnsXml(page)),
    );
    return element('text:section', { 'text:style-name': style, 'text:name': nextName(this.#file, 'Section') }, xml);
  }

  /** What follows the named styles in their part. */
  xml(): string {
    return this.#automatic.xml() + element('office:master-styles', {}, this.#xml);
  }

  #add(section: Section, page: Page, scope: Scope): string {
    if (page.verticalAlign && page.verticalAlign !== 'top') {
      this.#file.context.notice(
        'EFFECT_SKIPPED',
        'OpenDocument sets text from the top of the page, so it is not centred or lowered.',
      );
    }
    if (page.borders?.pages) {
      this.#file.context.notice(
        'EFFECT_SKIPPED',
        'OpenDocument draws a border on all pages of a section, not on some.',
      );
    }
    const name = this.#names.size === 0 ? USUAL_NAME : `Page Style ${this.#names.size + 1}`;
    const usage = page.mirrorMargins ? 'mirrored' : undefined;
    this.#write(name, { usage }, section, page, scope);
    if (page.startsOn !== 'oddPage' && page.startsOn !== 'evenPage') return encodeName(name);
    // A page that can only lie on one side brings the blank one before it.
    this.#write(`${name} Start`, { usage: USAGES[page.startsOn], next: encodeName(name) }, section, page, scope);
    return encodeName(`${name} Start`);
  }

  #write(
    name: string,
    { usage, next }: { usage?: string; next?: string },
    section: Section,
    page: Page,
    scope: Scope,
  ): void {
    const file = this.#file;
    const outer = file.automatic;
    file.automatic = this.#automatic;
    const [header, footer] = FURNITURE_KINDS.map((kind) => furnitureXml(kind, section, page, scope, file));
    file.automatic = outer;
    const layout = layoutXml(page, { header: header !== '', footer: footer !== '' }, file);
    const fill = file.properties.color(page.background);
    const paint = { 'draw:fill': 'solid', 'draw:fill-color': fill, 'draw:background-size': 'full' };
    const backdrop = element('style:drawing-page-properties', paint);
    const attributes = {
      'style:name': encodeName(name),
      'style:display-name': name,
      'style:page-layout-name': this.#automatic.add('style:page-layout', 'pm', { 'style:page-usage': usage }, layout),
      'draw:style-name': fill && this.#automatic.add('style:style', 'dp', { 'style:family': 'drawing-page' }, backdrop),
      'style:next-style-name': next,
    };
    this.#xml += element('style:master-page', attributes, header + footer);
  }
}

function goesOn(section: Section | undefined): boolean {
  const startsOn = section?.page?.startsOn;
  return startsOn ? startsOn === 'nextColumn' : section?.continuous === true;
}

function saysMore(blocks: Block[] = [], before: Block[] = []): boolean {
  const text = textOf(blocks).trim();
  return text !== '' && text !== textOf(before).trim();
}

function furnitureXml(kind: FurnitureKind, section: Section, page: Page, scope: Scope, file: OdtFile): string {
  const types: FurnitureType[] = ['default'];
  if (hasEvenPages(section)) types.push('even');
  if (hasFirstPage(section)) types.push('first');
  const watermark = kind === 'header' ? shapeWatermark(page.watermark, page, file.looks) : undefined;
  if (!watermark && types.every((type) => !findFurniture(section, kind, type)?.length)) return '';
  const stories = types.map((type) => {
    const lead = watermark ? watermarkXml(watermark, page, file) : '';
    const content = spellFurniture(findFurniture(section, kind, type) ?? [], kind, lead, page, scope);
    return element(`style:${kind}${SUFFIXES[type]}`, {}, content);
  });
  return stories.join('');
}

/** A header lies within the margins, and takes the room down to the text. */
function layoutXml(page: Page, shown: Record<FurnitureKind, boolean>, { properties, context }: OdtFile): string {
  const { width, height, margins, borders } = page;
  const distances = furnitureDistances(page);
  const edges = {
    ...margins,
    top: shown.header ? Math.min(distances.header, margins.top) : margins.top,
    bottom: shown.footer ? Math.min(distances.footer, margins.bottom) : margins.bottom,
  };
  const { outside, padding } = placeBorders(page, edges);
  const attributes = {
    'fo:page-width': points(width),
    'fo:page-height': points(height),
    'style:print-orientation': width > height ? 'landscape' : 'portrait',
    'style:num-format': numberFormat(page.numberFormat, context),
    'style:writing-mode': page.columns > 1 && page.columnDirection === 'rtl' ? 'rl-tb' : 'lr-tb',
    'fo:background-color': properties.color(page.background),
    ...sideLengths('fo:margin', outside),
    ...sideLengths('fo:padding', padding),
    ...properties.borders(borders?.lines),
    ...gridAttributes(page),
  };
  const content =
    (page.columns > 1 ? columnsXml(page) : '') + element('style:footnote-sep', { ...NOTE_RULE, ...NOTE_GAPS });
  return (
    element('style:page-layout-properties', attributes, content) +
    element('style:header-style', {}, shown.header ? stripXml(margins.top - edges.top, 'bottom') : '') +
    element('style:footer-style', {}, shown.footer ? stripXml(margins.bottom - edges.bottom, 'top') : '')
  );
}

/** A footer starts at the top of its strip, so the strip keeps a gap to the text that a taller footer uses up. */
function stripXml(height: number, inner: 'top' | 'bottom'): string {
  const gap = inner === 'top' ? Math.max(0, height - 1) : 0;
  const attributes = {
    'fo:min-height': points(height),
    [`fo:margin-${inner}`]: points(gap),
    'style:dynamic-spacing': true,
  };
  return element('style:header-footer-properties', attributes);
}

/** Borders lie within the margins too, which give way to them. */
function placeBorders(
  { borders }: Page,
  edges: Required<Sides<number>>,
): { outside: Sides<number>; padding: Sides<number> } {
  const outside = { ...edges };
  const padding: Sides<number> = {};
  for (const side of SIDES) {
    const line = borders?.lines[side];
    if (!isDrawn(line)) continue;
    const room = Math.max(0, edges[side] - line.width);
    const distance = Math.min(room, borders?.distances?.[side] ?? 0);
    outside[side] = borders?.from === 'page' ? distance : room - distance;
    padding[side] = room - outside[side];
  }
  return { outside, padding };
}

function gridAttributes(page: Page): Attributes | undefined {
  const pitch = page.grid?.linePitch;
  if (!pitch || pitch < 1) return undefined;
  return {
    'style:layout-grid-mode': 'line',
    'style:layout-grid-base-height': points(pitch),
    'style:layout-grid-ruby-height': '0pt',
    'style:layout-grid-lines': Math.max(1, Math.floor(textHeight(page) / pitch)),
    'style:layout-grid-display': false,
    'style:layout-grid-print': false,
  };
}

function columnsXml({ columns, columnGap, columnWidths, columnRule }: Page): string {
  const rule = columnRule ? element('style:column-sep', { 'style:width': '0.5pt', 'style:height': '100%' }) : '';
  if (columnWidths?.length !== columns) {
    return element('style:columns', { 'fo:column-count': columns, 'fo:column-gap': points(columnGap) }, rule);
  }
  const listed = columnWidths.map(({ width, gap }, index) => {
    const [before, after] = [(columnWidths[index - 1]?.gap ?? 0) / 2, index < columns - 1 ? gap / 2 : 0];
    const share = `${Math.max(1, Math.round((before + width + after) * TWIPS_PER_POINT))}*`;
    return element('style:column', {
      'style:rel-width': share,
      'fo:start-indent': points(before),
      'fo:end-indent': points(after),
    });
  });
  return element('style:columns', { 'fo:column-count': columns }, rule + listed.join(''));
}

/** By the shape's name, LibreOffice's own Watermark menu can change or remove it. */
function watermarkXml(shape: WatermarkShape, page: Page, { automatic, properties }: OdtFile): string {
  const { text, color = '808080', opacity, width, height, rotation } = shape;
  const look = element('style:graphic-properties', {
    'draw:stroke': 'none',
    'draw:fill': 'solid',
    'draw:fill-color': `#${color}`,
    'draw:opacity': percent(opacity),
    'draw:auto-grow-height': false,
    'style:wrap': 'run-through',
    'style:run-through': 'background',
    'style:horizontal-pos': 'center',
    'style:horizontal-rel': 'page',
    'style:vertical-pos': 'middle',
    'style:vertical-rel': 'page',
  });
  const letters = automatic.style('paragraph', properties.textXml({ font: 'heading', bold: true, size: 1 }));
  const geometry = element('draw:enhanced-geometry', {
    'svg:viewBox': '0 0 21600 21600',
    'draw:type': 'fontwork-plain-text',
    'draw:text-path': true,
    'draw:text-path-mode': 'shape',
    'draw:enhanced-path': 'M 0 0 L 21600 0 N M 0 21600 L 21600 21600 N',
  });
  const attributes = {
    'text:anchor-type': 'char',
    'draw:name': 'PowerPlusWaterMarkObject',
    'draw:style-name': automatic.style('graphic', look),
    'draw:text-style-name': letters,
    'svg:width': points(width),
    'svg:height': points(height),
    'draw:transform': `rotate (${((-rotation * Math.PI) / 180).toFixed(6)}) translate (0pt ${points(page.height / 2)})`,
  };
  const words = element('text:p', { 'text:style-name': letters }, escapeXml(text));
  return element('draw:custom-shape', attributes, words + geometry);
}

/** It holds for the whole file. */
export function lineNumberingXml({ document, context }: OdtFile): string {
  const numbers = document.sections.find(({ page }) => page?.lineNumbers)?.page?.lineNumbers;
  if (!numbers) return '';
  const { every = 1, start = 1, distance = LINE_NUMBER_DISTANCE, restart = 'page' } = numbers;
  if (start !== 1 || document.sections.some(({ page }) => !page?.lineNumbers)) {
    context.notice('NUMBERING_CHANGED', 'OpenDocument numbers the lines of all sections, from 1.');
  }
  return element('text:linenumbering-configuration', {
    'text:increment': Math.max(1, every),
    'text:offset': points(Math.max(0, distance)),
    'text:restart-on-page': restart === 'page',
    'text:number-position': 'left',
    'style:num-format': '1',
  });
}
