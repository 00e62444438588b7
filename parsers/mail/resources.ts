// The files that an HTML body or a saved page draws on, by `cid:` or by the address that each was saved from (RFC 2557).
import { asBuffer } from '../../src/codecs/bytes.js';
import { percentDecoded } from '../../src/contract/addresses.js';
import type { PageSource, Source } from '../../src/contract/format.js';
import type { Asset } from '../../src/model/document.js';
import { getOrCreate } from '../../src/model/maps.js';
import { makeAsset } from '../../src/pictures/assets.js';
import type { FindFile } from '../../src/pictures/linked.js';

export interface Resource {
  id?: string;
  location?: string;
  name?: string;
  mediaType: string;
  read(): Uint8Array;
}

const LINK_TAG = /<a\s[^<>]*>/gi;
const REFERENCE = /(?:\b(?:src|href|background|poster)\s*=\s*|url\(\s*)(?:"([^"<>]*)"|'([^'<>]*)'|([^\s"'<>()]+))/gi;
/** What a page is made of besides pictures. The last are Word's own records of its drawings. */
const PAGE_PART = /^(image|font)\/|^text\/css$|\.(mso|emz|wmz|thmx)$/i;

export class Resources<File extends Resource> {
  readonly #byAddress = new Map<string, File>();
  /** Nothing where several have the name. */
  readonly #byName = new Map<string, File | undefined>();
  readonly #assets = new Map<File, Asset>();

  constructor(files: File[]) {
    for (const file of files.toReversed()) {
      if (file.id) this.#byAddress.set(normalise(`cid:${file.id}`), file);
      if (file.location) this.#byAddress.set(normalise(file.location), file);
      const name = nameIn(file.location ?? file.name ?? '');
      if (name) this.#byName.set(name, this.#byName.has(name) ? undefined : file);
    }
  }

  /** Programs also refer to a part by its file name alone. An address on the web means that very file. */
  findFile(address: string): File | undefined {
    const found = this.#byAddress.get(normalise(address));
    if (found || /^(https?:|data:|\/\/)/i.test(address)) return found;
    return (
      this.#byName.get(nameIn(address.replace(/^cid:([^@]*).*/is, '$1'))) ??
      this.#byAddress.get(normalise(`cid:${address}`))
    );
  }

  readonly find: FindFile = (address) => {
    const file = this.findFile(address);
    return file && this.load(file);
  };

  load(file: File): Asset {
    return getOrCreate(this.#assets, file, () => makeAsset(new Uint8Array(file.read()), file.mediaType));
  }

  /** The files that are part of the page, and so no attachments. The markup decides, since looks are not always read. */
  listUsed(page: PageSource): File[] {
    const base = page.address;
    const references = scanText(page).replace(LINK_TAG, '').replaceAll('&quot;', '"').matchAll(REFERENCE);
    const addresses = new Set(Array.from(references, ([, ...forms]) => forms.join('').trim().replaceAll('&amp;', '&')));
    const files = [...addresses].flatMap((address) => {
      return this.findFile(base && URL.canParse(address, base) ? new URL(address, base).href : address) ?? [];
    });
    return files.filter((file) => PAGE_PART.test(file.name ?? '') || PAGE_PART.test(this.load(file).mediaType));
  }
}

/** Good enough to find markup and addresses in, whatever its encoding. */
export function scanText({ text, bytes }: Source): string {
  return text ?? asBuffer(bytes).toString();
}

function normalise(address: string): string {
  if (/^cid:/i.test(address))
    return percentDecoded(address)
      .replace(/[<>\s]/g, '')
      .toLowerCase();
  const [plain] = (URL.canParse(address) ? new URL(address).href : address).split('#');
  return percentDecoded(plain);
}

function nameIn(address: string): string {
  return percentDecoded(address.slice(Math.max(address.lastIndexOf('/'), address.lastIndexOf('\\')) + 1)).toLowerCase();
}
