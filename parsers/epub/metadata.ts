// Dublin Core, with what EPUB 2 says of an element in attributes and EPUB 3 in elements that refine it.
import { decodeHTMLStrict } from 'entities/decode';
import { child, descendants, type XmlElement } from '../../src/codecs/xml/element.js';
import type { Metadata } from '../../src/model/document.js';
import { isLanguageTag } from '../../src/model/languages.js';
import { getOrCreate } from '../../src/model/maps.js';
import { compact } from '../../src/model/nodes.js';
import { collapseText, findAttribute } from './xml.js';

/** Calibre writes the year 101 for a date that it does not know. */
const ISO_DATE = /^[12]\d{3}(-\d\d(-\d\d(T[\d:.]+(Z|[+-]\d\d:?\d\d)?)?)?)?$/;
/** What LibreOffice, Calibre and Sigil write where the author gave nothing. */
const NOT_STATED = /^(Unknown( Title| Author)?|\[(No data|(Main t|T)itle here)\])?$/;
/** A description is often HTML, as a shop shows it. */
const BLOCK_TAG = /<\/?(?:p|div|br|li|ul|ol|h[1-6]|blockquote)(?:[\s/][^<>]*)?>/gi;
const INLINE_TAG = /<\/?(?:a|b|i|u|em|strong|span|font|sup|sub|cite)(?:\s[^<>]*)?>/gi;

export function readMetadata(root: XmlElement): Metadata {
  const fields = new Fields(root);
  const titles = fields.list('title');
  const title = titles.find((element) => fields.refine(element, 'title-type') === 'main') ?? titles[0];
  const creators = fields.list('creator');
  const authors = creators.filter((element) => (fields.refine(element, 'role') ?? 'aut') === 'aut');
  const credited = authors.length > 0 ? authors : creators;
  const subjects = fields.list('subject').map(collapseText);
  const isModification = (element: XmlElement): boolean => findAttribute(element, 'event') === 'modification';
  const dates = fields.list('date');
  const custom = compact({
    subtitle: joinTexts(titles.filter((element) => fields.refine(element, 'title-type') === 'subtitle')),
    contributors: joinTexts([...creators.filter((one) => !credited.includes(one)), ...fields.list('contributor')]),
    publisher: joinTexts(fields.list('publisher')),
    series: fields.findMeta('belongs-to-collection') ?? fields.findMeta('calibre:series'),
    rights: joinTexts(fields.list('rights')),
    identifier: listIdentifiers(root)[0],
  });
  const metadata = compact<Metadata>({
    title: collapseText(title) || undefined,
    author: joinTexts(credited),
    description: withoutMarkup(collapseText(fields.list('description')[0])) || undefined,
    keywords: subjects.length > 0 ? subjects : undefined,
    language: fields
      .list('language')
      .map((element) => collapseText(element).replaceAll('_', '-'))
      .find(isLanguageTag),
    created: findDate(dates.filter((date) => !isModification(date)).map(collapseText)),
    modified: findDate([fields.findMeta('dcterms:modified') ?? '', ...dates.filter(isModification).map(collapseText)]),
    custom: custom as Metadata['custom'],
  });
  return metadata ?? {};
}

/** The one that the package calls unique comes first. */
export function listIdentifiers(root: XmlElement): string[] {
  const all = descendants(child(root, 'metadata'), 'identifier');
  const unique = all.filter(({ attributes }) => attributes.id === root.attributes['unique-identifier']);
  return [...new Set([...unique, ...all])].map(collapseText).filter(Boolean);
}

class Fields {
  readonly #metadata: XmlElement | undefined;
  /** By the address of the element that they refine, which is empty for the book. */
  readonly #meta = new Map<string, XmlElement[]>();

  constructor(root: XmlElement) {
    this.#metadata = child(root, 'metadata');
    for (const meta of descendants(this.#metadata, 'meta'))
      getOrCreate(this.#meta, meta.attributes.refines ?? '', () => []).push(meta);
  }

  list(name: string): XmlElement[] {
    return descendants(this.#metadata, name).filter((element) => !NOT_STATED.test(collapseText(element)));
  }

  refine(element: XmlElement, property: string): string | undefined {
    return findAttribute(element, property) ?? this.findMeta(property, `#${element.attributes.id}`);
  }

  findMeta(name: string, refined = ''): string | undefined {
    const meta = this.#meta.get(refined)?.find(({ attributes }) => (attributes.property ?? attributes.name) === name);
    return meta?.attributes.content || collapseText(meta) || undefined;
  }
}

function joinTexts(elements: XmlElement[]): string | undefined {
  return [...new Set(elements.map(collapseText))].join(', ') || undefined;
}

function findDate(texts: string[]): string | undefined {
  return texts.find((text) => ISO_DATE.test(text));
}

function withoutMarkup(text: string): string {
  const plain = text.replace(BLOCK_TAG, ' ').replace(INLINE_TAG, '');
  return plain === text ? text : decodeHTMLStrict(plain).replace(/\s+/g, ' ').trim();
}
