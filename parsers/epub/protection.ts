// Tells DRM, which is refused, from the obfuscation of fonts, which the specification asks every reader to undo.
import { createHash } from 'node:crypto';
import { descendant, descendants } from '../../src/codecs/xml/element.js';
import { parseXml } from '../../src/codecs/xml/parse.js';
import type { ZipArchive } from '../../src/codecs/zip/read.js';
import { locateInBook } from '../../src/contract/chapters.js';
import { ParseError } from '../../src/contract/errors.js';
import type { Context } from '../../src/contract/format.js';
import { openXml } from './xml.js';

interface Obfuscation {
  /** How many of the first bytes are changed. */
  length: number;
  makeKey(identifiers: string[]): Buffer | undefined;
}

const ENCRYPTION = 'META-INF/encryption.xml';
const UUID = /[\da-f]{8}(-?[\da-f]{4}){3}-?[\da-f]{12}/i;

const OBFUSCATIONS = new Map<string | undefined, Obfuscation>([
  ['http://www.idpf.org/2008/embedding', { length: 1040, makeKey: hashIdentifier }],
  ['http://ns.adobe.com/pdf/enc#RC', { length: 1024, makeKey: findUuid }],
]);

/** The file that each scheme puts in a book, and what that must mention. The first that fits counts. */
const SCHEMES: [name: string, member: string, mention?: RegExp][] = [
  ['Readium LCP', 'META-INF/license.lcpl'],
  ['Readium LCP', ENCRYPTION, /readium\.org\/2014\/01\/lcp|license\.lcpl/],
  ['Apple FairPlay', 'META-INF/sinf.xml'],
  ['Apple FairPlay', ENCRYPTION, /itunes\.apple\.com/],
  ['Kobo', 'rights.xml', /kdrm/i],
  ['Barnes & Noble', 'META-INF/rights.xml', /barnesandnoble|\bbn\.com/i],
  ['Adobe', 'META-INF/rights.xml', /adept/i],
  ['Adobe', ENCRYPTION, /adept/i],
];

export class Protection {
  readonly #zip: ZipArchive;
  /** By path in lower case. */
  readonly #algorithms: Map<string, string | undefined>;

  constructor(zip: ZipArchive, algorithms: Map<string, string | undefined>) {
    this.#zip = zip;
    this.#algorithms = algorithms;
  }

  /**
   * For a file that cannot be read as what it should be. The marks of DRM alone prove nothing, as they stay in books
   * whose seller has taken it off.
   */
  refuseIfLocked(path: string): void {
    const key = path.toLowerCase();
    const isListed = this.#algorithms.has(key) && !OBFUSCATIONS.has(this.#algorithms.get(key));
    const scheme = SCHEMES.find(([, member, mention]) => this.#holds(member, mention))?.[0];
    if (!isListed && !scheme && !this.#zip.has('rights.xml')) return;
    throw new ParseError(
      'ENCRYPTED',
      `The book is locked with ${scheme ? `${scheme} ` : ''}DRM, which only its seller's apps can open. Get a copy without DRM.`,
    );
  }

  /** Undoes the obfuscation of a font in place. `identifiers` are the book's, the unique one first. */
  reveal(path: string, bytes: Uint8Array, identifiers: string[]): void {
    const obfuscation = OBFUSCATIONS.get(this.#algorithms.get(path.toLowerCase()));
    const key = obfuscation?.makeKey(identifiers);
    if (!obfuscation || !key) return;
    const end = Math.min(obfuscation.length, bytes.length);
    for (let index = 0; index < end; index++) bytes[index] ^= key[index % key.length];
  }

  #holds(member: string, mention: RegExp | undefined): boolean {
    return this.#zip.has(member) && (mention?.test(new TextDecoder().decode(this.#zip.read(member))) ?? true);
  }
}

export async function readProtection(zip: ZipArchive, context: Context): Promise<Protection> {
  const algorithms = new Map<string, string | undefined>();
  const bytes = zip.read(ENCRYPTION);
  try {
    const root = bytes && (await openXml(bytes, ENCRYPTION, parseXml, context));
    for (const data of descendants(root, 'encrypteddata')) {
      const place = locateInBook(descendant(data, 'cipherreference')?.attributes.URI ?? '');
      const method = data.children.find(({ name }) => name === 'encryptionmethod');
      if (place) algorithms.set(place.path.toLowerCase(), method?.attributes.Algorithm);
    }
  } catch (error) {
    // What it would have unlocked is reported when that is read.
    if (!(error instanceof ParseError)) throw error;
  }
  return new Protection(zip, algorithms);
}

function hashIdentifier([unique = '']: string[]): Buffer {
  return createHash('sha1')
    .update(unique.replace(/[ \t\r\n]/g, ''))
    .digest();
}

function findUuid(identifiers: string[]): Buffer | undefined {
  const uuid = UUID.exec(identifiers.join(' '))?.[0];
  return uuid === undefined ? undefined : Buffer.from(uuid.replaceAll('-', ''), 'hex');
}
