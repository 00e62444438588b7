import { XML_DECLARATION } from '../../../codecs/xml/write.js';
import { writeZip, type ZipMember } from '../../../codecs/zip/write.js';
import type { Asset, Metadata } from '../../../model/document.js';
import { storeAsset } from '../../../pictures/assets.js';
import { imageExtension } from '../../../pictures/media-types.js';
import { element, VERSION } from './markup.js';
import { metaXml } from './metadata.js';

const MEDIA_TYPE = 'application/vnd.oasis.opendocument';
const MANIFEST_NAMESPACE = 'urn:oasis:names:tc:opendocument:xmlns:manifest:1.0';
const PACKED_PICTURES = new Set(['image/png', 'image/jpeg', 'image/gif']);

/** Gathers the files of an OpenDocument package, and lists them in its manifest. */
export class OpenDocumentWriter {
  readonly #mediaType: string;
  readonly #members: ZipMember[] = [];
  readonly #entries: string[] = [];
  readonly #pictures: Record<string, Asset> = {};
  /** Spares hashing a picture again each time that it is shown. */
  readonly #picturePaths = new Map<Asset, string>();
  #objectCount = 0;

  constructor(kind: 'text' | 'spreadsheet') {
    this.#mediaType = `${MEDIA_TYPE}.${kind}`;
    this.#list('/', this.#mediaType, VERSION);
  }

  /** `xml` is the root element, without the XML declaration. */
  part(path: string, xml: string): void {
    this.file({ name: path, content: XML_DECLARATION + xml }, 'text/xml');
  }

  file(member: ZipMember, mediaType: string): void {
    this.#members.push(member);
    this.#list(member.name, mediaType);
  }

  /** Lists a file that the caller packs itself. */
  announce(path: string, mediaType = 'text/xml'): void {
    this.#list(path, mediaType);
  }

  /** Stores bytes as they are, once however often they come, and gives their path. */
  picture(asset: Asset): string {
    const path = this.#picturePaths.get(asset) ?? this.#picturePath(storeAsset(this.#pictures, asset));
    this.#picturePaths.set(asset, path);
    return path;
  }

  /** Adds a document within this one, and gives the address for its `draw:object`. `parts` has each root by file name. */
  object(kind: 'formula' | 'chart', parts: Record<string, string>): string {
    const folder = `Object${++this.#objectCount}`;
    this.#list(`${folder}/`, `${MEDIA_TYPE}.${kind}`, VERSION);
    for (const [name, xml] of Object.entries(parts)) this.part(`${folder}/${name}`, xml);
    return `./${folder}`;
  }

  /** Adds the metadata and the manifest, and gives the file. */
  finish(metadata: Metadata): Promise<Uint8Array> {
    return writeZip(this.finishMembers(metadata));
  }

  /** As `finish`, for a caller that packs them itself. The first must stay first, and unpacked. */
  finishMembers(metadata: Metadata): ZipMember[] {
    this.part('meta.xml', metaXml(metadata));
    for (const [id, { bytes, mediaType }] of Object.entries(this.#pictures)) {
      const member = { name: this.#picturePath(id), content: bytes, stored: PACKED_PICTURES.has(mediaType) };
      this.file(member, pictureType(mediaType));
    }
    const attributes = { 'xmlns:manifest': MANIFEST_NAMESPACE, 'manifest:version': VERSION };
    const manifest = XML_DECLARATION + element('manifest:manifest', attributes, this.#entries.join(''));
    return [
      { name: 'mimetype', content: this.#mediaType, stored: true },
      { name: 'META-INF/manifest.xml', content: manifest },
      ...this.#members,
    ];
  }

  #picturePath(id: string): string {
    return `Pictures/${id}.${imageExtension(this.#pictures[id].mediaType)}`;
  }

  #list(path: string, mediaType: string, version?: string): void {
    const attributes = { 'manifest:full-path': path, 'manifest:version': version, 'manifest:media-type': mediaType };
    this.#entries.push(element('manifest:file-entry', attributes));
  }
}

/** Office programs know Windows' metafiles by their older types. */
export function pictureType(mediaType: string): string {
  return mediaType.replace(/\/([ew]mf)$/, '/x-$1');
}
