// Books that are written here, before epubcheck and pandoc, and one that pandoc writes.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { convert, open, parse, render } from 'refolio';
import { expect, test } from 'vitest';
import { anyDocument, seeded } from '../helpers/any-document.js';
import { ROOT } from '../helpers/command.js';
import { paragraph, text } from '../helpers/documents.js';
import { scratchFolder } from '../helpers/folders.js';
import { solidPng } from '../helpers/pictures.js';
import { run } from '../helpers/programs.js';

/** Debian's command is the bare jar, which only runs where the kernel has been told how. */
const DEBIAN_JAR = '/usr/share/java/epubcheck.jar';
const EPUBCHECK = existsSync(DEBIAN_JAR) ? ['java', '-jar', DEBIAN_JAR] : ['epubcheck'];

const ADDRESSES = [
  'http://a_b.example/a b|{c}%zz#d#e',
  'https://bücher.example/ü',
  'http://-a.example/',
  'mailto:',
  'geo:1,2',
  'doi:10.1/2',
];
const FORMULAS = ['\\begin{align}a&=b\\end{align}', '\\boxed{a}\\colorbox{SeaGreen}{b}', 'a_{b_{\\frac cd}}', ''];
const LOG =
  '# Out\n\nA *calm* day.[^1] See [the end](#back).\n\n- Rope\n- Salt\n\n# Back\n\nHome, with $x^2$.\n\n[^1]: No wind.\n';

function saved(bytes) {
  const path = join(scratchFolder(), 'book.epub');
  writeFileSync(path, bytes);
  return path;
}

/** Java is slow to start, so one book holds every kind of content. */
test('epubcheck finds nothing to say of a book', async () => {
  const names = ['report.md', 'invoice.html', 'newsletter.html'];
  const samples = await Promise.all(names.map((name) => open(join(ROOT, 'samples', name))));
  const parts = [...fc.sample(anyDocument, seeded(60)), ...samples];
  const blocks = [
    paragraph(...ADDRESSES.map((url) => text('link ', undefined, { url }))),
    ...FORMULAS.map((tex) => ({ type: 'mathBlock', tex })),
  ];
  const merged = (field) => Object.assign({}, ...parts.map((part) => part[field]));
  const sections = [...parts.flatMap((part) => part.sections), { blocks }];
  const document = { metadata: samples[0].metadata, sections, notes: merged('notes'), assets: merged('assets') };
  const path = saved(await render(document, 'epub', { render: { toc: true, cover: solidPng() } }));
  expect(run(...EPUBCHECK, '--failonwarnings', path)).toContain('No errors or warnings detected');
});

test('pandoc reads back the text, the notes and the metadata', async () => {
  const { bytes } = await convert(`---\ntitle: Log\nauthor: Ida\n---\n\n${LOG}`, { from: 'md', to: 'epub' });
  const markdown = run('pandoc', saved(bytes), '--standalone', '--to=gfm-raw_html', '--wrap=none');
  for (const part of [
    /title: Log/,
    /author: Ida/,
    /# Out/,
    /A \*calm\* day/,
    /- +Rope/,
    /# Back/,
    /No wind\./,
    /\*x\*²|x\^\{?2/,
  ])
    expect(markdown).toMatch(part);
});

test.each(['epub2', 'epub3'])('what pandoc writes as %s is read with its notes and links', async (format) => {
  const folder = scratchFolder({ 'log.md': LOG });
  run('pandoc', join(folder, 'log.md'), `--to=${format}`, '--metadata=title:Log', '--output', join(folder, 'log.epub'));
  const bytes = readFileSync(join(folder, 'log.epub'));
  expect((await parse(bytes)).metadata.title).toBe('Log');
  expect((await convert(bytes, { to: 'md' })).text()).toMatch(
    /# Out\n\nA \*calm\* day\.\[\^1\] See \[the end\]\(#back\).*# Back.*\[\^1\]: No wind\.\n$/s,
  );
});
