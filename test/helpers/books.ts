// Small EPUB files.
import { strFromU8, unzipSync, zipSync } from 'fflate';

export const BOOK_ID = 'urn:uuid:0f1e2d3c-4b5a-4978-8695-a4b3c2d1e0ff';

const MEDIA_TYPES = {
  xhtml: 'application/xhtml+xml',
  css: 'text/css',
  png: 'image/png',
  svg: 'image/svg+xml',
  ncx: 'application/x-dtbncx+xml',
  ttf: 'font/ttf',
};
const CONTAINER = `<container xmlns="urn:oasis:names:tc:opendocument:xmlns:container" version="1.0"><rootfiles>
<rootfile full-path="OPS/book.opf" media-type="application/oebps-package+xml"/></rootfiles></container>`;

export const chapter = (body, head = '') => `<?xml version="1.0" encoding="UTF-8"?>
<html xmlns="http://www.w3.org/1999/xhtml" xmlns:epub="http://www.idpf.org/2007/ops">
<head><title/>${head}</head><body>${body}</body></html>`;

/** A navigation document. Each entry is a label, an address and any entries below it. */
export function navigation(entries) {
  const list = (items) =>
    `<ol>${items.map(([label, href, inner]) => `<li><a href="${href}">${label}</a>${inner ? list(inner) : ''}</li>`).join('')}</ol>`;
  return chapter(`<nav epub:type="toc">${list(entries)}</nav>`);
}

/**
 * `files` lie in the package's folder, and are listed with their names as ids. A null one is listed but missing. The
 * spine has each chapter but the navigation document, unless it is given. `items` adds attributes in the manifest, and
 * `members` further files to the archive.
 */
export function book(files, { spine = undefined, metadata = '', items = {}, more = '', members = {} } = {}) {
  const names = Object.keys(files);
  const manifest = names.map((name) => {
    const type = MEDIA_TYPES[name.split('.').pop()] ?? 'application/octet-stream';
    const extra = items[name] ?? (name === 'nav.xhtml' ? 'properties="nav"' : '');
    return `<item id="${name}" href="${encodeURI(name)}" media-type="${type}" ${extra}/>`;
  });
  const order = spine ?? names.filter((name) => name.endsWith('.xhtml') && name !== 'nav.xhtml');
  const references = order.map((entry) => (entry.startsWith('<') ? entry : `<itemref idref="${entry}"/>`));
  const opf = `<package xmlns="http://www.idpf.org/2007/opf" version="3.0" unique-identifier="id">
<metadata xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:opf="http://www.idpf.org/2007/opf">
<dc:identifier id="id">${BOOK_ID}</dc:identifier>${metadata}</metadata>
<manifest>${manifest.join('')}</manifest><spine>${references.join('')}</spine>${more}</package>`;
  const all = {
    mimetype: 'application/epub+zip',
    'META-INF/container.xml': CONTAINER,
    'OPS/book.opf': opf,
    ...Object.fromEntries(names.map((name) => [`OPS/${name}`, files[name]])),
    ...members,
  };
  const present = Object.entries(all).filter(([, content]) => content !== null);
  return zipSync(Object.fromEntries(present.map(([name, content]) => [name, Buffer.from(content)])));
}

/** The text of each member, in the archive's order. */
export const unpackBook = (bytes) =>
  Object.fromEntries(Object.entries(unzipSync(bytes)).map(([name, content]) => [name, strFromU8(content)]));
