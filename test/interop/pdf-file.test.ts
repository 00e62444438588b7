import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createDocument, save } from 'refolio';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../helpers/folders.js';
import { solidPng } from '../helpers/pictures.js';
import { run } from '../helpers/programs.js';

const REPORT = createDocument({ title: 'Fähre', language: 'en-GB' })
  .footer('Page {page}')
  .heading('Fares')
  .paragraph([{ text: 'A link', link: 'https://example.com' }, { footnote: 'A note' }, { math: 'x^2' }])
  .table([['Route'], ['North']])
  .image(solidPng(4, 4, [9, 9, 9, 99]), { alt: 'A ferry' })
  .build();

async function written(options, document = REPORT) {
  const path = join(scratchFolder(), 'report.pdf');
  await save(document, path, { render: options, strict: true });
  return path;
}

describe('a PDF file', () => {
  it.each([
    {},
    { tagged: false },
    { conformance: 'pdf/a-2b' },
    { conformance: 'pdf/ua-1' },
    { viewer: { fit: 'width' } },
  ])('is sound to qpdf with %j', async (options) => {
    expect(run('qpdf', '--check', await written(options))).toContain('No syntax or stream encoding errors');
  });

  it('has a structure that poppler reads in order, without page furniture', async () => {
    const structure = run('pdfinfo', '-struct-text', await written({}));
    expect(structure).toMatch(/^Document.*H1.*"Fares".*Link.*Formula.*TH.*"Route".*TD.*"North".*Figure/s);
    expect(structure).not.toContain('Page 1');
  });

  it('has an sRGB output intent as PDF/A', async () => {
    const objects = run('qpdf', '--json', '--json-key=qpdf', await written({ conformance: 'pdf/a-2b' }));
    expect(objects).toMatch(/"\/DestOutputProfile"[^}]*"\/S": "\/GTS_PDFA1"/);
  });

  it('is encrypted with AES-256, for a reader and an owner', async () => {
    const path = await written({
      password: 'sésame',
      ownerPassword: 'owner',
      permissions: { print: false, assemble: false },
    });
    const asReader = run('qpdf', '--password=sésame', '--check', path);
    for (const line of [
      'R = 6',
      'is user password',
      'AESv3',
      'print high resolution: not allowed',
      'extract for any purpose: allowed',
      'document assembly: not allowed',
    ]) {
      expect(asReader).toContain(line);
    }
    expect(run('qpdf', '--password=owner', '--show-encryption', path)).toContain('is owner password');
    expect(run('pdftotext', '-upw', 'sésame', path, '-')).toContain('Fares');
    expect(() => run('qpdf', '--check', path)).toThrow(/invalid password/);
  });

  it('takes a letterhead that another program has rewritten and turned, under a password and as PDF/UA', async () => {
    const plain = await written(
      { page: { orientation: 'landscape' } },
      createDocument().paragraph('Harbour Line').build(),
    );
    run('qpdf', '--rotate=90', '--object-streams=disable', '--linearize', '--replace-input', plain);
    const path = await written({ letterhead: readFileSync(plain), ownerPassword: 'owner', conformance: 'pdf/ua-1' });
    run('qpdf', '--check', path);
    const [, left, top] = /xMin="([\d.]+)" yMin="([\d.]+)"[^>]*>Harbour/.exec(run('pdftotext', '-bbox', path, '-'));
    expect([Number(left) > 500, Math.round(Number(top))]).toEqual([true, 68]);
    expect(run('pdfinfo', '-struct-text', path)).not.toContain('Harbour');
  });
});
