import { textOf } from 'refolio';
import { describe, expect, test } from 'vitest';
import { read } from '../../helpers/documents.js';

const readCsv = (source, parse = {}, options = {}) => read(source, { from: 'csv', parse, ...options });
const valuesOf = (block) => block.rows?.map(({ cells }) => cells.map(({ blocks }) => textOf(blocks))) ?? textOf(block);
const partsIn = async (source, parse = {}) => (await readCsv(source, parse)).blocks.map(valuesOf);
const tableIn = async (source, parse = {}) => (await readCsv(source, parse)).blocks.at(-1);
const rows = (...lines) => lines.map((line) => line.split('¦'));

describe('delimiters', () => {
  test.each([
    ['commas', 'a,b\n1;2,3\n', rows('a¦b', '1;2¦3')],
    ['semicolons with decimal commas', '1,5;2,5\n3,5;4,5\n', rows('1,5¦2,5', '3,5¦4,5')],
    ['tabs', 'a\tb\nx, y\tz\n', rows('a¦b', 'x, y¦z')],
    ['pipes', 'a|b\n1|2\n', rows('a¦b', '1¦2')],
    ['a "sep=" line', 'sep=^\na^b,c\n', rows('a¦b,c')],
    ['a space after each', 'a, b\n1, "2, 3"\n', rows('a¦b', '1¦2, 3')],
    ['one at the end of each line', 'a,b,\n1,2,\n', rows('a¦b', '1¦2')],
    ['one column of phrases', 'Place\nLeeds, UK\nLyon, France\n', rows('Place', 'Leeds, UK', 'Lyon, France')],
    ['one column of decimals', 'Price\n1,5\n2,25\n', rows('Price', '1,5', '2,25')],
  ])('%s', async (_, source, expected) => {
    expect(await partsIn(source)).toEqual([expected]);
  });

  test('the option overrules the guess', async () => {
    expect(await partsIn('a;b,c\n1;2,3\n', { delimiter: ',' })).toEqual([rows('a;b¦c', '1;2¦3')]);
  });

  test('TSV is split at tabs alone', async () => {
    expect(await read('a,b\n1,2\n', { from: 'tsv' }).then(({ blocks }) => valuesOf(blocks[0]))).toEqual(
      rows('a,b', '1,2'),
    );
  });
});

describe('fields', () => {
  test.each([
    ['quotes hold delimiters, quotes and line ends', 'a,b\n"1,""2""","3\r\n4"', rows('a¦b', '1,"2"¦3\n4')],
    ['inch marks are text', 'a,b\n5",3" x 2"\n6",x\n', rows('a¦b', '5"¦3" x 2"', '6"¦x')],
    ['a stray quote swallows nothing', 'a,b\n"open,1\nx,2\ny,"3"\n', rows('a¦b', '"open¦1', 'x¦2', 'y¦3')],
    ['quotes escaped with backslashes', 'a,b\n"say \\"hi\\" now",2\n', rows('a¦b', 'say "hi" now¦2')],
    [
      'values stay as typed',
      'a,b,c,d\n007,1e5,03/04/2025,12345678901234567890',
      rows('a¦b¦c¦d', '007¦1e5¦03/04/2025¦12345678901234567890'),
    ],
    ['ragged rows are padded', 'a,b\n1,2,3\n4\n5,6', rows('a¦b¦', '1¦2¦3', '4¦¦', '5¦6¦')],
    ['blank rows and mixed line ends', 'a,b\r\n\r\n1,2\r,\n3,4\n\n', rows('a¦b', '1¦2', '3¦4')],
    ['zero bytes and the end mark of DOS', 'name,size\nbolt\0,2\n\x1a', rows('name¦size', 'bolt¦2')],
  ])('%s', async (_, source, expected) => {
    expect(await partsIn(Buffer.from(source))).toEqual([expected]);
  });

  test('a stray quote is reported', async () => {
    expect((await readCsv('a,b\n"open,1\n')).warnings).toMatchObject([{ code: 'QUOTE_UNMATCHED', loss: false }]);
  });

  test('amounts are aligned right, even with gaps, and codes are not', async () => {
    expect((await tableIn('a,b,c\n007,-1.5,x\n008,n/a,y\n009,$20,z')).columns).toEqual([{}, { align: 'right' }, {}]);
  });
});

