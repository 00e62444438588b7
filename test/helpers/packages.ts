// Office files put together from the few XML elements that a test needs.
import { strToU8, zipSync } from 'fflate';
import { convert } from 'refolio';
import { declareNamespaces } from '../../src/codecs/xml/namespaces.js';

const PREFIXES = 'w p a c dgm pic wp m r mc w14 wps wpg a14 p188 v o w10 cp dc'.split(' ');
const TYPES = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

export const part = (root, content, attributes = '') =>
  `<${root}${declareNamespaces(...PREFIXES)} ${attributes}>${content}</${root}>`;

/** Each relationship is `[id, type, target]`. A target with a scheme is external. */
export function relationships(list) {
  const each = list.map(([id, type, target]) => {
    const mode = /^\w+:/.test(target) ? ' TargetMode="External"' : '';
    return `<Relationship Id="${id}" Type="${TYPES}/${type}" Target="${target}"${mode}/>`;
  });
  const namespace = 'http://schemas.openxmlformats.org/package/2006/relationships';
  return `<Relationships xmlns="${namespace}">${each.join('')}</Relationships>`;
}

export function zip(files) {
  const entries = Object.entries(files).map(([name, data]) => [name, typeof data === 'string' ? strToU8(data) : data]);
  return zipSync(Object.fromEntries(entries));
}

export async function markdownOf(file, parse = {}) {
  return (await convert(file, { to: 'md', parse })).text().trimEnd();
}

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

const points = (values) => values.map((value, index) => `<c:pt idx="${index}"><c:v>${value}</c:v></c:pt>`).join('');

/** A chart of riders by month, whose `series` are `[name, values]`. */
export function chartPart(series, { kind = 'barChart', settings = '', format = 'General' } = {}) {
  const each = series.map(
    ([name, values]) => `<c:ser><c:tx><c:v>${name}</c:v></c:tx>
      <c:cat><c:strRef><c:strCache>${points(['May', 'June'])}</c:strCache></c:strRef></c:cat>
      <c:val><c:numRef><c:numCache><c:formatCode>${format}</c:formatCode>${points(values)}</c:numCache></c:numRef></c:val>
    </c:ser>`,
  );
  const title = '<c:title><c:tx><c:rich><a:p><a:r><a:t>Riders</a:t></a:r></a:p></c:rich></c:tx></c:title>';
  const plot = `<c:plotArea><c:${kind}>${settings}${each.join('')}</c:${kind}></c:plotArea>`;
  return part('c:chartSpace', `<c:chart>${title}${plot}</c:chart>`);
}

const point = (id, text) => `<dgm:pt modelId="${id}"><dgm:t><a:p><a:r><a:t>${text}</a:t></a:r></a:p></dgm:t></dgm:pt>`;
const connection = (from, to, order) => `<dgm:cxn srcId="${from}" destId="${to}" srcOrd="${order}"/>`;

/** Plan, with Survey under it, and then Build. The file lists them in another order. */
export const DIAGRAM = part(
  'dgm:dataModel',
  `<dgm:ptLst><dgm:pt modelId="0" type="doc"/>${point(2, 'Build')}${point(3, 'Survey')}${point(1, 'Plan')}</dgm:ptLst>
   <dgm:cxnLst>${connection(0, 2, 1)}${connection(0, 1, 0)}${connection(1, 3, 0)}</dgm:cxnLst>`,
);

export const THEME = part(
  'a:theme',
  `<a:themeElements>
    <a:clrScheme>
      <a:dk1><a:srgbClr val="102030"/></a:dk1><a:lt1><a:srgbClr val="FFFFFF"/></a:lt1>
      <a:accent1><a:srgbClr val="2060A0"/></a:accent1><a:hlink><a:srgbClr val="0000EE"/></a:hlink>
    </a:clrScheme>
    <a:fontScheme>
      <a:majorFont><a:latin typeface="Georgia"/></a:majorFont><a:minorFont><a:latin typeface="Verdana"/></a:minorFont>
    </a:fontScheme>
  </a:themeElements>`,
);
