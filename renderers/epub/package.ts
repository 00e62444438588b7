// The package document, and the archive around it.
import { attributeXml, XML_DECLARATION } from '../../src/codecs/xml/write.js';
import { writeZip } from '../../src/codecs/zip/write.js';

export interface BookFile {
  /** From the package's folder. */
  name: string;
  mediaType: string;
  content: string | Uint8Array;
  properties?: string;
}

export interface Description {
  identifier: string;
  title: string;
  language: string;
}

export interface Book {
  /** The children of the package's `metadata`. */
  metadata: string;
  language: string;
  isRightToLeft: boolean;
  /** In the order of reading. */
  spine: BookFile[];
  others: BookFile[];
  ncx: BookFile;
}

const FOLDER = 'EPUB';
const PACKAGE = `${FOLDER}/package.opf`;
const CONTAINER = `${XML_DECLARATION}<container xmlns="urn:oasis:names:tc:opendocument:xmlns:container" version="1.0">
<rootfiles><rootfile full-path="${PACKAGE}" media-type="application/oebps-package+xml"/></rootfiles>
</container>
`;
const PACKED_ALREADY = /^(image\/|font\/woff)/;

export function packBook(book: Book): Promise<Uint8Array> {
  const files = [...book.spine, ...book.others, book.ncx];
  return writeZip([
    // It must come first and unpacked, so that the first bytes of the file say what that is.
    { name: 'mimetype', content: 'application/epub+zip', stored: true },
    { name: 'META-INF/container.xml', content: CONTAINER },
    { name: PACKAGE, content: writePackage(book, files) },
    ...files.map(({ name, content, mediaType }) => ({
      name: `${FOLDER}/${name}`,
      content,
      stored: PACKED_ALREADY.test(mediaType),
    })),
  ]);
}

/** The `cover` in the metadata and the guide are for readers of EPUB 2. */
function writePackage({ metadata, language, isRightToLeft, spine, ncx }: Book, files: BookFile[]): string {
  const cover = files.find(({ properties }) => properties === 'cover-image');
  const coverMeta = cover ? `<meta name="cover" content="${nameItem(cover)}"/>\n` : '';
  const guide = cover ? `<guide><reference type="cover" title="Cover" href="${spine[0].name}"/></guide>\n` : '';
  const direction = isRightToLeft ? ' page-progression-direction="rtl"' : '';
  return `${XML_DECLARATION}<package xmlns="http://www.idpf.org/2007/opf" version="3.0" unique-identifier="identifier" xml:lang="${language}">
<metadata xmlns:dc="http://purl.org/dc/elements/1.1/">
${metadata}${coverMeta}</metadata>
<manifest>
${files.map(writeItem).join('')}</manifest>
<spine toc="${nameItem(ncx)}"${direction}>
${spine.map((file) => `<itemref idref="${nameItem(file)}"/>\n`).join('')}</spine>
${guide}</package>
`;
}

function writeItem(file: BookFile): string {
  const { name, mediaType, properties } = file;
  return `<item id="${nameItem(file)}" href="${name}" media-type="${mediaType}"${attributeXml('properties', properties)}/>\n`;
}

function nameItem({ name }: BookFile): string {
  return name.replace(/[/.]/g, '-');
}
