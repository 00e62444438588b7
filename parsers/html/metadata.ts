import type { Metadata } from '../../src/model/document.js';
import { attribute, collapsedText, type Element } from './tree.js';

const ISO_DATE = /^\d{4}-\d\d-\d\d(T[\d:.]+(Z|[+-]\d\d:?\d\d)?)?$/;

/** The content of each `meta` element, by its name in lower case. */
export function metaValues(head: Element[]): Map<string, string> {
  const values = new Map<string, string>();
  for (const element of head) {
    const name = attribute(element, 'name') ?? attribute(element, 'property') ?? attribute(element, 'http-equiv');
    const content = attribute(element, 'content')?.trim();
    if (name && content && !values.has(name.toLowerCase())) values.set(name.toLowerCase(), content);
  }
  return values;
}

export function readMetadata(root: Element, head: Element[]): Metadata {
  const values = metaValues(head);
  function first(...names: string[]): string | undefined {
    return names.map((name) => values.get(name)).find(Boolean);
  }
  function date(...names: string[]): string | undefined {
    return names.map((name) => values.get(name)).find((value) => ISO_DATE.test(value ?? ''));
  }
  const title = head.find((element) => element.tagName === 'title');
  const keywords = first('keywords')?.split(',');
  const metadata: Metadata = {
    title: (title && collapsedText(title)) || first('og:title', 'dc.title', 'dcterms.title'),
    author: first('author', 'dc.creator', 'dcterms.creator'),
    subject: first('subject', 'dc.subject', 'dcterms.subject'),
    description: first('description', 'og:description', 'dc.description'),
    keywords: keywords?.map((keyword) => keyword.trim()).filter(Boolean),
    language: attribute(root, 'lang')?.trim() || attribute(root, 'xml:lang') || first('content-language'),
    created: date('dcterms.created', 'created', 'article:published_time', 'dcterms.date', 'dc.date', 'date'),
    modified: date('dcterms.modified', 'modified', 'article:modified_time', 'changed'),
  };
  return Object.fromEntries(Object.entries(metadata).filter(([, value]) => value?.length));
}
