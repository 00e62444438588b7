import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { allText } from '../../src/codecs/xml/element.js';
import { lookUpNamespace } from '../../src/codecs/xml/namespaces.js';
import { parseXml } from '../../src/codecs/xml/parse.js';
import { outlineXml, readXml, streamXml } from '../../src/codecs/xml/read.js';
import { escapeXml } from '../../src/codecs/xml/write.js';
import { DEFAULT_LIMITS } from '../../src/contract/limits.js';

const read = (content, consume?) => readXml(content, 'part.xml', DEFAULT_LIMITS, consume);

describe('readXml', () => {
  it('keeps text and tails in order', () => {
    const root = read('<?xml version="1.0"?>\n<a>one<b>two</b>three<!-- no --><c/><![CDATA[<föur>]]></a >\n');
    expect(root.children.map((element) => element.name)).toEqual(['b', 'c']);
    expect(allText(root)).toBe('onetwothree<föur>');
  });

  it('resolves references once, in text and in values', () => {
    const root = read(`<a b = 'é &quot;&#x1F600;>' c="">&amp;lt; &#0233; 日本</a>`);
    expect(root.attributes).toEqual({ b: 'é "😀>', c: '' });
    expect(root.text).toBe('&lt; é 日本');
  });

  it('normalises line ends, but not those written as references', () => {
    const root = read('<a b="1\r\n2\t3&#10;">x\r\ny\rz&#13;</a>');
    expect([root.attributes.b, root.text]).toEqual(['1 2 3\n', 'x\ny\nz\r']);
  });

  it('names elements and attributes by namespace, not by prefix', () => {
    const root = read(
      `<n:p n:val="1" id="2" xmlns:n="${lookUpNamespace('w')}"><t xmlns="${lookUpNamespace('a')}" b="3"/><t/></n:p>`,
    );
    expect(root).toMatchObject({ name: 'w:p', attributes: { 'w:val': '1', id: '2' } });
    expect(root.children).toMatchObject([{ name: 'a:t', attributes: { b: '3' } }, { name: 't' }]);
  });

  it.each([
    ['UTF-8 with a mark', Buffer.from('\ufeff<a>é</a>')],
    ['UTF-16', Buffer.from('\ufeff<a>é</a>', 'utf16le')],
    ['a declared code page', Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><a>é</a>', 'latin1')],
    ['UTF-8 that claims to be UTF-16', Buffer.from('<?xml version="1.0" encoding="utf-16"?><a>é</a>')],
  ])('reads %s', (_, bytes) => {
    expect(read(bytes).text).toBe('é');
  });

  it('tells apart more names than it can remember', () => {
    const names = Array.from({ length: 20_000 }, (_, index) => `n${index}`);
    const root = read(`<a>${names.map((name) => `<${name}></${name}>`).join('')}</a>`);
    expect(root.children.map((element) => element.name)).toEqual(names);
  });

  it('skips a document type, and never expands its entities', () => {
    const type = `<!DOCTYPE a [<!-- it's --><!ENTITY e "a > b">]>`;
    expect(read(`${type}<a>x</a>`).text).toBe('x');
    expect(() => read(`${type}<a>&e;</a>`)).toThrow(/undefined entity/);
  });

  it.each([
    '',
    'x',
    '<a>',
    '<a></b>',
    '<a></ab>',
    '</a>',
    '<a/><b/>',
    '<a/>x',
    '<a b></a>',
    '<a b=c/>',
    '<a b="c><d/>',
  ])('refuses %j', (content) => expect(() => read(content)).toThrow(/part.xml is not well-formed/));

  it('refuses a text that is cut off anywhere', () => {
    const whole = '<!DOCTYPE a><a b="c"><!-- d --><e/>&amp;<![CDATA[f]]></a>';
    for (let end = 0; end < whole.length; end++) expect(() => read(whole.slice(0, end))).toThrow(/not well-formed/);
  });

  it('stops at the nesting limit', () => {
    expect(() => read('<a>'.repeat(1000))).toThrow(/nested more than 256/);
  });

  it('leaves consumed elements out of the tree', () => {
    const root = read('<a><b/><c/><b>x</b></a>', (element) => element.name === 'b');
    expect(root.children.map((element) => element.name)).toEqual(['c']);
  });
});

describe('streamXml', () => {
  it('stops at a checkpoint that throws', async () => {
    let seen = 0;
    const context = { limits: DEFAULT_LIMITS, checkpoint: () => Promise.reject(new Error('stopped')) };
    const reading = streamXml(Buffer.from(`<a>${'<b/>'.repeat(200_000)}</a>`), 'part.xml', context, () => ++seen > 0);
    await expect(reading).rejects.toThrow('stopped');
    expect(seen).toBeLessThan(200_000);
  });
});

describe('outlineXml', () => {
  it('reads a deferred element on request, under the namespaces of its place', () => {
    const xml = `<n:a xmlns:n="${lookUpNamespace('w')}"><n:b id="1"><n:bc>x</n:bc></n:b><n:b id="2">y</n:b ></n:a>`;
    const { root, complete } = outlineXml(Buffer.from(xml), 'part.xml', DEFAULT_LIMITS, ['w:b']);
    expect(root.children.map(allText)).toEqual(['', '']);
    expect(complete(root.children[0]).children).toMatchObject([{ name: 'w:bc', text: 'x' }]);
    expect(root.children.map(complete).map(allText)).toEqual(['x', 'y']);
  });
});

describe('the two readers', () => {
  const parse = (content) => parseXml(content, 'part.xml', DEFAULT_LIMITS);

  it.each([
    ' <?xml version="1.0"?>\n<a>one<b>two</b>three<!-- no --><c/><![CDATA[<&föur;>]]><?go on?>five</a >',
    `<a b = 'é &quot;&#x1F600;>' c="" constructor="1">&amp;lt; &#0233; &#169; 日本</a>`,
    '<a n="007"> 007 <b>1e5</b><b>true</b><b> </b></a>',
    '<a b="1\r\n2\t3&#10;">x\r\ny\rz&#13;</a>',
    `<n:p n:val="1" id="2" xmlns:n="${lookUpNamespace('w')}"><t xmlns="${lookUpNamespace('a')}" b="3"/><t/></n:p>`,
    `<!DOCTYPE a PUBLIC "x" "y" [<!-- it's --><!ENTITY % p SYSTEM "file"><!ENTITY e "a > b">]><a>x</a><!-- end -->`,
  ])('give the same tree for %j', (content) => expect(parse(content)).toEqual(read(content)));

  it('give the same tree for any tree', () => {
    const text = fc.string({ unit: fc.constantFrom(...'a0 é<>&"\'/=]?-\t\n') }).map(escapeXml);
    const name = fc.constantFrom('a', 'b-c', 'x:y', 'é');
    const { element } = fc.letrec((tie) => ({
      element: fc
        .tuple(name, name, text, fc.array(fc.oneof({ maxDepth: 3 }, text, tie('element')), { maxLength: 4 }))
        .map(([tag, key, value, content]) => `<${tag} ${key}="${value}">${content.join('')}</${tag}>`),
    }));
    fc.assert(
      fc.property(element, (content) => void expect(parse(content)).toEqual(read(content))),
      { seed: 1, numRuns: 300 },
    );
  });

  it.each([
    '',
    'x',
    '<a>',
    '<a></b>',
    '</a>',
    '<a/><b/>',
    '<a/>x',
    '<a b></a>',
    '<a b=c/>',
    '<a b="c><d/>',
    '<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>',
  ])('both refuse %j', (content) => {
    for (const reader of [read, parse]) expect(() => reader(content)).toThrow(/part.xml is not well-formed/);
  });

  it.each([256, 257, 5000])('agree on whether %i levels are too deep', (depth) => {
    const content = '<a>'.repeat(depth) + '</a>'.repeat(depth);
    for (const reader of [read, parse]) {
      if (depth > DEFAULT_LIMITS.nestingDepth) expect(() => reader(content)).toThrow(/nested more than 256/);
      else expect(reader(content).name).toBe('a');
    }
  });
});
