// The control words that format paragraphs.
import type { LineHeight, TabStop } from '../../src/model/looks.js';
import { compact } from '../../src/model/nodes.js';
import type { FrameFormat } from '../../src/office/word/anchors.js';
import type { ParagraphFormat } from '../../src/office/word/formats.js';
import { type Change, listProperties, type Property } from './stated.js';
import {
  buildBorder,
  changesOfBorders,
  changesOfShading,
  mixShading,
  type Shading,
  SIDES,
  type Side,
  type StatedBorder,
  toLength,
} from './values.js';

type Edge = Side | 'between' | 'box' | 'unseen';

/** What is in `ParagraphFormat` too counts as it is, except that `align` names a side of the page. */
export interface Paragraph extends ParagraphFormat {
  /** From the sides of the page, where `indentLeft` and `indentRight` are from the start and end of the line. */
  left?: number;
  right?: number;
  /** In twips, or with `isMultiple` in parts of a line. */
  line?: number;
  isMultiple?: boolean;
  /** What is known of the tab stop whose position comes next. */
  nextTab?: Omit<TabStop, 'position'>;
  edges?: Partial<Record<Edge, StatedBorder>>;
  /** The one that is being described. */
  edge?: Edge;
  shade?: Shading;
  inTable?: boolean;
  /** How many tables it lies in, where the file says. */
  tableDepth?: number;
  /** Its place among the file's `\pn` groups. */
  oldNumbering?: number;
}

type Keys<Value> = {
  [Key in keyof Paragraph]-?: Paragraph[Key] extends Value | undefined ? Key : never;
}[keyof Paragraph];

const UNITS_PER_LINE = 240;
/** Word's own limit. */
const MOST_TABS = 64;
/** Old files say this for lines that are as high as their text. */
const AUTOMATIC_LINE = 1000;

function set(change: (value: number) => Paragraph): Change<Paragraph> {
  return (format, value) => Object.assign(format, change(value));
}

function toggle(name: Keys<boolean>, isOpposite = false): Change<Paragraph> {
  return (format, value) => {
    format[name] = (value !== 0) !== isOpposite;
  };
}

function length(name: Keys<number>): Change<Paragraph> {
  return (format, twips) => {
    format[name] = toLength(twips);
  };
}

function frame(change: (value: number) => FrameFormat): Change<Paragraph> {
  return (format, value) => {
    format.frame = { ...format.frame, ...change(value) };
  };
}

function nextTab(change: Paragraph['nextTab']): Change<Paragraph> {
  return (format) => {
    format.nextTab = { ...format.nextTab, ...change };
  };
}

function addTab(format: Paragraph, position: number, stop: TabStop | 'bar'): void {
  format.nextTab = undefined;
  if ((format.tabs?.size ?? 0) < MOST_TABS) format.tabs = new Map(format.tabs).set(position, stop);
}

function editBorder(format: Paragraph): StatedBorder {
  const { edge = 'unseen', edges } = format;
  const border = { ...edges?.[edge] };
  if (edge !== 'unseen') format.edges = { ...edges, [edge]: border };
  return border;
}

function startBorder(edge: Edge): Change<Paragraph> {
  return (format) => {
    format.edge = edge;
    if (edge !== 'unseen') format.edges = { ...format.edges, [edge]: {} };
  };
}

/** The words for where a frame floats. Those of a table have `t` before them. */
export const FLOAT_CHANGES: Record<string, (value: number) => FrameFormat> = {
  'posx posnegx': (twips) => ({ x: toLength(twips) }),
  'posy posnegy': (twips) => ({ y: toLength(twips) }),
  phmrg: () => ({ xFrom: 'margin' }),
  phpg: () => ({ xFrom: 'page' }),
  phcol: () => ({ xFrom: 'text' }),
  pvmrg: () => ({ yFrom: 'margin' }),
  pvpg: () => ({ yFrom: 'page' }),
  pvpara: () => ({ yFrom: 'text' }),
  posxl: () => ({ xAlign: 'left' }),
  posxc: () => ({ xAlign: 'center' }),
  posxr: () => ({ xAlign: 'right' }),
  posxi: () => ({ xAlign: 'inside' }),
  posxo: () => ({ xAlign: 'outside' }),
  posyil: () => ({ yAlign: 'inline' }),
  posyt: () => ({ yAlign: 'top' }),
  posyc: () => ({ yAlign: 'center' }),
  posyb: () => ({ yAlign: 'bottom' }),
  posyin: () => ({ yAlign: 'inside' }),
  posyout: () => ({ yAlign: 'outside' }),
};

