import { convert } from 'refolio';
import { describe, expect, it } from 'vitest';
import { drawnPdf, text } from '../../helpers/drawn-pdf.js';
import { stream } from '../../helpers/raw-pdf.js';

const COVER = [[text(72, 200, 'Open this file in another viewer.')]];

describe('attached files', () => {
  const objects = { file: '<</Type/Filespec /F (dues.xml) /EF <</F @data>>>>', data: stream('', '<dues/>') };
  const names = '/Names <</EmbeddedFiles <</Names [(first) @file]>>>>';
  const named = { code: 'ATTACHMENTS_SKIPPED', message: expect.stringContaining('"dues.xml"') };

  it('are named', async () => {
    const { warnings } = await convert(drawnPdf(COVER, { catalog: names, objects }), { to: 'md' });
    expect(warnings).toMatchObject([{ ...named, loss: false }]);
  });

  it('are named with the page that they are pinned to', async () => {
    const entries = ['/Annots [<</Subtype/FileAttachment /Rect [9 9 29 29] /FS @file>>]'];
    const { warnings } = await convert(drawnPdf(COVER, { entries, objects }), { to: 'md' });
    expect(warnings).toMatchObject([{ ...named, page: 1 }]);
  });

  it.each(['md', 'png'])('are a loss in %s when they make a portfolio', async (to) => {
    const { warnings } = await convert(drawnPdf(COVER, { catalog: `${names} /Collection <<>>`, objects }), { to });
    expect(warnings).toMatchObject([{ ...named, loss: true }]);
  });
});

describe('a dynamic XFA form', () => {
  const INCOMPLETE = [{ code: 'FORM_INCOMPLETE', loss: true }];
  const value = (words) => `<value><text>${words}</text></value>`;
  const draw = (words, place = '') => `<draw w="90pt" h="20pt" ${place}>${value(words)}</draw>`;
  const field = (name, content = '', place = '') =>
    `<field name="${name}" w="90pt" h="20pt" ${place}>${content}</field>`;
  const caption = (words) => `<caption reserve="50pt">${value(words)}</caption>`;

  function formOf(content, data = '') {
    const area = '<pageArea><contentArea w="500pt" h="700pt"/><medium short="595pt" long="842pt"/></pageArea>';
    return withXfa(`<xdp:xdp xmlns:xdp="http://ns.adobe.com/xdp/">
      <template xmlns="http://www.xfa.org/schema/xfa-template/3.3/">
        <subform name="form" layout="tb"><pageSet>${area}</pageSet>${content}</subform>
      </template>
      <xfa:datasets xmlns:xfa="http://www.xfa.org/schema/xfa-data/1.0/"><xfa:data><form>${data}</form></xfa:data></xfa:datasets>
    </xdp:xdp>`);
  }

  function withXfa(xml) {
    const catalog = '/NeedsRendering true /AcroForm <</Fields [] /XFA @form>>';
    return drawnPdf(COVER, { catalog, objects: { form: stream('', xml) } });
  }

  it('gives its text and its filled fields, and not the page that stands in for it', async () => {
    const choices = '<items><text>North quay</text></items><items save="1"><text>N</text></items>';
    const content = [
      draw('Berth request'),
      draw('Not shown', 'presence="invisible"'),
      field('boat', caption('Boat')),
      field('quay', `<ui><choiceList/></ui>${caption('Quay')}${choices}`),
      field('paid', `<ui><checkButton/></ui>${caption('Paid')}<items><text>1</text></items>`),
    ];
    const result = await convert(formOf(content.join(''), '<boat>Tern</boat><quay>N</quay><paid>1</paid>'), {
      to: 'txt',
    });
    expect(result.text().trim().split(/\n+/)).toEqual(['Berth request', 'Boat: Tern', 'Quay: North quay', '☒ Paid']);
    expect(result.warnings).toMatchObject(INCOMPLETE);
  });

  it('is read by where its parts are placed', async () => {
    const parts = [draw('Signed', 'y="50pt"'), field('boat', '', 'x="100pt" y="1pt"'), draw('Boat', 'y="2pt"')];
    const result = await convert(
      formOf(`<subform w="400pt" h="90pt">${parts.join('')}</subform>`, '<boat>Tern</boat>'),
      { to: 'txt' },
    );
    expect(result.text().trim().split(/\n+/)).toEqual(['Boat Tern', 'Signed']);
  });

  it('has a row in its table for each record', async () => {
    const head = `<subform layout="row">${draw('Item')}${draw('Fee')}</subform>`;
    const row = `<subform name="row" layout="row"><occur max="-1"/>${field('item')}${field('fee')}</subform>`;
    const data = '<row><item>Water</item><fee>4</fee></row><row><item>Power</item><fee>9</fee></row>';
    const pdf = formOf(`<subform layout="table" columnWidths="90pt 90pt">${head}${row}</subform>`, data);
    expect((await convert(pdf, { to: 'csv' })).text().trim().split(/\s+/)).toEqual(['Item,Fee', 'Water,4', 'Power,9']);
  });

  it('is an error when it cannot be laid out', async () => {
    await expect(convert(withXfa('<broken'), { to: 'md' })).rejects.toMatchObject({
      code: 'NO_READABLE_TEXT',
      message: expect.stringContaining('XFA'),
    });
  });

  it('is reported when its pages are drawn', async () => {
    expect((await convert(formOf(draw('Berth')), { to: 'png', render: { dpi: 10 } })).warnings).toMatchObject(
      INCOMPLETE,
    );
  });
});
