import { Readable } from 'node:stream';
import { strToU8, zipSync } from 'fflate';
import {
  convert,
  createConverter,
  LimitError,
  listFormats,
  map,
  OptionError,
  ParseError,
  RenderError,
  renderToString,
  UnsupportedFormatError,
} from 'refolio';
import { describe, expect, it } from 'vitest';
import { documentOf, paragraph, text } from '../helpers/documents.js';

const bytes = (value) => new TextEncoder().encode(value);
const failure = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );

async function formatOf(input, options = {}) {
  let detected: unknown;
  const note = (document, { from }) => {
    detected = from;
    return document;
  };
  await createConverter({ transforms: [note] }).parse(input, options);
  return detected;
}

describe('input', () => {
  const markdown = '# Café\n';
  it.each([
    ['a string', () => markdown],
    ['a view into a larger buffer', () => Buffer.from(`xx${markdown}yy`).subarray(2, -2)],
    ['an ArrayBuffer', () => bytes(markdown).buffer],
    ['a Blob', () => new Blob([markdown])],
    ['a web stream', () => new Blob([markdown]).stream()],
    [
      'a Node stream cut inside a character',
      () => Readable.from([bytes(markdown).slice(0, 6), bytes(markdown).slice(6)]),
    ],
  ])('can be %s', async (_, make) => {
    const result = await convert(make(), { to: 'md' });
    expect(result).toMatchObject({
      format: 'md',
      mediaType: 'text/markdown',
      warnings: [],
      files: [],
      bytes: bytes(markdown),
    });
    expect(result.text()).toBe(markdown);
  });

  it('is never a path', async () => {
    expect((await convert('package.json', { to: 'txt' })).text()).toBe('package.json\n');
    await expect(convert('report.docx', { from: 'docx', to: 'md' })).rejects.toThrow('give a path to open()');
  });

  it('stops an endless stream at the limit', async () => {
    async function* endless() {
      while (true) yield bytes('more ');
    }
    await expect(convert(endless(), { to: 'md', limits: { inputBytes: 1000 } })).rejects.toThrow(LimitError);
  });

  it('stops waiting for a stream when the signal aborts', async () => {
    const stopper = new AbortController();
    const pending = convert(new Readable({ read: () => stopper.abort('enough') }), {
      to: 'md',
      signal: stopper.signal,
    });
    expect(await failure(pending)).toBe('enough');
  });
});

describe('detection', () => {
  it.each([
    ['<!DOCTYPE html><p>a', 'html'],
    ['<p align="center">logo</p>\n\n# Title\n', 'md'],
    ['Some **bold** words', 'md'],
    ['a,b\n1,2\n', 'csv'],
    ['a\tb\n1\t2\n', 'tsv'],
    ['Dear all, hello.\nThanks, and goodbye.\n', 'txt'],
    ['The header is %PDF-1.7, they say.', 'txt'],
  ])('takes %j for %s', async (content, format) => {
    expect(await formatOf(bytes(content))).toBe(format);
  });

  it('lets a signature overrule the declared format', async () => {
    const docx = (await convert('# a', { to: 'docx' })).bytes;
    expect(await formatOf(docx, { from: 'doc' })).toBe('docx');
  });

  it('reads an .xls that is HTML as HTML, and knows a File by its name', async () => {
    expect(await formatOf(new File(['<table><tr><td>1</table>'], 'export.xls'))).toBe('html');
    expect(await formatOf(new File(['one column'], 'list.CSV'))).toBe('csv');
  });

  it.each([
    [new Uint8Array(), ParseError, 'EMPTY_INPUT', 'empty'],
    [new Uint8Array([1, 0, 0, 0, 0, 7, 0, 0, 0, 2]), UnsupportedFormatError, 'UNKNOWN_FORMAT', 'refolio formats'],
    [zipSync({ 'content.xml': strToU8('<a/>') }), UnsupportedFormatError, 'UNSUPPORTED_FORMAT', 'zip archive'],
    [zipSync({ 'word/document.xml': strToU8('<a/>') }).slice(0, 60), ParseError, 'MALFORMED_INPUT', 'cut off'],
  ])('says what is wrong with an input that it cannot read (%#)', async (input, type, code, words) => {
    const error = await failure(convert(input, { to: 'md' }));
    expect(error).toBeInstanceOf(type);
    expect(error).toMatchObject({ code, message: expect.stringContaining(words) });
  });
});

