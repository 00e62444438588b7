// Decides which lines of text start a table's rows, where no rule says so.
import { boxAround } from '../geometry.js';
import { count, gather, median, share } from '../statistics.js';
import { parseMarker, startsLowerCase } from '../text/markers.js';
import type { Columns } from './columns.js';
import { isFlush } from './lanes.js';
import { gapBetween, isFigure, type Piece, runsOn, type TextRow } from './pieces.js';

/** How a table's body is set. */
export interface Setting {
  columns: Columns;
  /** Ems. The usual gap between two rows, if there are two that are certain. */
  rowGap: number | undefined;
  /** Its rows are further apart than the lines of its cells, so that the gaps alone tell them apart. */
  isPadded: boolean;
  /** Amounts stand on the last line of their row. */
  endsInAmounts: boolean;
}

/** Fewer wrapped cells than this may all go on with a capital letter by chance. */
const FEWEST_FRESH_CELLS = 3;
const MOSTLY = 0.8;

// All in ems.
/** Gaps that differ by more than this are meant to. */
const GAP_SLACK = 0.12;
/** The lines of one cell are no further apart than this. */
const WIDEST_LEADING = 0.75;
/** Lines that overlap by this much stand beside each other. */
const BESIDE = 0.2;
/** A line that starts this much further right is indented. */
const INDENT = 0.3;
/** The space that a further word would need before it. */
const SPACE = 0.3;

const YEAR = /^\d{4}$/;
/** A unit or a formula is complete as it is, and only words run on. */
const WORD = /\p{L}{3}|\p{Lo}/u;
/** A label in two languages has its Chinese on a line of its own. */
const HAN = /\p{sc=Han}/u;
const CHINESE = /^[^a-z\d]*\p{sc=Han}[^a-z\d]*$/iu;

export function readSetting(texts: TextRow[], columns: Columns): Setting {
  const isValued = (row: TextRow): boolean => hasAmount(row.pieces, columns);
  const isNamed = ({ pieces: [name] }: TextRow): boolean => columns.isInStub(name) && !startsLowerCase(name.text);
  const isAnchor = count(texts, isValued) > 1 ? isValued : isNamed;
  const anchors = texts.flatMap((row, index) => (isAnchor(row) ? index : []));
  const gaps = texts.map((row, index) => (index > 0 ? gapBetween(texts[index - 1], row) : Infinity));
  const rowGap = measureRowGap(texts, gaps, anchors, columns);
  const isLeading = (gap: number, index: number): boolean =>
    gap < (rowGap ?? -Infinity) - GAP_SLACK && !(isAnchor(texts[index - 1]) && isAnchor(texts[index]));
  const named = texts.filter((row) => isNamed(row) && row.pieces.length > 1);
  const endsInAmounts =
    count(texts, (row) => isValued(row) && !isNamed(row)) > 1 && share(named, (row) => !isValued(row)) * 2 > 1;
  const leadings = gaps.filter(isLeading);
  const isPadded = leadings.length > 0 && median(leadings) < (rowGap ?? 0) - GAP_SLACK * 2;
  return { columns, rowGap, isPadded, endsInAmounts };
}

/** Between two rows that are certain, the widest gap is the one that parts them. `gaps` holds the one above each line. */
function measureRowGap(texts: TextRow[], gaps: number[], anchors: number[], columns: Columns): number | undefined {
  if (anchors.length < 2) return undefined;
  const usual = median(
    anchors.slice(1).map((anchor, index) => Math.max(...gaps.slice(anchors[index] + 1, anchor + 1))),
  );
  // Where few rows are certain, those gaps may part sections. The narrower ones then lie between whole rows.
  const narrow = gaps.flatMap((gap, index) => (gap < usual - GAP_SLACK ? index : []));
  const whole = narrow.filter((index) => {
    const [above, { pieces }] = [texts[index - 1].pieces, texts[index]];
    const stacked = pieces.filter((piece) => pieceAbove(piece, above, columns));
    return stacked.length > 1 && columns.isInStub(pieces[0]) && !stacked.some((piece) => wraps(piece, above, columns));
  });
  return whole.length * 2 > narrow.length && whole.length >= anchors.length
    ? median(whole.map((index) => gaps[index]))
    : usual;
}

