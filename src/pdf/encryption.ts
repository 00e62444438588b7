// The standard security handler, revision 6: AES-256 (ISO 32000-2, 7.6.4).
import { createCipheriv, createHash, randomBytes } from 'node:crypto';
import type { FileOptions, PdfPermissions } from './file/options.js';
import type { PdfDictionary } from './objects.js';
import type { Encryption } from './serialise.js';

/** AES-256 came to PDF 1.7 as this extension. */
export const AES_EXTENSION: PdfDictionary = { ADBE: { BaseVersion: '1.7', ExtensionLevel: 8 } };

const NOTHING = Buffer.alloc(0);
const ZERO_VECTOR = Buffer.alloc(16);
const LONGEST_PASSWORD = 127;
const HASHES = ['sha256', 'sha384', 'sha512'];

/** The bits, counted from 1, that each permission sets. Bit 10, for screen readers, is always set. */
const PERMISSION_BITS: Record<keyof PdfPermissions, number[]> = {
  print: [3, 12],
  modify: [4],
  copy: [5],
  annotate: [6],
  fillForms: [9],
  assemble: [11],
};

export function isEncrypted({ password, ownerPassword, permissions }: FileOptions): boolean {
  return Boolean(password || ownerPassword) || Object.values(permissions ?? {}).includes(false);
}

export function encryptionFor(options: FileOptions): Encryption {
  const key = randomBytes(32);
  const user = lock(key, passwordBytes(options.password ?? ''), NOTHING);
  // An empty owner's password would open the file for anyone.
  const owner = lock(key, options.ownerPassword ? passwordBytes(options.ownerPassword) : randomBytes(32), user.check);
  const flags = permissionFlags(options.permissions ?? {});
  return {
    dictionary: {
      Filter: 'Standard',
      V: 5,
      R: 6,
      Length: 256,
      CF: { StdCF: { CFM: 'AESV3', AuthEvent: 'DocOpen', Length: 32 } },
      StmF: 'StdCF',
      StrF: 'StdCF',
      U: user.check,
      UE: user.wrappedKey,
      O: owner.check,
      OE: owner.wrappedKey,
      P: flags,
      Perms: sealedPermissions(key, flags),
    },
    encrypt(bytes: Uint8Array): Uint8Array {
      const vector = randomBytes(16);
      const cipher = createCipheriv('aes-256-cbc', key, vector);
      return Buffer.concat([vector, cipher.update(bytes), cipher.final()]);
    },
  };
}

/** Normalised as SASLprep does, so that a password typed another way still opens the file. */
function passwordBytes(password: string): Buffer {
  const mapped = password.replace(/[\u00ad\u1806\u200b-\u200d\u2060\ufeff]|\u034f|[\ufe00-\ufe0f]/g, '');
  return Buffer.from(mapped.replace(/\p{Zs}/gu, ' ').normalize('NFKC')).subarray(0, LONGEST_PASSWORD);
}

/** Algorithms 8 and 9: what proves a password, and the file's key under that password. */
function lock(key: Buffer, password: Buffer, userCheck: Buffer): { check: Buffer; wrappedKey: Buffer } {
  const [checkSalt, keySalt] = [randomBytes(8), randomBytes(8)];
  return {
    check: Buffer.concat([harden(password, checkSalt, userCheck), checkSalt, keySalt]),
    wrappedKey: encryptBlocks(harden(password, keySalt, userCheck), ZERO_VECTOR, key),
  };
}

/** Algorithm 2.B: at least 64 rounds, each of which picks the next one's hash. */
function harden(password: Buffer, salt: Buffer, userCheck: Buffer): Buffer {
  let hash = createHash('sha256').update(password).update(salt).update(userCheck).digest();
  for (let round = 1; ; round++) {
    const piece = Buffer.concat([password, hash, userCheck]);
    const mixed = encryptBlocks(hash.subarray(0, 16), hash.subarray(16, 32), Buffer.alloc(piece.length * 64, piece));
    // 256 leaves 1 when divided by 3, so the sum of a number's bytes has the same remainder as the number.
    const choice = mixed.subarray(0, 16).reduce((sum, byte) => sum + byte, 0) % 3;
    hash = createHash(HASHES[choice]).update(mixed).digest();
    if (round >= 64 && mixed[mixed.length - 1] <= round - 32) return hash.subarray(0, 32);
  }
}

function encryptBlocks(key: Buffer, vector: Buffer, blocks: Buffer): Buffer {
  const cipher = createCipheriv(`aes-${key.length * 8}-cbc`, key, vector).setAutoPadding(false);
  return Buffer.concat([cipher.update(blocks), cipher.final()]);
}

function permissionFlags(permissions: PdfPermissions): number {
  let flags = ~0b11;
  for (const [name, bits] of Object.entries(PERMISSION_BITS)) {
    if (permissions[name as keyof PdfPermissions] !== false) continue;
    for (const bit of bits) flags &= ~(1 << (bit - 1));
  }
  return flags;
}

export function decodePermissions(flags: number): PdfPermissions {
  return Object.fromEntries(
    Object.entries(PERMISSION_BITS).map(([name, [bit]]) => [name, (flags & (1 << (bit - 1))) !== 0]),
  );
}

/** Algorithm 10: lets a reader see that the permissions were not changed. `T` says that metadata is encrypted too. */
function sealedPermissions(key: Buffer, flags: number): Buffer {
  const block = randomBytes(16).fill(0xff, 4, 8);
  block.writeInt32LE(flags, 0);
  block.write('Tadb', 8, 'latin1');
  return encryptBlocks(key, ZERO_VECTOR, block);
}
