import { join } from 'node:path';
import { open, parse, textOf } from 'refolio';
import { describe, expect, it } from 'vitest';
import { read } from '../../helpers/documents.js';
import { scratchFolder } from '../../helpers/folders.js';
import { markdownOf, part, relationships, zip } from '../../helpers/packages.js';
import { docx, p, tbl, tc, tr } from './markup.js';

const document = part('w:document', `<w:body>${p('Text')}</w:body>`);

describe('the package', () => {
  it('finds the main part by relationship, not by name', async () => {
    const file = zip({
      '_rels/.rels': relationships([['main', 'officeDocument', '/word/main2.xml']]),
      'word/main2.xml': document,
    });
    expect(await markdownOf(file)).toBe('Text');
  });

  it('reads a strict file, whatever its prefixes', async () => {
    const strict = `<document xmlns="http://purl.oclc.org/ooxml/wordprocessingml/main" xmlns:x="http://purl.oclc.org/ooxml/wordprocessingml/main">
      <body><p><pPr><pStyle x:val="Heading1"/><ind x:start="1in"/></pPr><r><t>Text</t></r></p></body></document>`;
    const { blocks } = await read(zip({ 'word/document.xml': strict }));
    expect(blocks).toMatchObject([{ type: 'heading', runs: [{ text: 'Text' }], style: { indentLeft: 72 } }]);
  });

  it('reads the properties', async () => {
    const core = part(
      'cp:coreProperties',
      '<dc:title>Fares</dc:title><dc:creator>Depot</dc:creator><cp:keywords>tram; bus</cp:keywords>',
    );
    const files = { '_rels/.rels': relationships([['core', 'core-properties', 'core.xml']]), 'core.xml': core };
    const styles = '<w:docDefaults><w:rPrDefault><w:rPr><w:lang w:val="cy-GB"/></w:rPr></w:rPrDefault></w:docDefaults>';
    const { metadata } = await parse(docx(p('a'), { files, styles }));
    expect(metadata).toEqual({ title: 'Fares', author: 'Depot', keywords: ['tram', 'bus'], language: 'cy-GB' });
  });

  it.each(['docm', 'dotx', 'dotm'])('opens a %s file, and leaves its macros alone', async (extension) => {
    const parts = {
      related: [['macros', 'vbaProject', 'vbaProject.bin']],
      files: { 'word/vbaProject.bin': 'Sub AutoOpen' },
    };
    const folder = scratchFolder({ [`a.${extension}`]: docx(p('Text'), parts) });
    const opened = await open(join(folder, `a.${extension}`));
    expect([textOf(opened).trim(), opened.assets]).toEqual(['Text', {}]);
  });

  it.each([
    ['a file that is cut off', docx(p('a')).subarray(0, 300)],
    ['a main part that is cut off', zip({ 'word/document.xml': document.slice(0, -20) })],
    ['a missing main part', zip({ 'word/styles.xml': part('w:styles', '') })],
    ['a main part of another kind', zip({ 'word/document.xml': '<html/>' })],
  ])('refuses %s', async (_, file) => {
    await expect(parse(file, { from: 'docx' })).rejects.toMatchObject({ name: 'ParseError', code: 'MALFORMED_INPUT' });
  });

  it('stops at tables that nest without end', async () => {
    const nested = Array.from({ length: 200 }).reduce((inner) => tbl([tr([tc(inner)])]), p('a'));
    await expect(parse(docx(nested))).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
  });

  it('stops at a file that unpacks to more than the limit', async () => {
    const limits = { inflatedBytes: 100_000 };
    await expect(parse(docx(p('a'.repeat(1e6))), { limits })).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
  });
});
