// A zipped or flat OpenDocument file, or an object embedded in one.
import { posix } from 'node:path';
import { asBuffer, hasSignature } from '../../codecs/bytes.js';
import { child, descendants, type XmlElement } from '../../codecs/xml/element.js';
import { type Consumer, outlineXml, readXml, streamOutline } from '../../codecs/xml/read.js';
import { type MemberStream, ZipArchive } from '../../codecs/zip/read.js';
import { percentDecoded, readScheme } from '../../contract/addresses.js';
import { malformed, ParseError } from '../../contract/errors.js';
import type { HostContext, Source } from '../../contract/format.js';
import type { WarningPlace } from '../../contract/warnings.js';
import type { Asset, Image } from '../../model/document.js';
import { makeAsset, storeAsset } from '../../pictures/assets.js';
import { type Completer, StyleSheet } from './styles.js';

/** What `draw:object` holds. */
export interface EmbeddedObject {
  file: OpenDocumentFile;
  /** What lies in its body, such as `office:chart`, or else the root of a formula's MathML. */
  content: XmlElement;
}

/** What a file shares with the objects in it. */
interface Container {
  context: HostContext;
  zip: ZipArchive | undefined;
  assets: Record<string, Asset>;
  /** By the member's name, or the element that holds the data. */
  assetIds: Map<string | XmlElement, string | undefined>;
  /** For the styles that lie beside the body, or in an object in it. */
  complete?: Completer;
}

/** Most of these are never used, so each is read when it is asked for. */
const DEFERRED = [
  'style:style',
  'style:default-style',
  'text:list-style',
  'text:outline-style',
  'style:master-page',
  'style:page-layout',
];

