import type { CssBox, CssPages } from './css.js';
import type {
  BlockStyle,
  Border,
  BoxStyle,
  CellStyle,
  Compatibility,
  Frame,
  Lettering,
  LineNumbers,
  MarkerStyle,
  PageBorders,
  PageSetup,
  Sides,
  TableStyle,
  TabStop,
  TextLook,
  TextStyle,
  Watermark,
} from './looks.js';
import {
  arrayShape,
  boolean,
  choice,
  either,
  type Fields,
  integer,
  matching,
  newer,
  number,
  object,
  positive,
  recordShape,
  type Shape,
  string,
} from './shape.js';

export const color: Shape = matching('a colour such as "#1f4e79" or a palette name', /^(#[0-9a-f]{6}|[a-z][\w-]*)$/i);
export const width: Shape = either('points or a percentage', number, matching('a percentage', /^\d+(\.\d+)?%$/));
export const alignment: Shape = choice('left', 'center', 'right', 'justify');
export const numbering: Shape = choice('decimal', 'lowerLetter', 'upperLetter', 'lowerRoman', 'upperRoman');
const position = choice('left', 'center', 'right');
const verticalAlign = choice('top', 'middle', 'bottom');

export function sides(side: Shape): Shape {
  return object<Sides<unknown>>({ top: side, right: side, bottom: side, left: side });
}

const border = object<Border>({ width: number, color, line: choice('solid', 'dashed', 'dotted', 'double') }, ['width']);

const textLook: Fields<TextLook> = {
  font: string,
  size: positive,
  color,
  bold: boolean,
  italic: boolean,
  caps: choice('all', 'small', 'none'),
  letterSpacing: number,
};

const lettering: Fields<Lettering> = {
  kerning: newer(boolean),
  ligatures: newer(boolean),
  widthScale: newer(positive),
  raise: newer(number),
  eastAsianFont: newer(string),
};

export const textStyle: Shape = object<TextStyle>({
  ...textLook,
  ...lettering,
  underlineKind: newer(choice('double', 'thick', 'dotted', 'dashed', 'wavy', 'words')),
  underlineColor: newer(color),
  doubleStrike: newer(boolean),
  dropLines: newer(integer(1, 10)),
  underline: boolean,
  strike: boolean,
  code: boolean,
  typewriter: newer(boolean),
  language: newer(string),
  script: choice('super', 'sub'),
  highlight: color,
});

const frame: Fields<Frame> = { background: color, borders: sides(border), padding: sides(number) };

const tabStop = object<TabStop>(
  {
    position: number,
    align: choice('left', 'center', 'right', 'decimal'),
    leader: choice('dot', 'hyphen', 'underscore'),
  },
  ['position'],
);

const lineHeight = either(
  'a number, { lines }, { exact } or { atLeast }',
  positive,
  object({ lines: positive }, ['lines']),
  object({ exact: positive }, ['exact']),
  object({ atLeast: number }, ['atLeast']),
);

const markerStyle = object<MarkerStyle>({
  ...textLook,
  indent: number,
  anchor: choice('center', 'end'),
  followedBy: choice('space', 'nothing'),
});

const blockLook: Fields<BlockStyle> = {
  ...textLook,
  ...lettering,
  ...frame,
  name: string,
  align: alignment,
  direction: choice('ltr', 'rtl'),
  indentLeft: number,
  indentRight: number,
  indentFirst: number,
  spaceBefore: number,
  spaceAfter: number,
  lineHeight,
  radius: number,
  tabs: arrayShape(tabStop),
  keepWithNext: boolean,
  keepTogether: boolean,
  pageBreakBefore: boolean,
  widowControl: newer(boolean),
  autoSpaceBefore: newer(boolean),
  autoSpaceAfter: newer(boolean),
  justifyLastLine: newer(boolean),
  bars: newer(arrayShape(number)),
  marker: newer(markerStyle),
  snapToGrid: newer(boolean),
  countLines: newer(boolean),
  spaceScripts: newer(boolean),
  breakWords: newer(boolean),
};

export const blockStyle: Shape = object<BlockStyle>(blockLook);

export const boxStyle: Shape = object<BoxStyle>({
  ...blockLook,
  width,
  maxWidth: width,
  minHeight: number,
  position,
  grow: number,
  gap: number,
  justify: choice('start', 'center', 'end', 'between'),
  verticalAlign,
});

export const tableStyle: Shape = object<TableStyle>({
  ...blockLook,
  width,
  position,
  innerBorders: object({ horizontal: border, vertical: border }),
  cellPadding: sides(number),
  cellSpacing: newer(positive),
  fixedWidths: newer(boolean),
});

export const cellStyle: Shape = object<CellStyle>({
  ...textLook,
  ...frame,
  align: alignment,
  verticalAlign,
  textDirection: newer(choice('up', 'down')),
  diagonals: newer(object({ up: border, down: border })),
  noWrap: newer(boolean),
});

export const watermark: Shape = object<Watermark>(
  { text: string, color, opacity: number, size: positive, angle: number, behind: newer(boolean) },
  ['text'],
);

const cssLook = recordShape(string);

export const cssBoxes: Shape = arrayShape(
  object<CssBox>(
    {
      id: integer(0),
      tag: string,
      look: cssLook,
      space: choice('before', 'after', 'both'),
      marker: object({ text: string, look: cssLook }, ['text', 'look']),
      firstLetter: cssLook,

      variants: arrayShape(object({ container: string, look: cssLook }, ['container', 'look'])),
      page: string,
    },
    ['id', 'tag', 'look'],
  ),
);

const cssPages = object<CssPages>(
  {
    rules: arrayShape(object({ selector: string, look: cssLook }, ['selector', 'look'])),
    convention: choice('quirks', 'pagedMedia'),
  },
  ['rules'],
);

const pageBorders = object<PageBorders>(
  { lines: sides(border), distances: sides(number), from: choice('text', 'page'), pages: choice('first', 'notFirst') },
  ['lines'],
);

const lineNumbers = object<LineNumbers>({
  every: integer(1),
  start: integer(0),
  distance: number,
  restart: choice('page', 'section', 'never'),
});

const compatibility = object<Compatibility>({
  legacy: boolean,
  addSpaces: boolean,
  raggedBreaks: boolean,
  gridInCells: boolean,
  writer: boolean,
});

export const pageSetup: Shape = object<PageSetup>({
  width: positive,
  height: positive,
  margins: sides(number),
  headerDistance: number,
  footerDistance: number,
  columns: integer(1, 45),
  columnGap: number,
  columnWidths: newer(arrayShape(object({ width: positive, gap: number }, ['width', 'gap']))),
  columnDirection: newer(choice('ltr', 'rtl')),
  columnRule: newer(boolean),
  startsOn: newer(choice('oddPage', 'evenPage', 'nextColumn')),
  mirrorMargins: newer(boolean),
  fixedMargins: newer(arrayShape(choice('top', 'bottom'))),
  verticalAlign: newer(verticalAlign),
  borders: newer(pageBorders),
  lineNumbers: newer(lineNumbers),
  grid: newer(object({ linePitch: positive, characterSpacing: number })),
  tabInterval: newer(positive),
  compatibility: newer(compatibility),
  background: color,
  watermark,
  letterhead: string,
  firstNumber: integer(0),
  css: newer(cssPages),
  numbering,
});
