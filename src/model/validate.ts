import type { Attachment } from './attachment.js';
import { chart } from './chart-shapes.js';
import type * as model from './document.js';
import { drawnShape } from './drawn-shape.js';
import * as looks from './look-shapes.js';
import { placement } from './placement.js';
import {
  arrayShape,
  boolean,
  bytes,
  choice,
  either,
  explain,
  integer,
  type Mismatch,
  newer,
  nothing,
  number,
  object,
  positive,
  recordShape,
  type Shape,
  satisfying,
  string,
  tagged,
} from './shape.js';
import { sheetLayout, sheetLook, sheetPlace } from './sheet.js';
import type { PageTurn, SourcePlace } from './source.js';
import { walk } from './walk.js';

const type = string;
const css = newer(looks.cssBoxes);
const page = integer(1);
const edges = satisfying(
  'four numbers',
  (value) => Array.isArray(value) && value.length === 4 && value.every(Number.isFinite),
);
const source = newer(arrayShape(object<SourcePlace>({ page, box: edges }, ['page', 'box'])));
/** What every block has. */
const located = { type, page, source, css, onSheet: newer(sheetPlace) };
const pageTurns = newer(arrayShape(object<PageTurn>({ page, offset: integer(0) }, ['page', 'offset'])));
const shape = newer(drawnShape);
const convention = newer(choice('word', 'slides', 'sheets', 'drawings'));
const style = looks.blockStyle;
const link = object<model.Link>({ url: string, anchor: string, tooltip: string });

const image = object<model.Image>(
  {
    type: choice('image'),
    css,
    asset: string,
    src: string,
    alt: string,
    title: string,
    width: looks.width,
    height: number,
    crop: looks.sides(number),
    placement,
    shape,
    link,
  },
  ['type'],
);

const computed = tagged<model.Computed>({
  pageOf: object({ type, anchor: string, format: string }, ['anchor']),
  sectionNumber: object({ type, format: string }),
  sectionPages: object({ type, format: string }),
  runningTitle: object({ type, style: string, last: boolean, number: boolean }, ['style']),
});

const runs = arrayShape(
  tagged<model.Run>({
    text: object<model.Text>({ type, css, text: string, style: looks.textStyle, link, computed: newer(computed) }, [
      'text',
    ]),
    lineBreak: object<model.LineBreak>({ type, css }),
    image,
    noteReference: object<model.NoteReference>({ type, css, note: string, style: newer(looks.textStyle) }, ['note']),
    anchor: object<model.Anchor>({ type, css, id: string }, ['id']),
    math: object<model.InlineMath>({ type, css, tex: string }, ['tex']),
    field: object<model.Field>(
      {
        type,
        css,
        field: choice('page', 'pageCount'),
        offset: newer(integer(-Number.MAX_SAFE_INTEGER)),
        format: newer(string),
        text: string,
        style: looks.textStyle,
      },
      ['field'],
    ),
  }),
);

const blocks = arrayShape((value, depth) => block(value, depth));

const cellValue = tagged<model.CellValue>({
  number: object({ type, value: number, format: string }, ['value']),
  date: object({ type, value: string, format: string }, ['value']),
  boolean: object({ type, value: boolean }, ['value']),
  text: object({ type }),
});

const cell = object<model.TableCell>(
  {
    blocks,
    css,
    colSpan: integer(1),
    rowSpan: integer(1),
    header: boolean,
    value: cellValue,
    sheetLook: newer(sheetLook),
    style: looks.cellStyle,
  },
  ['blocks'],
);

const table = object<model.Table>(
  {
    ...located,
    rows: arrayShape(
      object<model.TableRow>(
        {
          cells: arrayShape(cell),
          page: newer(page),
          source,
          css,
          minHeight: number,
          height: newer(number),
          keepTogether: boolean,
        },
        ['cells'],
      ),
    ),
    headerRows: integer(0),
    headerless: newer(boolean),
    columns: arrayShape(object<model.TableColumn>({ width: looks.width, align: looks.alignment })),
    caption: runs,
    captionBelow: newer(boolean),
    style: looks.tableStyle,
    chart: newer(chart),
    presentational: newer(boolean),
  },
  ['rows'],
);

const list = object<model.List>(
  {
    ...located,
    ordered: boolean,
    items: arrayShape(object<model.ListItem>({ blocks, css, checked: boolean, label: string }, ['blocks'])),
    start: integer(0),
    numbering: looks.numbering,
    bullet: string,
    loose: boolean,
    style,
  },
  ['ordered', 'items'],
);

const box = object<model.Box>(
  {
    ...located,
    blocks,
    role: choice('textBox', 'speakerNotes', 'definition'),
    layout: choice('row'),
    columns: integer(1, 45),
    inLine: newer(boolean),
    outlineLevel: newer(integer(0)),
    printed: newer(boolean),
    listItem: newer(choice('ordered', 'unordered')),
    placement,
    shape,
    convention,
    style: looks.boxStyle,
  },
  ['blocks'],
);