export class OpenDocumentFile {
  readonly context: HostContext;
  /** The pictures that were asked for, also those of embedded objects. */
  readonly assets: Record<string, Asset>;
  readonly #common = new StyleSheet();
  /** As the body sees them. They are complete once it has been read. */
  readonly styles: StyleSheet = new StyleSheet(this.#common);
  /** As the content of master pages sees them. It also has the master pages and page layouts. */
  readonly masterStyles: StyleSheet;
  readonly #container: Container;
  readonly #folder: string;
  readonly #flat: Uint8Array | undefined;
  readonly #parts = new Map<string, XmlElement | undefined>();
  readonly #objects = new Map<string, EmbeddedObject | undefined>();
  #settings: Map<string | undefined, string> | undefined;

  /** Without a `folder`, the whole document is one element. */
  private constructor(container: Container, folder: string | undefined, flat?: Uint8Array) {
    this.#container = container;
    this.context = container.context;
    this.assets = container.assets;
    this.#folder = folder ?? '';
    this.#flat = flat;
    this.masterStyles = folder === undefined ? this.styles : new StyleSheet(this.#common);
    if (folder !== undefined) this.#readStyles();
  }

  static open({ bytes }: Source, context: HostContext): OpenDocumentFile {
    const zip = hasSignature(bytes, 'PK') ? new ZipArchive(bytes, context.limits) : undefined;
    const container = { context, zip, assets: {}, assetIds: new Map() };
    if (!zip) return new OpenDocumentFile(container, undefined, bytes);
    // Styles that can be read show that nothing is encrypted, which spares reading the manifest.
    if (!zip.size('styles.xml')) refuseEncrypted(zip);
    try {
      return new OpenDocumentFile(container, '');
    } catch (error) {
      refuseEncrypted(zip);
      throw error;
    }
  }

  /**
   * Gives what lies in `office:body`, which must be one of the `expected` elements, such as `office:text`. `consume`
   * sees each element as it ends, and can keep it out of the tree. `bytes` stand in for the file's content.
   */
  async readBody(expected: string[], consume?: Consumer, bytes: Uint8Array = this.readContent()): Promise<XmlElement> {
    const part = this.#flat ? 'The document' : 'content.xml';
    const { root, complete } = await streamOutline(bytes, part, this.context, consume, DEFERRED);
    this.#container.complete = complete;
    for (const element of root.children) this.#addPart(element);
    const body = child(root, 'office:body')?.children.find(({ name }) => expected.includes(name));
    if (!body) throw malformed(`its body holds no ${expected[0]}`);
    return body;
  }

  /** The XML that holds the body. */
  readContent(): Uint8Array {
    const bytes = this.#flat ?? this.#container.zip?.read('content.xml');
    if (!bytes) throw malformed('content.xml is missing, so it holds no text. It may be a template of styles alone');
    return bytes;
  }

  /** As `readContent`, with what it claims to unpack to. Gives nothing unless it is packed and has more than `leastBytes`. */
  streamContent(leastBytes: number, pieceBytes: number): (MemberStream & { size: number }) | undefined {
    const { zip } = this.#container;
    const size = zip?.size('content.xml') ?? 0;
    const stream = size > leastBytes ? zip?.stream('content.xml', pieceBytes) : undefined;
    return stream && { ...stream, size };
  }

  /** `office:meta` or `office:settings`. A flat file has them once its body has been read. */
  part(name: 'meta' | 'settings'): XmlElement | undefined {
    const key = `office:${name}`;
    if (!this.#parts.has(key) && !this.#flat) this.#parts.set(key, child(this.#readLesserXml(`${name}.xml`), key));
    return this.#parts.get(key);
  }

  /** One of the program's own settings for the document, such as `TabsRelativeToIndent`. */
  setting(name: string): string | undefined {
    this.#settings ??= new Map(
      descendants(this.part('settings'), 'config:config-item').map(({ attributes, text }) => [
        attributes['config:name'],
        text,
      ]),
    );
    return this.#settings.get(name);
  }

  /** The bytes of an element that links to a member by `xlink:href`, or holds `office:binary-data`. */
  data(element: XmlElement): Uint8Array | undefined {
    const inline = child(element, 'office:binary-data');
    if (inline) return Buffer.from(inline.text, 'base64');
    const member = this.#findMember(element);
    return member === undefined ? undefined : this.#readLesser(member);
  }

  /**
   * For `draw:image`, `draw:fill-image` and the like. It is empty where picture data is skipped, and after a warning
   * where that is missing.
   */
  picture(element: XmlElement, place?: WarningPlace): Pick<Image, 'asset' | 'src'> {
    const { 'xlink:href': address = '', 'draw:mime-type': mediaType } = element.attributes;
    const member = this.#findMember(element);
    const isInline = child(element, 'office:binary-data') !== undefined;
    if (!isInline && address && member === undefined) return { src: fromPackage(address) };
    if (!this.context.images) return {};
    const { assetIds, assets } = this.#container;
    const key = isInline ? element : (member ?? '');
    let asset = assetIds.get(key);
    if (asset === undefined) {
      const bytes = this.data(element);
      asset = bytes?.length ? storeAsset(assets, makeAsset(bytes, mediaType)) : undefined;
      assetIds.set(key, asset);
    }
    if (asset !== undefined) return { asset };
    this.context.warn('IMAGE_MISSING', 'The data of a picture is missing from the file.', place);
    return {};
  }

  /** For `draw:object`. Gives nothing for one that is missing, damaged or in another file. */
  object(element: XmlElement): EmbeddedObject | undefined {
    const inline = element.children.find(({ name }) => /^(office:document|(\w+:)?math)$/.test(name));
    if (inline) return new OpenDocumentFile(this.#container, undefined).#takeRoot(inline);
    const folder = this.#findMember(element);
    if (folder === undefined) return undefined;
    if (!this.#objects.has(folder)) this.#objects.set(folder, this.#readObject(folder));
    return this.#objects.get(folder);
  }

  #readObject(folder: string): EmbeddedObject | undefined {
    if (folder === this.#folder) return undefined;
    const file = new OpenDocumentFile(this.#container, folder);
    const root = file.#readLesserXml('content.xml');
    return root && file.#takeRoot(root);
  }

  #takeRoot(root: XmlElement): EmbeddedObject {
    for (const element of root.children) this.#addPart(element);
    return { file: this, content: child(root, 'office:body')?.children[0] ?? root };
  }

  #addPart(element: XmlElement): void {
    const { name } = element;
    const { complete } = this.#container;
    if (name === 'office:styles') this.#common.add(element, complete);
    else if (name === 'office:automatic-styles' || name === 'office:master-styles') this.styles.add(element, complete);
    else if (name === 'office:font-face-decls')
      (this.masterStyles === this.styles ? this.#common : this.styles).add(element);
    else this.#parts.set(name, element);
  }

  #readStyles(): void {
    const name = posix.join(this.#folder, 'styles.xml');
    const bytes = this.#container.zip?.read(name);
    if (!bytes?.length) return;
    const { root, complete } = outlineXml(bytes, name, this.context.limits, DEFERRED);
    for (const element of root.children) {
      const isCommon = element.name === 'office:styles' || element.name === 'office:font-face-decls';
      (isCommon ? this.#common : this.masterStyles).add(element, complete);
    }
  }

  /** Gives nothing for an address outside the package (part 2, section 3.7). */
  #findMember({ attributes: { 'xlink:href': address } }: XmlElement): string | undefined {
    const { zip } = this.#container;
    if (!zip || !address || readScheme(address) !== undefined || address.startsWith('/')) return undefined;
    const name = posix.join(this.#folder, address.replace(/^#/, '')).replace(/\/$/, '');
    if (name.startsWith('../')) return undefined;
    return zip.has(name) || zip.has(`${name}/content.xml`) ? name : percentDecoded(name);
  }

  #readLesser(member: string): Uint8Array | undefined {
    return this.#despiteDamage(member, () => this.#container.zip?.read(member));
  }

  #readLesserXml(name: string): XmlElement | undefined {
    const member = posix.join(this.#folder, name);
    const bytes = this.#readLesser(member);
    return bytes?.length ? this.#despiteDamage(member, () => readXml(bytes, member, this.context.limits)) : undefined;
  }

  #despiteDamage<T>(member: string, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      this.context.warn('PART_DAMAGED', `The part ${member} is damaged. Save or download the file again.`);
      return undefined;
    }
  }
}

/** A relative address starts inside the package, as if that were a folder. */
export function fromPackage(address: string): string {
  return address.startsWith('../') ? address.slice('../'.length) : address;
}

function refuseEncrypted(zip: ZipArchive): void {
  const manifest = zip.read('META-INF/manifest.xml');
  if (!manifest || !asBuffer(manifest).includes(':encryption-data')) return;
  throw new ParseError('ENCRYPTED', 'The file is encrypted. Open it in LibreOffice and save it without a password.');
}
