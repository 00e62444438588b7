// A file says who wrote it twice: in the information dictionary and in XMP. PDF/A wants the two to agree.

import { escapeXml } from '../../codecs/xml/write.js';
import type { Metadata } from '../../model/document.js';
import { optionalText, type PdfDictionary, PdfStream, PdfText } from '../objects.js';
import type { Conformance } from './options.js';

const PRODUCER = 'refolio';
const STANDARD_KEYS = /^(title|author|subject|keywords|creator|producer|creationdate|moddate|trapped)$/i;
const CUSTOM_KEY = /^[ -~]{1,127}$/;
const ISO_DATE = /^\d{4}(-\d\d(-\d\d)?)?([T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)?)?$/;
/** What XML cannot hold, or changes on reading. */
const CONTROLS = /[\p{Cc}\p{Cs}\ufffe\uffff]+/gu;

const NAMESPACES = {
  dc: 'http://purl.org/dc/elements/1.1/',
  pdf: 'http://ns.adobe.com/pdf/1.3/',
  xmp: 'http://ns.adobe.com/xap/1.0/',
};
const CLAIMS: Record<Conformance, { namespace: string; properties: string }> = {
  'pdf/a-2b': {
    namespace: 'xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/"',
    properties: '<pdfaid:part>2</pdfaid:part><pdfaid:conformance>B</pdfaid:conformance>',
  },
  'pdf/ua-1': {
    namespace: 'xmlns:pdfuaid="http://www.aiim.org/pdfua/ns/id/"',
    properties: '<pdfuaid:part>1</pdfuaid:part>',
  },
};

type Facts = Record<'title' | 'author' | 'subject' | 'keywords' | 'created' | 'modified', string | undefined>;

function collectFacts(metadata: Metadata): Facts {
  return {
    title: oneLine(metadata.title),
    author: oneLine(metadata.author),
    subject: oneLine(metadata.subject ?? metadata.description),
    keywords: oneLine(metadata.keywords?.join(', ')),
    created: utcDate(metadata.created),
    modified: utcDate(metadata.modified),
  };
}

function oneLine(text: string | undefined): string | undefined {
  return text?.replace(CONTROLS, ' ').trim();
}

/** A time without a zone counts as UTC, so that the machine's own zone never shows in the file. */
function utcDate(date: string | undefined): string | undefined {
  const match = ISO_DATE.exec(date ?? '');
  if (!match) return undefined;
  const lacksZone = match[3] !== undefined && match[6] === undefined;
  const time = new Date(match[0].replace(' ', 'T') + (lacksZone ? 'Z' : ''));
  return Number.isNaN(time.getTime()) ? undefined : `${time.toISOString().slice(0, 19)}Z`;
}

function pdfDate(date: string | undefined): PdfText | undefined {
  return optionalText(date && `D:${date.replace(/[-:T]/g, '')}`);
}

export function buildInfoDictionary(metadata: Metadata): PdfDictionary {
  const facts = collectFacts(metadata);
  const custom = Object.entries(metadata.custom ?? {})
    .filter(([key, value]) => typeof value !== 'object' && CUSTOM_KEY.test(key) && !STANDARD_KEYS.test(key))
    .map(([key, value]) => [key, new PdfText(String(value))]);
  return {
    Title: optionalText(facts.title),
    Author: optionalText(facts.author),
    Subject: optionalText(facts.subject),
    Keywords: optionalText(facts.keywords),
    CreationDate: pdfDate(facts.created),
    ModDate: pdfDate(facts.modified),
    Producer: new PdfText(PRODUCER),
    ...Object.fromEntries(custom),
  };
}

/** It stays uncompressed, for programs that search files for XMP without reading PDF. */
export function writeXmp(metadata: Metadata, conformance: Conformance | undefined): PdfStream {
  const facts = collectFacts(metadata);
  const claim = conformance && CLAIMS[conformance];
  const namespaces = Object.entries(NAMESPACES).map(([prefix, uri]) => `xmlns:${prefix}="${uri}"`);
  if (claim) namespaces.push(claim.namespace);
  const lines = [
    '<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>',
    '<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">',
    `<rdf:Description rdf:about="" ${namespaces.join(' ')}>`,
    property('dc:format', 'application/pdf'),
    property('dc:title', facts.title, 'Alt'),
    property('dc:creator', facts.author, 'Seq'),
    property('dc:description', facts.subject, 'Alt'),
    property('dc:language', metadata.language, 'Bag'),
    property('pdf:Keywords', facts.keywords),
    property('pdf:Producer', PRODUCER),
    property('xmp:CreateDate', facts.created),
    property('xmp:ModifyDate', facts.modified),
    claim?.properties,
    '</rdf:Description></rdf:RDF></x:xmpmeta>',
    '<?xpacket end="r"?>',
  ];
  const packet = Buffer.from(lines.filter(Boolean).join('\n'));
  return new PdfStream({ Type: 'Metadata', Subtype: 'XML', Filter: null }, packet);
}

function property(name: string, value: string | undefined, container?: 'Alt' | 'Seq' | 'Bag'): string | undefined {
  if (!value) return undefined;
  if (!container) return `<${name}>${escapeXml(value)}</${name}>`;
  const item = `<rdf:li${container === 'Alt' ? ' xml:lang="x-default"' : ''}>${escapeXml(value)}</rdf:li>`;
  return `<${name}><rdf:${container}>${item}</rdf:${container}></${name}>`;
}
