// The looks of a table's cells: those that its template gives each place, under the cell's own.
import { child, isTrue, type XmlElement } from '../../src/codecs/xml/element.js';
import type { CellStyle, VerticalAlignment } from '../../src/model/looks.js';
import { compact } from '../../src/model/nodes.js';
import { flatten, PAPER } from '../../src/office/drawing/flat-colors.js';
import { readFill } from '../../src/office/opendocument/drawing/fills.js';
import type { Scene } from '../../src/office/opendocument/drawing/index.js';
import { skipObject } from '../../src/office/opendocument/drawing/scene.js';
import type { TextDefaults } from '../../src/office/opendocument/drawing/shape-style.js';
import { layOver, type PropertyGroup } from '../../src/office/opendocument/styles.js';
import { NO_PROPERTIES, type Properties, readFrame } from '../../src/office/opendocument/values.js';
import { UNIT_SQUARE } from '../../src/pictures/geometry/plane.js';

export interface GridSize {
  rowCount: number;
  columnCount: number;
}

interface CellLook {
  /** Missing where looks are not wanted. */
  style: CellStyle | undefined;
  defaults: TextDefaults;
}

/** LibreOffice's, where no style says otherwise. */
const USUAL_PADDING = { top: 3.69, right: 7.09, bottom: 3.69, left: 7.09 };
const USUAL_TEXT: Properties = { 'fo:font-size': '18pt', 'fo:font-family': 'Liberation Sans' };
const ANCHORS: VerticalAlignment[] = ['middle', 'bottom'];
/** By the writing mode, or the angle that the text is turned by. */
const DIRECTIONS = new Map<unknown, CellStyle['textDirection']>([
  ['tb-rl', 'down'],
  ['tb-rl90', 'down'],
  ['270', 'down'],
  ['bt-lr', 'up'],
  ['90', 'up'],
]);

export class CellLooks {
  readonly #table: XmlElement;
  readonly #template: XmlElement | undefined;
  readonly #size: GridSize;
  readonly #scene: Scene;
  /** By the names of their styles. */
  readonly #known = new Map<string, CellLook>();

  constructor(table: XmlElement, size: GridSize, scene: Scene) {
    this.#table = table;
    const name = table.attributes['table:template-name'];
    this.#template = name ? scene.styles.definition('table:table-template', name) : undefined;
    this.#size = size;
    this.#scene = scene;
  }

  find(own: string | undefined, row: number, column: number): CellLook {
    const names = [this.#findPart('body'), this.#findPartAt(row, column), own];
    const key = names.join(' ');
    const look = this.#known.get(key) ?? this.#combine(names);
    this.#known.set(key, look);
    return look;
  }

  /** The first that the table uses and the template has. */
  #findPartAt(row: number, column: number): string | undefined {
    const { rowCount, columnCount } = this.#size;
    const parts: [use: string, part: string, applies: boolean][] = [
      ['first-row', 'first-row', row === 0],
      ['last-row', 'last-row', row === rowCount - 1],
      ['first-column', 'first-column', column === 0],
      ['last-column', 'last-column', column === columnCount - 1],
      ['banding-rows', row % 2 === 0 ? 'even-rows' : 'odd-rows', true],
      ['banding-columns', column % 2 === 0 ? 'even-columns' : 'odd-columns', true],
    ];
    return parts
      .filter(([use, , applies]) => applies && isTrue(this.#table.attributes[`table:use-${use}-styles`]))
      .map(([, part]) => this.#findPart(part))
      .find(Boolean);
  }

  #findPart(part: string): string | undefined {
    const { attributes = {} } = child(this.#template, `table:${part}`) ?? {};
    return attributes['table:style-name'] ?? attributes['text:style-name'];
  }

  #combine(names: (string | undefined)[]): CellLook {
    const { styles, looks } = this.#scene;
    const layers = names.flatMap((name) => styles.find('table-cell', name) ?? []);
    const gather = (lowest: Properties, ...groups: PropertyGroup[]): Properties =>
      layers.flatMap((style) => groups.map((group) => style.stated(group))).reduce(layOver, lowest);
    const standard = styles.properties('graphic', 'standard', 'text');
    const text = gather(layOver(USUAL_TEXT, standard), 'text');
    const paragraph = gather(NO_PROPERTIES, 'paragraph');
    return {
      // LibreOffice keeps a cell's borders among the properties of its paragraphs.
      style: looks ? this.#styleCell(gather(NO_PROPERTIES, 'paragraph', 'graphic', 'table-cell')) : undefined,
      defaults: { at: (group) => (group === 'text' ? text : paragraph), listStyle: undefined },
    };
  }

  #styleCell(properties: Properties): CellStyle {
    const { styles, slide } = this.#scene;
    const frame = readFrame(properties);
    const fill = readFill(properties, 'none', UNIT_SQUARE, styles);
    if (properties['draw:fill'] === 'bitmap') skipObject("A cell's picture fill", this.#scene);
    const anchor = properties['draw:textarea-vertical-align'] ?? properties['style:vertical-align'];
    const mode = properties['loext:writing-mode'] ?? properties['style:writing-mode'];
    return {
      ...frame,
      padding: { ...USUAL_PADDING, ...frame.padding },
      ...compact({
        background: fill && flatten(fill, slide?.background.color ?? PAPER),
        verticalAlign: ANCHORS.find((name) => name === anchor),
        textDirection: DIRECTIONS.get(mode) ?? DIRECTIONS.get(properties['style:rotation-angle']),
      }),
    };
  }
}
