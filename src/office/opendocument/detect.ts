// Tells the kinds of OpenDocument file apart. It is loaded at start, so it reads no XML.
import type { Detection, Members } from '../../contract/detection.js';

/** By the word that follows `opendocument.` in the media type. */
const KIND_IN_MEDIA_TYPE = /application\/(?:x-)?vnd\.(?:oasis\.opendocument\.([a-z]+)|(sun)\.xml)/;
const ROOT_ENTRY = /<[^<>]*full-path=["']\/["'][^<>]*>/;
const BODY = /<\w+:body\s*>\s*<\w+:([a-z]+)/;
const FLAT_ROOT = /^\s*(?:<\?[^>]*>\s*|<!--(?:(?!-->)[\s\S])*-->\s*|<!DOCTYPE[^>]*>\s*)*<(?:\w+:)?document\s([^>]*)/;
const OFFICE_NAMESPACE = 'urn:oasis:names:tc:opendocument:xmlns:office:1.0';
/** A template may hold nothing but styles. */
const MAIN_MEMBERS = ['content.xml', 'styles.xml', 'encrypted-package'];

const UNREAD_KINDS = new Map<string | undefined, [name: string, remedy: string]>([
  ['graphics', ['an OpenDocument drawing (ODG)', 'Export it as PDF or SVG.']],
  ['base', ['an OpenDocument database (ODB)', 'Copy its tables into a spreadsheet.']],
  ['database', ['an OpenDocument database (ODB)', 'Copy its tables into a spreadsheet.']],
  ['formula', ['an OpenDocument formula (ODF)', 'Insert it into a text document.']],
  ['chart', ['an OpenDocument chart (ODC)', 'Insert it into a text document.']],
  ['sun', ['an OpenOffice.org 1 file (SXW, SXC or SXI)', 'Save it as ODT, ODS or ODP.']],
]);

/** `kinds` are words of the media type: `text`, `spreadsheet`, `presentation` or `graphics`. */
export function detectOpenDocument(...kinds: string[]): Detection {
  return {
    isInArchive: (members) => kinds.includes(findKindInArchive(members) ?? ''),
    likeness: (start) => (kinds.includes(findFlatKind(start) ?? '') ? 'certain' : undefined),
    // A flat file is text, under the name of a binary format.
    disguises: ['odt', 'ods', 'odp', 'html'],
  };
}

/** What to call a kind that is not read, and the way out. */
export function describeUnreadKind(kind: string | undefined): [name: string, remedy: string] {
  return UNREAD_KINDS.get(kind) ?? ['an OpenDocument file of an unknown kind', 'Save it as ODT, ODS or ODP.'];
}

/** Tools that pack a folder again tend to drop the `mimetype` member. */
export function findKindInArchive(members: Members): string | undefined {
  if (!MAIN_MEMBERS.some((name) => members.has(name))) return undefined;
  const read = (name: string): string => new TextDecoder().decode(members.read(name));
  return (
    findKindInMediaType(read('mimetype')) ??
    findKindInMediaType(ROOT_ENTRY.exec(read('META-INF/manifest.xml'))?.[0]) ??
    findKindOfBody(read('content.xml'))
  );
}

/** A flat file that does not say what it is, is tried as text. */
export function findFlatKind(start: string): string | undefined {
  const attributes = FLAT_ROOT.exec(start)?.[1];
  if (!attributes?.includes(OFFICE_NAMESPACE)) return undefined;
  return findKindInMediaType(attributes) ?? findKindOfBody(start) ?? 'text';
}

function findKindInMediaType(text: string | undefined): string | undefined {
  const match = KIND_IN_MEDIA_TYPE.exec(text ?? '');
  return match?.[1] ?? match?.[2];
}

function findKindOfBody(xml: string): string | undefined {
  const name = xml.includes(OFFICE_NAMESPACE) ? BODY.exec(xml)?.[1] : undefined;
  return name === 'drawing' ? 'graphics' : name;
}