describe('headers and titles', () => {
  test.each([
    ['names above values', 'Port,Calls\nLeith,3\n', 1],
    ['years above amounts', 'Port,2024,2025\nLeith,3,4\n', 1],
    ['values from the first row on', 'Leith,3\nOban,4\n', undefined],
  ])('%s', async (_, source, headerRows) => {
    expect((await tableIn(source)).headerRows).toBe(headerRows);
  });

  test('the option overrules the guess', async () => {
    expect((await tableIn('1,2\n3,4\n', { headerRow: true })).headerRows).toBe(1);
    expect((await tableIn('a,b\n3,4\n', { headerRow: false })).headerRows).toBeUndefined();
  });

  test("the option can give the header's row", async () => {
    expect(await partsIn('Account,12\n\nDay,Sum\nMon,3\n', { headerRow: 3 })).toEqual([
      'Account 12',
      rows('Day¦Sum', 'Mon¦3'),
    ]);
    await expect(readCsv('a,b\n', { headerRow: 3 })).rejects.toThrow('There is no row 3');
  });

  test.each(['Calls\na,b\n1,2\n', 'Calls,\n,\na,b\n1,2\n'])('a title is a paragraph: %j', async (source) => {
    expect(await partsIn(source)).toEqual(['Calls', rows('a¦b', '1¦2')]);
  });

  test('rows whose second cell is empty are no titles', async () => {
    expect(await partsIn('Port,\nLeith,\nOban,shut\nWick,open\n')).toEqual([
      rows('Port¦', 'Leith¦', 'Oban¦shut', 'Wick¦open'),
    ]);
  });

  test('after an empty line, another number of columns starts another table', async () => {
    expect(await partsIn('a,b\n1,2\n\nFares\nx,y,z\n3,4,5\n')).toEqual([
      rows('a¦b', '1¦2'),
      'Fares',
      rows('x¦y¦z', '3¦4¦5'),
    ]);
  });
});

test('a stream that is cut inside its characters reads the same', async () => {
  const stream = ReadableStream.from([...Buffer.from('名,é\r\n😀,"a\r\nb"')].map((byte) => Uint8Array.of(byte)));
  expect(await partsIn(stream)).toEqual([rows('名¦é', '😀¦a\nb')]);
});

test.each(['a,b\n'.repeat(60), `${'a,'.repeat(20)}\n${'a,b\n'.repeat(20)}`])(
  'too many cells are refused',
  async (source) => {
    await expect(readCsv(source, {}, { limits: { tableCells: 100 } })).rejects.toMatchObject({
      code: 'LIMIT_EXCEEDED',
    });
  },
);

describe('a long file', () => {
  const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));

  test('keeps every field of several lines whole', async () => {
    const values = many(9000, (index) => [`${index}`, `first\nsecond, ${index}`]);
    const source = values.map(([number, text]) => `${number},"${text}"\n`).join('');
    expect(valuesOf(await tableIn(source))).toEqual(values);
  });

  test('keeps a field that is longer than all others together', async () => {
    const long = 'line\n'.repeat(50_000).trim();
    expect(valuesOf(await tableIn(`a,b\n1,"${long}"\n2,c`)).slice(1)).toEqual([
      ['1', long],
      ['2', 'c'],
    ]);
  });

  test('loses no row to stray quotes, however many there are', async () => {
    const values = many(9000, (index) => [`${index}`, index % 7 === 0 ? '"open' : 'plain', 'end']);
    expect(valuesOf(await tableIn(values.map((row) => row.join()).join('\n')))).toEqual(values);
  });
});