describe('options', () => {
  it.each([
    [{ to: 'md', strcit: true }, 'Did you mean "strict"?'],
    [{ to: 'html', render: { fragmnet: true } }, 'render.fragmnet is not known. Did you mean "fragment"?'],
    [{ to: 'md', parse: { imgaes: false } }, 'Did you mean "images"?'],
    [{ to: 'md', limits: { inputBytes: -1 } }, 'limits.inputBytes must be a number above 0'],
    [{}, 'to must be a string'],
  ])('are checked (%j)', async (options, message) => {
    const error = await failure(convert('a', options));
    expect(error).toBeInstanceOf(OptionError);
    expect(error.message).toContain(message);
  });

  it("allow another parser's, since the format is often unknown", async () => {
    expect((await convert('a', { to: 'txt', parse: { password: 'x' } })).text()).toBe('a\n');
  });

  it('name the modern format for an old one, and the nearest for a wrong one', async () => {
    await expect(convert('a', { to: 'doc' })).rejects.toThrow('Write the modern format, docx');
    await expect(convert('a', { to: 'docz' })).rejects.toThrow('Did you mean');
  });

  it('refuse a binary format as a string', async () => {
    await expect(renderToString(documentOf([]), 'pdf')).rejects.toThrow(OptionError);
  });
});

describe('a converter of your own', () => {
  const noisy = {
    id: 'noisy',
    render(_document, _options, context) {
      for (const page of [3, 4]) context.warn('THING_LOST', 'A thing was lost.', { page });
      context.notice('THING_GUESSED', 'A thing was guessed.');
      return 'done';
    },
  };

  it('counts repeated warnings and reports each once', async () => {
    const heard = [];
    const { warnings } = await createConverter({ formats: [noisy] }).convert('a', {
      to: 'noisy',
      onWarning: ({ code }) => heard.push(code),
    });
    expect(heard).toEqual(['THING_LOST', 'THING_GUESSED']);
    expect(warnings[0]).toEqual({
      code: 'THING_LOST',
      message: 'A thing was lost.',
      loss: true,
      stage: 'render',
      format: 'noisy',
      count: 2,
      page: 3,
      pages: [3, 4],
    });
  });

  it('makes a loss an error in strict mode, which a call can override', async () => {
    const converter = createConverter({ formats: [noisy], defaults: { strict: true } });
    await expect(converter.convert('a', { to: 'noisy' })).rejects.toMatchObject({
      name: 'RenderError',
      code: 'CONTENT_LOST',
    });
    expect((await converter.convert('a', { to: 'noisy', strict: false })).text()).toBe('done');
  });

  it('runs transforms in order, with defaults by format', async () => {
    const append = (suffix) => (document) => map(document, { run: (run) => text(run.text + suffix) });
    const converter = createConverter({
      transforms: [append('b'), append('c')],
      defaults: { render: { html: { fragment: true } } },
    });
    expect((await converter.convert('a', { to: 'html' })).text().trim()).toBe('<p>abc</p>');
  });

  it('replaces one side of a built-in format, for itself alone', async () => {
    const converter = createConverter({
      formats: [{ id: 'txt', parse: () => documentOf([paragraph('replaced')]) }, noisy],
    });
    expect((await converter.convert('a', { from: 'txt', to: 'txt' })).text()).toBe('replaced\n');
    expect((await convert('a', { from: 'txt', to: 'txt' })).text()).toBe('a\n');
    expect(listFormats().map(({ id }) => id)).not.toContain('noisy');
  });

  it('checks what a parser of its own or a transform gives', async () => {
    const broken = [{ formats: [{ id: 'txt', parse: () => ({}) }] }, { transforms: [() => undefined] }];
    for (const config of broken) {
      await expect(createConverter(config).convert('a', { to: 'md' })).rejects.toMatchObject({
        code: 'INVALID_DOCUMENT',
      });
    }
  });

  it('wraps what a renderer throws', async () => {
    const cause = new TypeError('broken');
    const render = () => Promise.reject(cause);
    const error = await failure(createConverter({ formats: [{ id: 'x', render }] }).convert('a', { to: 'x' }));
    expect(error).toBeInstanceOf(RenderError);
    expect(error.cause).toBe(cause);
  });
});
