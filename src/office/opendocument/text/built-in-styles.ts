// The styles that LibreOffice supplies where a file uses them without defining them, as generated files do.
import type { XmlElement } from '../../../codecs/xml/element.js';

type Attributes = XmlElement['attributes'];

const HEADING_SIZES = [18, 16, 14, 13, 12, 12];

function element(name: string, attributes: Attributes, children: XmlElement[] = []): XmlElement {
  return { name, attributes, children, text: '', tail: '' };
}

function headline(name: string, size: number, align?: string): XmlElement {
  const spacing = { 'fo:margin-top': '12pt', 'fo:margin-bottom': '6pt', 'fo:keep-with-next': 'always' };
  const text = { 'fo:font-family': 'Liberation Sans', 'fo:font-size': `${size}pt`, 'fo:font-weight': 'bold' };
  return element(
    'style:style',
    { 'style:name': name, 'style:family': 'paragraph', 'style:parent-style-name': 'Standard' },
    [
      element('style:paragraph-properties', align ? { ...spacing, 'fo:text-align': align } : spacing),
      element('style:text-properties', text),
    ],
  );
}

export const LINK_STYLE = 'Internet_20_link';

export const BUILT_IN_STYLES: XmlElement[] = [
  headline('Title', 28, 'center'),
  ...HEADING_SIZES.map((size, index) => headline(`Heading_20_${index + 1}`, size)),
  element('style:style', { 'style:name': LINK_STYLE, 'style:family': 'text' }, [
    element('style:text-properties', { 'fo:color': '#000080', 'style:text-underline-style': 'solid' }),
  ]),
];
