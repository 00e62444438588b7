import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { convert, convertFile, createDocument, save } from 'refolio';
import { expect, test } from 'vitest';
import { scratchFolder } from '../helpers/folders.js';
import { libreOffice, run } from '../helpers/programs.js';

async function pdfOf(markdown, render = {}) {
  const path = join(scratchFolder(), 'out.pdf');
  const { bytes } = await convert(markdown, {
    from: 'md',
    to: 'pdf',
    strict: true,
    render: { systemFonts: false, ...render },
  });
  writeFileSync(path, bytes);
  return path;
}

/** Poppler wraps right-to-left text in direction marks. */
const copiedFrom = (path) =>
  run('pdftotext', path, '-')
    .replace(/[\u202a-\u202e]/g, '')
    .replace(/\s+/g, ' ')
    .trim();

/** The share of the first page that is dark. */
function inkOn(path) {
  run('pdftoppm', '-gray', '-r', '100', '-singlefile', path, path);
  const pixels = readFileSync(`${path}.pgm`);
  return pixels.filter((value) => value < 128).length / pixels.length;
}

function wordsOf(path) {
  const pages = run('pdftotext', '-bbox', path, '-').split('<page ').slice(1);
  const pattern = /xMin="([\d.]+)" yMin="[\d.]+" xMax="[\d.]+" yMax="([\d.]+)">([^<]+)/g;
  return pages.flatMap((page, index) =>
    [...page.matchAll(pattern)].map(([, x, y, text]) => ({ page: index, text, x: +x, y: +y })),
  );
}

const SAMPLES = {
  Latin: 'The office staff’s naïve café, Tiếng Việt',
  Greek: 'Το πλοίο φεύγει στις οκτώ',
  Cyrillic: 'Паром отходит в восемь',
  Arabic: 'لا تغادر السفينة الميناء',
  Hebrew: 'המעבורת יוצאת בשמונה',
  Devanagari: 'किताब की शिक्षा और धर्म',
  Thai: 'เรือข้ามฟากที่ท่าน้ำ',
  Chinese: '渡轮八点开船。',
  Japanese: 'フェリーは八時に出ます。',
  Korean: '배는 여덟 시에 떠납니다',
  symbols: '∀x ∈ ℝ → ★ ₹',
  emoji: '🚀 👍🏽 👨‍👩‍👧',
};

test.each(Object.entries(SAMPLES))('poppler draws %s and copies it out as it went in', async (_, sample) => {
  const path = await pdfOf(sample, { page: { size: '220pt x 30pt', margins: 4 } });
  expect(copiedFrom(path)).toBe(sample);
  expect(inkOn(path)).toBeGreaterThan(0.005);
});

test('an accented letter is drawn with its accent, which the subset takes from another glyph', async () => {
  const inkOf = async (letter) => inkOn(await pdfOf(`# ${letter}`, { page: { size: '40pt x 40pt', margins: 4 } }));
  const [bare, accented] = [await inkOf('a'), await inkOf('å')];
  expect(accented / bare).toBeGreaterThan(1.1);
  expect(accented / bare).toBeLessThan(1.6);
});

test('qpdf accepts the sample report, whose fonts are all embedded subsets that map to Unicode', async () => {
  const path = join(scratchFolder(), 'report.pdf');
  await convertFile('samples/report.md', path, { strict: true, render: { toc: true, watermark: 'Draft' } });
  expect(run('qpdf', '--check', path)).toContain('No syntax or stream encoding errors');
  const fonts = run('pdffonts', path).trim().split('\n').slice(2);
  expect(fonts.length).toBeGreaterThan(3);
  for (const font of fonts) expect(font).toMatch(/yes yes yes/);
});

test('a Word document has its words where LibreOffice prints them', async () => {
  const folder = scratchFolder();
  const builder = createDocument().style('body', {
    font: 'Times New Roman',
    size: 12,
    lineHeight: { lines: 1 },
    spaceAfter: 6,
  });
  for (let index = 0; index < 30; index++) {
    builder.paragraph(
      `Crossing ${index} left the quay on time, and reached the island before the tide turned. `.repeat(3),
    );
  }
  await save(builder.build(), join(folder, 'log.docx'));
  await convertFile(join(folder, 'log.docx'), join(folder, 'ours.pdf'));

  const [ours, theirs] = [join(folder, 'ours.pdf'), libreOffice(join(folder, 'log.docx'), 'pdf')].map(wordsOf);
  expect(ours.map(({ page, text }) => [page, text])).toEqual(theirs.map(({ page, text }) => [page, text]));
  const distances = ours.map(({ x, y }, index) => Math.hypot(x - theirs[index].x, y - theirs[index].y));
  expect(Math.max(...distances)).toBeLessThan(4);
});