export const PARAGRAPH_PROPERTIES: Map<string, Property<Paragraph>> = listProperties<Paragraph>({
  s: set((number) => ({ style: `s${number}` })),
  ls: set((number) => ({ numbering: String(number) })),
  ilvl: set((depth) => ({ depth })),
  outlinelevel: set((outlineLevel) => ({ outlineLevel })),
  pn: set((oldNumbering) => ({ oldNumbering })),
  intbl: toggle('inTable'),
  itap: set((tableDepth) => ({ tableDepth })),
  ql: set(() => ({ align: 'left' })),
  qr: set(() => ({ align: 'right' })),
  qc: set(() => ({ align: 'center' })),
  'qj qk qt': set(() => ({ align: 'both' })),
  qd: set(() => ({ align: 'distribute' })),
  rtlpar: toggle('rightToLeft'),
  ltrpar: toggle('rightToLeft', true),
  li: set((twips) => ({ left: toLength(twips), indentLeft: undefined })),
  ri: set((twips) => ({ right: toLength(twips), indentRight: undefined })),
  lin: length('indentLeft'),
  rin: length('indentRight'),
  fi: length('indentFirst'),
  sb: length('spaceBefore'),
  sa: length('spaceAfter'),
  sbauto: toggle('autoBefore'),
  saauto: toggle('autoAfter'),
  contextualspace: toggle('contextualSpacing'),
  sl: set((line) => ({ line })),
  slmult: toggle('isMultiple'),
  nosnaplinegrid: toggle('snapsToGrid', true),
  widctlpar: toggle('widowControl'),
  nowidctlpar: toggle('widowControl', true),
  noline: toggle('countsLines', true),
  'aspalpha aspnum': toggle('spaceScripts'),
  nowwrap: toggle('breaksWords'),
  keepn: toggle('keepWithNext'),
  keep: toggle('keepTogether'),
  pagebb: toggle('pageBreakBefore'),
  tx: (format, twips) => addTab(format, toLength(twips), { position: toLength(twips), ...format.nextTab }),
  tb: (format, twips) => addTab(format, toLength(twips), 'bar'),
  tqc: nextTab({ align: 'center' }),
  tqr: nextTab({ align: 'right' }),
  tqdec: nextTab({ align: 'decimal' }),
  'tldot tlmdot': nextTab({ leader: 'dot' }),
  'tlhyph tleq': nextTab({ leader: 'hyphen' }),
  'tlul tlth': nextTab({ leader: 'underscore' }),
  ...Object.fromEntries(SIDES.map(([side, letter]) => [`brdr${letter}`, startBorder(side)])),
  brdrbtw: startBorder('between'),
  box: startBorder('box'),
  brdrbar: startBorder('unseen'),
  ...changesOfBorders(editBorder),
  ...changesOfShading<Paragraph>(['cbpat', 'cfpat', 'shading'], (format) => format),
  ...Object.fromEntries(Object.entries(FLOAT_CHANGES).map(([names, change]) => [names, frame(change)])),
  absw: frame((twips) => ({ width: toLength(twips) })),
  absh: frame((twips) => ({ height: Math.abs(toLength(twips)) })),
  nowrap: frame(() => ({ hasTextBeside: false })),
  dxfrtext: frame((twips) => ({ distanceAcross: toLength(twips), distanceDown: 0 })),
  dfrmtxtx: frame((twips) => ({ distanceAcross: toLength(twips) })),
  dfrmtxty: frame((twips) => ({ distanceDown: toLength(twips) })),
  dropcapt: frame((kind) => ({ isDropCapital: kind !== 0 })),
  dropcapli: frame((dropLines) => ({ dropLines })),
});

export function toParagraphFormat(stated: Paragraph): ParagraphFormat {
  const { rightToLeft, left, right, align, edges, shade } = stated;
  const format: ParagraphFormat = { ...stated };
  format.indentLeft ??= rightToLeft ? right : left;
  format.indentRight ??= rightToLeft ? left : right;
  if (rightToLeft && (align === 'left' || align === 'right')) format.align = align === 'left' ? 'end' : 'start';
  format.lineHeight = readLineHeight(stated);
  if (shade) format.shading = mixShading(shade);
  if (edges) addBorders(format, edges);
  if (format.frame && !isFramed(stated)) format.frame = undefined;
  return format;
}

/** In a cell, the words of a frame describe the table's. */
function isFramed({ frame: stated = {}, inTable }: Paragraph): boolean {
  const { x, y, xAlign, yAlign, xFrom, yFrom, width, isDropCapital } = stated;
  const isPlaced = x || y || xAlign || (yAlign && yAlign !== 'inline') || xFrom === 'page' || yFrom === 'page';
  return Boolean(isDropCapital || (!inTable && (isPlaced || width)));
}

function readLineHeight({ line, isMultiple }: Paragraph): LineHeight | undefined {
  if (!line || (line === AUTOMATIC_LINE && isMultiple === undefined)) return undefined;
  if (line < 0) return { exact: toLength(-line) };
  return isMultiple
    ? { lines: Math.ceil((toLength(line) * 20_000) / UNITS_PER_LINE) / 1000 }
    : { atLeast: toLength(line) };
}

function addBorders(format: ParagraphFormat, edges: NonNullable<Paragraph['edges']>): void {
  const [borders, padding]: [ParagraphFormat['borders'], ParagraphFormat['padding']] = [{}, {}];
  for (const [side] of SIDES) {
    const stated = edges[side] ?? edges.box;
    if (!stated || buildBorder(stated).width === 0) continue;
    borders[side] = buildBorder(stated);
    padding[side] = stated.space ?? 0;
  }
  if (compact(borders)) Object.assign(format, { borders, padding });
  if (edges.between) format.between = { border: buildBorder(edges.between), space: edges.between.space ?? 0 };
}