/** Joins the lines of wrapped cells. */
export function groupIntoRecords(texts: TextRow[], setting: Setting): Piece[][] {
  const gapAt = (index: number): number => gapBetween(texts[index - 1], texts[index]);
  const piecesOf = (from: number, to: number | undefined): Piece[] =>
    gather(texts.slice(from, to), (row) => row.pieces);
  const starts = [0];
  let open = [...texts[0].pieces];
  for (let index = 1; index < texts.length; index++) {
    const row = texts[index];
    if (continuesRecord(row, open, gapAt(index), texts[index + 1], setting)) {
      open.push(...row.pieces);
      continue;
    }
    // A row that amounts or a line beside it force starts at the widest gap since the last amounts.
    const isForced = hasAmount(row.pieces, setting.columns) || gapAt(index) < -BESIDE;
    let start = index;
    for (let at = index - 1; at > starts[starts.length - 1] && !hasAmount(texts[at].pieces, setting.columns); at--)
      if (gapAt(at) > gapAt(start) + GAP_SLACK * 2 && isForced) start = at;
    starts.push(start);
    open = piecesOf(start, index + 1);
  }
  return starts.map((start, index) => piecesOf(start, starts[index + 1]));
}

function hasAmount(pieces: Piece[], columns: Columns): boolean {
  return pieces.some((piece) => columns.isAmount(piece));
}

function continuesRecord(
  row: TextRow,
  open: Piece[],
  gap: number,
  next: TextRow | undefined,
  setting: Setting,
): boolean {
  const { columns, rowGap, isPadded } = setting;
  if (row.pieces.some((piece) => isStackedFigure(piece, row, open, columns))) return false;
  if (gap < WIDEST_LEADING && continuesLists(row.pieces, open, columns)) return true;
  if (isWholeRow(row.pieces, open, columns)) return false;
  if (gap < -BESIDE) return true;
  const isNarrow = rowGap !== undefined && gap < Math.min(rowGap - GAP_SLACK, WIDEST_LEADING * 2);
  if (isNarrow && !startsAfresh(row, open, gap, setting)) return true;
  if (gap > WIDEST_LEADING || (rowGap !== undefined && gap > rowGap + GAP_SLACK * 2)) return false;
  if (isPadded && gap > GAP_SLACK * 2 && !row.pieces.every((piece) => startsLowerCase(piece.text))) return false;
  return readsOn(row, open, next, setting);
}

/** Lists side by side are a cell each, although their items stand in rows. */
function continuesLists(pieces: Piece[], open: Piece[], columns: Columns): boolean {
  const isItem = ({ text, content }: Piece): boolean => content === 'text' && parseMarker(text)?.readings.length === 0;
  const isInList = (piece: Piece): boolean =>
    open.some((other) => isItem(other) && columns.rangeOf(other).first === columns.rangeOf(piece).first);
  return pieces.every((piece) => isItem(piece) && isInList(piece));
}

function pieceAbove(piece: Piece, open: Piece[], columns: Columns): Piece | undefined {
  const { first } = columns.rangeOf(piece);
  return open.findLast((other) => columns.rangeOf(other).first === first);
}

/** A figure never wraps, so one under another starts a row. Outside a column of figures, it takes a name to confirm it. */
function isStackedFigure(piece: Piece, { pieces }: TextRow, open: Piece[], columns: Columns): boolean {
  const above = piece.content === 'text' ? undefined : pieceAbove(piece, open, columns);
  if (!above || above.content === 'text') return false;
  if (columns.isInStub(piece)) return [piece, above].every((one) => isFigure(one) || YEAR.test(one.text));
  return columns.isAmount(piece) || (columns.isInStub(pieces[0]) && pieces[0].content === 'text');
}

/** A named line that starts anew in all of a few columns, or in nearly all of many. */
function isWholeRow(pieces: Piece[], open: Piece[], columns: Columns): boolean {
  const least = Math.max(FEWEST_FRESH_CELLS, Math.ceil(columns.length * MOSTLY));
  if (pieces.length < least || !columns.isInStub(pieces[0])) return false;
  return pieces.every((piece) => pieceAbove(piece, open, columns) && !wraps(piece, open, columns));
}

