import { convert, parse, textOf } from 'refolio';
import { describe, expect, it } from 'vitest';
import { cells, drawnPdf, grid, lines, PROSE, rule, text } from '../../helpers/drawn-pdf.js';

const BOLD = { font: 'bold' };

/** A figure that ends at `right`. In Helvetica at 10 points, a digit is twice as wide as a point or a comma. */
const figure = (right, y, digits) =>
  text(right - digits.length * 5.56 + digits.replace(/\d/g, '').length * 2.78, y, digits);

/** Words start at their place and figures end at it. An empty string leaves its cell empty. */
const row = (places, y, texts, look = {}) =>
  texts.flatMap((cell, column) => {
    if (!cell) return [];
    return /^[\d.,]+$/.test(cell) && column > 0
      ? figure(places[column] + 40, y, cell)
      : text(places[column], y, cell, look);
  });

const rows = (places, y, all, pitch = 14) => all.flatMap((texts, index) => row(places, y + index * pitch, texts));

const shade = (left, top, right, bottom) => `q 0.9 g ${left} ${842 - bottom} ${right - left} ${bottom - top} re f Q`;

/** Each table as rows of texts. A cell that spans says so: `Summer>2` for columns, `Route^2` for rows. */
async function gridsOf(...pieces) {
  const { sections } = await parse(drawnPdf([[lines(72, 80, PROSE), ...pieces]]));
  const spell = ({ blocks, colSpan, rowSpan }) =>
    `${textOf(blocks)}${colSpan ? `>${colSpan}` : ''}${rowSpan ? `^${rowSpan}` : ''}`;
  return sections[0].blocks
    .filter(({ type }) => type === 'table')
    .map((table) => table.rows.map(({ cells }) => cells.map(spell)));
}

describe('a statement in a PDF', () => {
  const PLACES = [72, 130, 320, 390, 460];
  const HEAD = ['Date', 'Details', 'Paid out', 'Paid in', 'Balance'];
  const head = (y) => row(PLACES, y, HEAD, BOLD);

  it('keeps a column that has no entry', async () => {
    const body = [
      ['1 May', 'Fares', '', '120.00', '620.00'],
      ['2 May', 'Freight', '', '80.50', '700.50'],
      ['3 May', 'Fares', '', '9.50', '710.00'],
    ];
    expect(await gridsOf(head(160), rows(PLACES, 178, body))).toEqual([[HEAD, ...body]]);
  });

  it('makes one row of an entry whose details wrap', async () => {
    const body = [
      ['1 May', 'CARD PAYMENT', '20.00', '', '480.00'],
      ['', 'HARBOUR CAFE'],
      ['2 May', 'TRANSFER', '', '70.00', '550.00'],
      ['', 'J MARSH'],
      ['', 'REF 4471'],
      ['', 'FEE', '1.00', '', '549.00'],
    ];
    const [table] = await gridsOf(head(160), rows(PLACES, 178, body, 12));
    expect(table.slice(1)).toEqual([
      ['1 May', 'CARD PAYMENT HARBOUR CAFE', '20.00', '', '480.00'],
      ['2 May', 'TRANSFER J MARSH REF 4471', '', '70.00', '550.00'],
      ['', 'FEE', '1.00', '', '549.00'],
    ]);
  });

  it('may have its amounts on the last line of each entry', async () => {
    const body = [
      ['1 May', 'CARD PAYMENT'],
      ['', 'HARBOUR CAFE', '20.00'],
      ['', 'DIRECT DEBIT'],
      ['', 'WATER BOARD', '30.00', '', '450.00'],
      ['2 May', 'TRANSFER'],
      ['', 'J MARSH', '', '70.00', '520.00'],
    ];
    const [table] = await gridsOf(head(160), rows(PLACES, 178, body, 12));
    expect(table.slice(1)).toEqual([
      ['1 May', 'CARD PAYMENT HARBOUR CAFE', '20.00', '', ''],
      ['', 'DIRECT DEBIT WATER BOARD', '30.00', '', '450.00'],
      ['2 May', 'TRANSFER J MARSH', '', '70.00', '520.00'],
    ]);
  });

  const BODY = [
    ['1 May', 'Fuel', '20.00', '', '480.00'],
    ['2 May', 'Fares', '', '70.00', '550.00'],
    ['3 May', 'Rope', '5.00', '', '545.00'],
    ['4 May', 'Fares', '', '15.00', '560.00'],
  ];

  it('is one table although only some of its rows are shaded, and its header stands clear', async () => {
    const stripes = [shade(68, 194, 510, 208), shade(68, 222, 510, 236)];
    expect(await gridsOf(stripes, head(155), rows(PLACES, 190, BODY))).toEqual([[HEAD, ...BODY]]);
  });

  it('is two tables where a second header follows', async () => {
    const second = [text(72, 222, 'Savings', BOLD), head(238), rows(PLACES, 254, BODY.slice(2))];
    const tables = await gridsOf(head(160), rows(PLACES, 176, BODY.slice(0, 3)), second);
    expect(tables).toEqual([
      [HEAD, ...BODY.slice(0, 3)],
      [HEAD, ...BODY.slice(2)],
    ]);
  });
});

