import { convert } from 'refolio';
import { fields, fill, flatten, info } from 'refolio/pdf';
import { describe, expect, it } from 'vitest';
import { formPdf, rawPdf } from '../../helpers/raw-pdf.js';

const valuesIn = async (pdf) => Object.fromEntries((await fields(pdf)).map(({ name, value }) => [name, value]));
const textIn = async (pdf) => (await convert(pdf, { to: 'txt' })).text();

describe('fields', () => {
  it('lists each field with its full name, kind, value and choices', async () => {
    expect(await fields(formPdf())).toMatchObject([
      { name: 'holder.name', type: 'text', value: 'Old', label: 'Full name', pages: [1], readOnly: false },
      { name: 'notes', type: 'text', value: null },
      { name: 'code', maxLength: 6 },
      { name: 'paid', type: 'checkbox', value: false },
      { name: 'fare', type: 'radio', value: null, options: ['Single', 'Ermäßigt'] },
      { name: 'quay', type: 'dropdown', options: ['N', 'Saltmarsh'] },
      { name: 'days', type: 'list', value: [] },
    ]);
  });

  it('finds a field that the form forgot to list, and ends on one that is its own parent', async () => {
    const objects = { stray: '<</Subtype/Widget /FT/Tx /T (stray) /Parent @stray /Rect [0 0 9 9]>>' };
    expect(await valuesIn(rawPdf({ pages: ['/Annots [@stray]'], objects }))).toEqual({ stray: null });
  });
});

describe('fill', () => {
  it('sets every kind of field', async () => {
    const values = {
      'holder.name': '渡し船 Пристань',
      notes: 'a\nb',
      paid: true,
      fare: 'Ermäßigt',
      days: ['Mon', 'Wed'],
    };
    const { bytes, warnings } = await fill(formPdf(), { ...values, code: 1042, quay: 'North Quay' });
    expect(await valuesIn(bytes)).toEqual({ ...values, code: '1042', quay: 'N' });
    expect(warnings).toEqual([]);
    const cleared = await fill(bytes, { paid: false, fare: null, quay: null });
    expect(await valuesIn(cleared.bytes)).toMatchObject({ paid: false, fare: null, quay: null, code: '1042' });
  });

  it.each([
    [{ nmae: 'x' }, /no field "nmae".*"holder.name", "notes", "code", "paid", "fare", "quay", "days"/],
    [{ fare: 'Free' }, /"Single", "Ermäßigt"/],
    [{ paid: 'no' }, /true, false/],
    [{ code: '1234567' }, /at most 6/],
    [{ quay: ['N', 'Saltmarsh'] }, /one choice/],
    [{ notes: { a: 1 } }, /values.notes must be/],
  ])('refuses %j', async (values, message) => {
    await expect(fill(formPdf(), values)).rejects.toMatchObject({
      name: 'OptionError',
      message: expect.stringMatching(message),
    });
  });

  it('shrinks a long value, and warns of one that still does not fit', async () => {
    expect((await fill(formPdf(), { 'holder.name': 'harbour '.repeat(6) })).warnings).toEqual([]);
    const { warnings } = await fill(formPdf(), { 'holder.name': 'harbour '.repeat(60) });
    expect(warnings).toMatchObject([{ code: 'FIELD_OVERFLOW', loss: true }]);
  });

  it('draws every field of a form that left that to the viewer, so that all can be flattened', async () => {
    const { bytes } = await fill(formPdf('/NeedAppearances true /XFA (x)'), { notes: 'Window seat' });
    const flat = await flatten(bytes);
    expect(await info(flat.bytes)).toMatchObject({ fieldCount: 0, annotations: {} });
    expect(await textIn(flat.bytes)).toMatch(/Old[\s\S]*Window seat/);
  });
});

describe('flattening a form', () => {
  it('keeps the fields that have no appearance', async () => {
    const { bytes, warnings } = await flatten(formPdf(), { formsOnly: true });
    expect(Object.keys(await valuesIn(bytes))).toEqual(['notes', 'code', 'quay', 'days']);
    expect(warnings).toMatchObject([{ code: 'ANNOTATION_KEPT', count: 4, loss: false }]);
  });

  it('burns in the value, and not an appearance that the form calls outdated', async () => {
    expect(await textIn((await flatten(formPdf('/NeedAppearances true'))).bytes)).toContain('Old');
  });
});