/** A narrow gap does not join what plainly begins anew. */
function startsAfresh({ pieces }: TextRow, open: Piece[], gap: number, { columns }: Setting): boolean {
  const [name] = pieces;
  if (hasAmount(open, columns) && isFurtherEntry(pieces, columns)) return true;
  if (!columns.isInStub(name) || startsLowerCase(name.text)) return gap > WIDEST_LEADING && pieces.some(isFigure);
  const stacked = pieces.filter((piece) => pieceAbove(piece, open, columns) !== undefined);
  const isNew = stacked.length > 1 && !stacked.some((piece) => wraps(piece, open, columns));
  const above = pieceAbove(name, open, columns);
  if (!above) return isNew;
  if (gap > WIDEST_LEADING || (name.look.bold && !above.look.bold)) return true;
  // A wrapped line does not start further left than its cell.
  const opening = open.find((piece) => columns.isInStub(piece)) ?? above;
  if (name.left < opening.left - columns.em * INDENT && !isFlush(name, opening, columns.em) && !runsOn(above, name))
    return true;
  const isUnderTitle = above.look.bold !== name.look.bold || above.text.endsWith(':');
  return hasAmount(pieces, columns) && (hasAmount(open, columns) || isUnderTitle);
}

/** Of an entry's amounts, only the balance may stand on a later line than the others. */
function isFurtherEntry(pieces: Piece[], columns: Columns): boolean {
  const amounts = pieces.filter((piece) => columns.isAmount(piece));
  return amounts.some((piece) => columns.columnOf(piece) < columns.length - 1) && amounts.length < pieces.length;
}

/** Whether a line goes on from its column's text in the open row. Small letters say nothing where cells start so. */
function wraps(piece: Piece, open: Piece[], columns: Columns): boolean {
  const { first } = columns.rangeOf(piece);
  const cell = open.filter((other) => columns.rangeOf(other).first === first);
  const above = cell.at(-1);
  if (above?.content !== 'text' || (startsLowerCase(piece.text) && startsLowerCase(cell[0].text))) return false;
  const isWorded = cell.some(({ text }) => WORD.test(text));
  return (isWorded && runsOn(above, piece)) || (CHINESE.test(piece.text) && !HAN.test(above.text));
}

/** Where all lines are evenly spaced, only their text can tell. */
function readsOn(row: TextRow, open: Piece[], next: TextRow | undefined, setting: Setting): boolean {
  const { columns } = setting;
  const [name, ...rest] = row.pieces;
  if (!columns.isInStub(name)) return readsOnUnnamed(row.pieces, open, setting);
  const isValued = hasAmount(row.pieces, columns);
  if (isValued && hasAmount(open, columns)) return false;
  // Small letters do not join two lines that each have a value of their own beside them.
  const hasOwnValue = rest.some(
    (piece) => pieceAbove(piece, open, columns)?.words.length === 1 && !wraps(piece, open, columns),
  );
  if (wraps(name, open, columns) && !hasOwnValue) return true;
  if (rest.length > 0 && !isValued) return rest.every((piece) => wraps(piece, open, columns));
  return isHanging(name, open, next, columns) && (!isValued || open.every((piece) => columns.isInStub(piece)));
}

function readsOnUnnamed(pieces: Piece[], open: Piece[], { columns, endsInAmounts }: Setting): boolean {
  const hadAmount = hasAmount(open, columns);
  if (hasAmount(pieces, columns)) {
    const isUnderTitle = open.every((piece) => columns.isInStub(piece));
    return !hadAmount && (!isUnderTitle || pieces.every((piece) => columns.isAmount(piece)));
  }
  if (endsInAmounts && hadAmount) return false;
  if (pieces.some((piece) => wraps(piece, open, columns))) return true;
  const above = pieces.map((piece) => pieceAbove(piece, open, columns));
  if (above.some((piece, index) => !piece || piece.text === pieces[index].text)) return false;
  return hadAmount || pieces.length === 1 || above.every((piece) => piece && piece.words.length > 1);
}

/** A long name wraps into an indented line, after which the next row's name returns to the left. */
function isHanging(name: Piece, open: Piece[], next: TextRow | undefined, columns: Columns): boolean {
  const above = pieceAbove(name, open, columns);
  if (!above || above.look !== name.look || above.text.endsWith(':')) return false;
  const em = name.look.size;
  const word = name.words[0];
  const isFull = above.right + em * SPACE + word.right - word.left > columns.extentOf(0).right;
  const returns = !next || next.left < name.left - em * INDENT;
  return isFull && returns && name.left > boxAround(open).left + em * INDENT;
}