describe('accounts in a PDF', () => {
  const PLACES = [72, 250, 310, 390, 450];
  const YEARS = ['', '2025', '2024', '2025', '2024'];
  const BODY = [
    ['Fares', '1,204', '1,180', '310', '295'],
    ['Freight', '980', '1,002', '77', '81'],
    ['Grants', '770', '650', '12', '14'],
  ];
  const groups = [text(275, 160, 'Summer'), text(419, 160, 'Winter')];

  it.each([
    ['a rule under each', [rule(250, 164, 350, 164), rule(390, 164, 490, 164)]],
    ['no rule', []],
  ])('span the headings of groups over their columns, with %s', async (_, rules) => {
    const [table] = await gridsOf(groups, rules, rows(PLACES, 178, [YEARS, ...BODY]));
    expect(table).toEqual([['^2', 'Summer>2', 'Winter>2'], YEARS.slice(1), ...BODY]);
  });

  it('keep the names of sections and the totals', async () => {
    const all = [YEARS, ['Income', '', '', '', ''], ...BODY, ['Total', '2,954', '2,832', '399', '390']];
    expect(await gridsOf(rule(250, 219, 490, 219), rows(PLACES, 160, all))).toEqual([all]);
  });

  it('keep a currency sign with its amount', async () => {
    const signs = PLACES.slice(1).map((x) => text(x - 4, 174, '$'));
    const [table] = await gridsOf(rows(PLACES, 160, [YEARS, BODY[0]]), signs, rows(PLACES, 188, BODY.slice(1)));
    expect(table[1]).toEqual(['Fares', '$ 1,204', '$ 1,180', '$ 310', '$ 295']);
  });

  it('lose the dots that lead to their figures', async () => {
    const led = BODY.map(([name, ...figures]) => [`${name} ${'. '.repeat(24).trim()}`, ...figures]);
    expect(await gridsOf(rows(PLACES, 160, [YEARS, ...led]))).toEqual([[YEARS, ...BODY]]);
  });

  it('put figures that are flush right under headings that are flush left', async () => {
    const heads = ['Adults', 'Cars', 'Bikes'];
    const body = [
      ['12', '4', '7'],
      ['31', '9', '2'],
      ['8', '1', '5'],
    ];
    const drawn = body.flatMap((figures, y) => figures.map((digits, x) => figure(138 + x * 70, 174 + y * 14, digits)));
    expect(await gridsOf(row([72, 142, 212], 160, heads), drawn)).toEqual([[heads, ...body]]);
  });
});

describe('a ruled cell in a PDF', () => {
  const box = (edges, levels) => [
    ...levels.map((y) => rule(edges[0], y, edges.at(-1), y)),
    ...edges.map((x) => rule(x, levels[0], x, levels.at(-1))),
  ];

  it('is split where its text forms rows and columns', async () => {
    const all = [
      ['Route', 'Adults', 'Cars'],
      ['North quay', '1,204', '310'],
      ['Saltmarsh', '980', '77'],
      ['Outer light', '770', '12'],
    ];
    const places = [76, 210, 280];
    const drawn = [row(places, 164, all[0], BOLD), rows(places, 184, all.slice(1))];
    expect(await gridsOf(box([72, 200, 340], [150, 170, 220]), drawn)).toEqual([all]);
  });

  it('stays whole where its text wraps', async () => {
    const head = row([76, 204], 164, ['Route', 'Remarks'], BOLD);
    const wrapped = [
      lines(76, 184, ['The long way', 'by the bridge']),
      lines(204, 184, ['Runs when the tide', 'is too low']),
    ];
    const [table] = await gridsOf(box([72, 200, 340], [150, 170, 204]), head, wrapped);
    expect(table[1]).toEqual(['The long way by the bridge', 'Runs when the tide is too low']);
  });

  it('is doubted where it keeps figures that stand apart', async () => {
    const names = rows([76], 164, [['Route'], ['North'], ['South'], ['East'], ['West']], 20);
    const long = lines(204, 164, ['Crossings by day and by night']).concat(
      [224, 244].map((y) => text(204, y, 'Not counted in this season')),
    );
    const pairs = [184, 204].flatMap((y) => [text(204, y, 'Day'), figure(300, y, '12')]);
    const { warnings } = await convert(drawnPdf([[grid([72, 200, 350], 150, 5), names, long, pairs]]), { to: 'md' });
    expect(warnings.map(({ code }) => code)).toEqual(['STRUCTURE_UNCERTAIN']);
  });

  it('is no row of the table when it holds the notes', async () => {
    const all = [
      ['Route', 'Adults'],
      ['North quay', '1,204'],
      ['Saltmarsh', '980'],
    ];
    const notes = [box([72, 340], [210, 230]), text(76, 224, 'Source: the harbour office.')];
    expect(await gridsOf(grid([72, 200, 340], 150, 3), cells([72, 200, 340], 150, all), notes)).toEqual([all]);
  });
});