const alert = choice('note', 'tip', 'important', 'warning', 'caution');

const block: Shape = tagged<model.Block>({
  heading: object<model.Heading>(
    { ...located, pageTurns, level: integer(1, 6), runs, id: string, role: choice('title'), style },
    ['level', 'runs'],
  ),
  paragraph: object<model.Paragraph>(
    { ...located, pageTurns, runs, role: choice('subtitle', 'caption', 'term'), contents: newer(string), style },
    ['runs'],
  ),
  list,
  quote: object<model.Quote>({ ...located, blocks, alert, style }, ['blocks']),
  code: object<model.Code>({ ...located, pageTurns, text: string, language: string, style }, ['text']),
  table,
  figure: object<model.Figure>({ ...located, image, caption: runs, style }, ['image']),
  mathBlock: object<model.MathBlock>({ ...located, tex: string }, ['tex']),
  rule: object<model.Rule>({ ...located, style }),
  pageBreak: object<model.PageBreak>({ ...located, column: boolean }),
  bookmark: object<model.Bookmark>({ ...located, id: string, title: string, level: newer(integer(1)) }, ['id']),
  box,
});

function nestedJson(value: unknown, depth: number): Mismatch | undefined {
  return json(value, depth);
}

const json: Shape = either(
  'JSON data',
  string,
  number,
  boolean,
  nothing,
  arrayShape(nestedJson),
  recordShape(nestedJson),
);

const metadata = object<model.Metadata>({
  title: string,
  author: string,
  subject: string,
  description: string,
  keywords: arrayShape(string),
  language: string,
  created: string,
  modified: string,
  custom: recordShape(json),
});

const noteSetup = object<model.NoteSetup>({
  format: string,
  start: integer(0),
  restart: choice('section', 'page'),
  followsText: boolean,
  separator: object({ rule: boolean, style }, ['rule']),
});

const section = object<model.Section>(
  {
    kind: choice('sheet', 'slide'),
    name: string,
    convention,
    page: looks.pageSetup,
    sheet: newer(sheetLayout),
    slideSize: newer(object({ width: positive, height: positive }, ['width', 'height'])),
    artwork: newer(blocks),
    pageNumberFormat: newer(string),
    footnotes: newer(noteSetup),
    endnotes: newer(noteSetup),
    continuous: boolean,
    header: blocks,
    footer: blocks,
    firstHeader: blocks,
    firstFooter: blocks,
    evenHeader: blocks,
    evenFooter: blocks,
    blocks,
  },
  ['blocks'],
);

const note = object<model.Note>(
  {
    kind: choice('footnote', 'endnote', 'comment'),
    author: string,
    mark: newer(string),
    markStyle: newer(looks.textStyle),
    markGap: newer(string),
    blocks,
  },
  ['kind', 'blocks'],
);
const bounds = satisfying(
  'two numbers',
  (value) => Array.isArray(value) && value.length === 2 && value.every(Number.isFinite),
);
const font = object<model.EmbeddedFont>(
  {
    family: string,
    asset: string,
    bold: boolean,
    italic: boolean,
    weights: newer(bounds),
    ranges: newer(arrayShape(bounds)),
  },
  ['family', 'asset'],
);

const attachment = object<Attachment>({ name: string, mediaType: string, bytes, shown: boolean, incidental: boolean }, [
  'name',
  'mediaType',
  'bytes',
]);

export const documentShape: Shape = object<model.Document>(
  {
    metadata,
    sections: arrayShape(section),
    notes: recordShape(note),
    assets: recordShape(
      object<model.Asset>({ mediaType: string, bytes, address: newer(string) }, ['mediaType', 'bytes']),
    ),
    styles: recordShape(style),
    fonts: arrayShape(font),
    attachments: newer(arrayShape(attachment)),
    incidentalIds: newer(boolean),
    sourceName: string,
  },
  ['metadata', 'sections', 'notes', 'assets'],
);

/** Says what keeps a value from being a document, or nothing when it is one. */
export function findDocumentFault(value: unknown): string | undefined {
  const mismatch = documentShape(value, 0);
  return mismatch ? explain(mismatch, 'document') : findDanglingId(value as model.Document);
}

function findDanglingId(document: model.Document): string | undefined {
  let fault: string | undefined;
  function check(holder: 'assets' | 'notes', id: string | undefined): void {
    if (id === undefined || Object.hasOwn(document[holder], id)) return;
    fault ??= `document.${holder} has no entry "${id}", though the document refers to it.`;
  }
  walk(document, {
    run(run: model.Run): void {
      if (run.type === 'image') check('assets', run.asset);
      if (run.type === 'noteReference') check('notes', run.note);
    },
  });
  for (const { asset } of document.fonts ?? []) check('assets', asset);
  for (const { page: setup } of document.sections) check('assets', setup?.letterhead);
  return fault;
}
