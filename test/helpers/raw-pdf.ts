// Small PDFs, spelt out object by object. `@name` refers to the object of that name.

/** Stands for `@` in a stream's data, where compression may put one before any letters. */
const AT = '\uE000';

export const stream = (entries, data) =>
  `<<${entries} /Length ${data.length}>>\nstream\n${data.replaceAll('@', AT)}\nendstream`;

/** An appearance that fills its box with one colour. */
export const swatch = (rgb, entries = '/BBox [0 0 10 10]') =>
  stream(`/Subtype/Form ${entries}`, `${rgb} rg 0 0 10 10 re f`);

/** `pages` and `catalog` hold further entries. The pages, named `page1` and so on, inherit their size and a font. */
export function rawPdf({ pages = [''], catalog = '', objects = {} }) {
  const kids = pages.map((entries, index) => [`page${index + 1}`, `<</Type/Page /Parent @pages ${entries}>>`]);
  const tree = `/Kids [${kids.map(([name]) => `@${name}`).join(' ')}] /Count ${kids.length}`;
  const all = Object.entries({
    catalog: `<</Type/Catalog /Pages @pages ${catalog}>>`,
    pages: `<</Type/Pages ${tree} /MediaBox [0 0 300 200] /Resources <</Font <</F @font>>>>>>`,
    font: '<</Type/Font /Subtype/Type1 /BaseFont/Helvetica>>',
    ...Object.fromEntries(kids),
    ...objects,
  });
  const reference = (_, name) => `${all.findIndex(([known]) => known === name) + 1} 0 R`;
  let file = '%PDF-1.7\n';
  let table = `xref\n0 ${all.length + 1}\n0000000000 65535 f \n`;
  for (const [index, [, body]] of all.entries()) {
    table += `${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${index + 1} 0 obj\n${body.replace(/@(\w+)/g, reference).replaceAll(AT, '@')}\nendobj\n`;
  }
  const trailer = `trailer\n<</Size ${all.length + 1} /Root 1 0 R>>\nstartxref\n${file.length}\n%%EOF\n`;
  return new Uint8Array(Buffer.from(file + table + trailer, 'latin1'));
}

const widget = (rectangle, entries) => `<</Type/Annot /Subtype/Widget /F 4 /P @page1 /Rect [${rectangle}] ${entries}>>`;
const framed = '/MK <</BC [0] /BG [0.9 0.9 1]>>';

/** One field of each kind. */
export function formPdf(formEntries = '') {
  const widgets = {
    name: widget('10 170 150 190', `/Parent @holder /T (name) /TU (Full name) /V (Old) ${framed} /AP <</N @red>>`),
    notes: widget('10 100 150 160', `/FT/Tx /T (notes) /Ff 4096 ${framed}`),
    code: widget('160 170 290 190', `/FT/Tx /T (code) /Ff 16777216 /MaxLen 6 ${framed}`),
    paid: widget('160 140 175 155', '/FT/Btn /T (paid) /V/Off /AS/Off /AP <</N <</Ja @green>>>>'),
    single: widget('190 140 205 155', '/Parent @fare /AS/Off /AP <</N <</Single @green /Off @red>>>>'),
    reduced: widget('210 140 225 155', '/Parent @fare /AS/Off /AP <</N <</Erm#E4#DFigt @green /Off @red>>>>'),
    quay: widget('160 100 290 120', `/FT/Ch /T (quay) /Ff 131072 /Q 2 /Opt [[(N) (North Quay)] (Saltmarsh)] ${framed}`),
    days: widget('10 30 150 90', `/FT/Ch /T (days) /Ff 2097152 /Opt [(Mon) (Tue) (Wed)] ${framed}`),
  };
  const roots = '@holder @notes @code @paid @fare @quay @days';
  return rawPdf({
    pages: [`/Annots [@${Object.keys(widgets).join(' @')}]`],
    catalog: `/AcroForm <</Fields [${roots}] /DA (/F 0 Tf 0 g) /DR <</Font <</F @font>>>> ${formEntries}>>`,
    objects: {
      ...widgets,
      holder: '<</FT/Tx /T (holder) /Kids [@name]>>',
      fare: '<</FT/Btn /T (fare) /Ff 49152 /Kids [@single @reduced]>>',
      red: swatch('1 0 0'),
      green: swatch('0 0.6 0'),
    },
  });
}