describe('no table is made of', () => {
  it('a bar chart with its scale', async () => {
    const levels = [0, 1, 2, 3, 4].flatMap((step) => [
      rule(110, 160 + step * 30, 400, 160 + step * 30),
      figure(104, 163 + step * 30, String(80 - step * 20)),
    ]);
    const bars = [45, 100, 70, 25].flatMap((height, index) => [
      shade(130 + index * 70, 280 - height, 160 + index * 70, 280),
      text(138 + index * 70, 275 - height, String(Math.round(height / 1.5))),
      text(138 + index * 70, 294, `Q${index + 1}`),
    ]);
    expect(await gridsOf(levels, rule(110, 160, 110, 280), rule(400, 160, 400, 280), bars)).toEqual([]);
  });

  it('two columns of prose between rules', async () => {
    const column = [
      'The ferry leaves the north quay on the',
      'hour and reaches the island when the',
      'tide allows it, which is on most days',
      'between April and the end of October,',
      'and a smaller boat takes over later.',
    ];
    expect(
      await gridsOf(rule(72, 150, 500, 150), lines(72, 164, column), lines(310, 164, column), rule(72, 220, 500, 220)),
    ).toEqual([]);
  });

  it('two columns of prose in a frame, with a rule between them', async () => {
    const column = Array.from({ length: 20 }, () => 'and the ferry leaves the north quay at');
    const frame = [150, 410].map((y) => rule(66, y, 520, y)).concat([66, 295, 520].map((x) => rule(x, 150, x, 410)));
    expect(await gridsOf(frame, lines(72, 164, column), lines(310, 164, column))).toEqual([]);
  });

  it('code whose comments line up', async () => {
    const code = ['const fare = 12;    // each way', 'const seats = 40;   // on deck', 'let sold = 0;       // so far'];
    expect(await gridsOf(lines(72, 160, code, { font: 'mono' }))).toEqual([]);
  });

  it('numbered entries with leaders to their pages', async () => {
    const entries = ['Routes', 'Fares', 'Crews', 'Repairs'].map((title, index) => [
      `A-${index + 1}.`,
      `${title}${'.'.repeat(60)}${3 + index * 4}`,
    ]);
    expect(await gridsOf(rows([72, 120], 160, entries))).toEqual([]);
  });
});

describe('accounts whose figures stand far from their names', () => {
  const places = [72, 420, 490];
  const body = [
    ['Fares', '1,417', '942'],
    ['Charters', '58', '7,429'],
    ['Total income', '1,475', '8,371'],
    ['Fuel', '457', '4,074'],
    ['Total costs', '457', '4,074'],
  ];
  const accounts = [
    text(460, 196, 'Actual', BOLD),
    text(438, 212, '2025', BOLD),
    text(508, 212, '2024', BOLD),
    rows(places, 230, body, 18),
    [253, 289].map((y) => rule(400, y, 534, y)),
  ];

  it('are one table where only the figures are ruled', async () => {
    expect((await gridsOf(accounts)).map((table) => table.slice(-body.length))).toEqual([body]);
  });

  it('are no chart where the header is shaded cell by cell', async () => {
    const upper = [shade(68, 184, 400, 200), shade(400, 184, 534, 200)];
    const lower = [shade(68, 200, 400, 216), shade(400, 200, 464, 216), shade(464, 200, 534, 216)];
    expect((await gridsOf(upper, lower, accounts)).map((table) => table.slice(-body.length))).toEqual([body]);
  });
});