describe('what stands above a table', () => {
  const table = rows('time¦level', '0:00¦1.5', '1:00¦1.7');
  const notes = (count, mark) => Array.from({ length: count }, (_, index) => `${mark}Note ${index}: pier, "outer wall`);

  test.each([
    [3, '# ', ','],
    [11, '# ', ';'],
    [4000, '#', '\t'],
    [12, '// ', ','],
    [12, '% ', '|'],
  ])('%i comments after "%s" are text, whatever they hold', async (count, mark, delimiter) => {
    const source = [...notes(count, mark), ...table.map((row) => row.join(delimiter))].join('\n');
    expect(await partsIn(source)).toEqual([...notes(count, mark), table]);
  });

  test('comments lose the quotes and padding that a spreadsheet gave them', async () => {
    const source = '# Gauge,\n"# Pier, north",\n\ntime,level\n0:00,1.5\n1:00,1.7\n';
    expect(await partsIn(source)).toEqual(['# Gauge', '# Pier, north', table]);
  });

  test('so are forty plain lines above a short table', async () => {
    const lines = Array.from({ length: 40 }, (_, index) => `Setting ${index} is on`);
    expect(await partsIn([...lines, ...table.map((row) => row.join(';'))].join('\n'))).toEqual([...lines, table]);
  });

  test.each([
    ['a header', '#,Name\n1,Ann\n', [rows('#¦Name', '1¦Ann')]],
    ['a header with words', '# of items,Price\n3,4\n', [rows('# of items¦Price', '3¦4')]],
    ['a header over words', '# Invoice,Customer\nA-1,Ann\nA-2,Bo\n', [rows('# Invoice¦Customer', 'A-1¦Ann', 'A-2¦Bo')]],
    ['a header of two lines', '"# of\nitems",Name\n1,Ann\n', [rows('# of\nitems¦Name', '1¦Ann')]],
    ['a header over rows that end in a delimiter', '#id,name\n1,a,\n2,b,\n', [rows('#id¦name', '1¦a', '2¦b')]],
    ['a comment as wide as the header', '# pier,north\ntime,level\n0:00,1.5\n1:00,1.7\n', ['# pier,north', table]],
    ['a header under comments', '## v2\n#id,pos\nx,y\n', ['## v2', rows('#id¦pos', 'x¦y')]],
    ['values', '#f00,red\n#0f0,green\nnone,clear\n', [rows('#f00¦red', '#0f0¦green', 'none¦clear')]],
    ['one column of tags', '#tide\n#moon\nsun\n', [rows('#tide', '#moon', 'sun')]],
  ])('a mark may also start %s', async (_, source, expected) => {
    expect(await partsIn(source)).toEqual(expected);
  });

  test("the header's number counts the comments", async () => {
    const source = '# a, b\n# c\ntime;level\n0:00;1.5\n1:00;1.7\n';
    expect(await partsIn(source, { headerRow: 3 })).toEqual(['# a, b', '# c', table]);
    await expect(partsIn(source, { headerRow: 9 })).rejects.toThrow('There is no row 9: the file has 5.');
  });

  test.each([
    ['```csv\n', '\n```\n', []],
    ['\n~~~~\r\n', '\r\n~~~~', []],
    ['```\n', '', []],
    ['Here it is, as asked:\n\n```csv\n', '\n```\n\n', ['Here it is, as asked:']],
  ])('a code fence is no data: %j', async (before, after, text) => {
    expect(await partsIn(`${before}time,level\n0:00,1.5\n1:00,1.7${after}`)).toEqual([...text, table]);
  });

  test('a code fence inside a value stays', async () => {
    expect(await partsIn('id,answer\n1,"Run\n```\nls\n```\nthen"\n')).toEqual([
      rows('id¦answer', '1¦Run\n```\nls\n```\nthen'),
    ]);
  });
});
