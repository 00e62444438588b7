// Seeded damage to bytes, to markup, and to the members of a zip file.
import { unzipSync, zipSync } from 'fflate';

/** Values at which sizes, counts and offsets go wrong. */
const NUMBERS = [
  '0',
  '-1',
  '1',
  '255',
  '65535',
  '1048577',
  '2147483647',
  '-2147483648',
  '99999999999',
  '1e308',
  'NaN',
  '',
];
const WORDS = ['__proto__', 'constructor', 'toString', '\0', '\ud800', '../..', '&', '<', '"', '%', '\\', '\n'];
const WORD_VALUES = [0, 1, 0x7f, 0x80, 0xff, 0x7fff, 0xffff, 0x7fffffff, 0xfffffffe, 0xffffffff];

/** mulberry32: gives whole numbers below its argument. */
export function randomSource(seed) {
  let state = seed;
  return (below) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * below);
  };
}

const pick = (choices, random) => choices[random(choices.length)];

function splice(bytes, start, length, ...inserted) {
  return Buffer.concat([bytes.subarray(0, start), ...inserted, bytes.subarray(start + length)]);
}

/** Changes one match of the pattern. Latin-1 keeps every other byte as it is. */
function rewriting(pattern, change) {
  return (bytes, random) => {
    const matches = [...bytes.toString('latin1').matchAll(pattern)];
    if (matches.length === 0) return bytes;
    const { 0: found, index } = pick(matches, random);
    const other = pick(matches, random)[0];
    return splice(bytes, index, found.length, Buffer.from(change(found, other, random), 'latin1'));
  };
}

function overwrite(bytes, random) {
  const width = pick([1, 2, 4], random);
  const value = Buffer.alloc(4);
  value.writeUInt32LE(random(2) ? pick(WORD_VALUES, random) : random(2 ** 32));
  return splice(bytes, random(bytes.length / width) * width, width, value.subarray(0, width));
}

function repeatStretch(bytes, random) {
  const start = random(bytes.length);
  const stretch = bytes.subarray(start, start + 1 + random(60));
  return splice(bytes, start, 0, ...Array(pick([1, 3, 300, 5000], random)).fill(stretch));
}

const TAG = /<\/?[a-zA-Z][^<>]*>/g;
const ELEMENT = /<([\w:]+)[^<>]*(?:\/>|>[^<>]*<\/\1>)/g;

const TEXT_MUTATIONS = [
  repeatStretch,
  (bytes, random) => splice(bytes, random(bytes.length), 1 + random(80)),
  (bytes, random) => splice(bytes, random(bytes.length), 0, Buffer.from(pick(WORDS, random))),
  rewriting(/-?\d+(\.\d+)?/g, (_found, _other, random) => pick(NUMBERS, random)),
  rewriting(/(?<=[=:] ?")[^"]*(?=")/g, (_found, _other, random) =>
    pick(random(2) ? NUMBERS : WORDS.slice(0, 3), random),
  ),
  rewriting(/(?<=[=:] ?")[^"]*(?=")/g, (_found, other) => other),
  rewriting(/ [\w:]+="[^"]*"/g, () => ''),
  rewriting(/\d+ 0 R/g, (_found, other) => other),
  rewriting(/\\[a-z]+-?\d*|[{}]/g, (_found, other) => other),
  rewriting(TAG, (found, _other, random) => found.repeat(pick([0, 2, 3000], random))),
  rewriting(ELEMENT, (found, other, random) => pick(['', other, found.repeat(200)], random)),
];
const ANY_MUTATIONS = [
  overwrite,
  overwrite,
  (bytes, random) => bytes.subarray(0, random(bytes.length)),
  ...TEXT_MUTATIONS,
];

function damage(bytes, mutations, random, most = 4) {
  let damaged = Buffer.from(bytes);
  for (let count = 1 + random(most); count > 0; count--) damaged = pick(mutations, random)(damaged, random);
  return damaged;
}

/** Damage to a zip's own bytes rarely gets past the inflater, so most of it goes inside the members. */
function damageMembers(bytes, random) {
  const members = unzipSync(bytes);
  const names = Object.keys(members);
  // Of two members the larger, since that is where the content is.
  const [name, other] = [pick(names, random), pick(names, random)].sort(
    (a, b) => members[b].length - members[a].length,
  );
  const kind = random(12);
  if (kind === 0) delete members[other];
  else if (kind === 1) members[other] = members[name];
  else
    members[name] = damage(
      members[name],
      /\.(xml|rels|svg|xhtml|opf|ncx|css)$/.test(name) ? TEXT_MUTATIONS : ANY_MUTATIONS,
      random,
      2,
    );
  return zipSync(members, { level: 1, mtime: '2000-01-01' });
}

export function mutate(bytes, random) {
  const signature = Buffer.from(bytes.subarray(0, 2)).toString('latin1');
  if (signature === 'PK' && random(10) > 0) return damageMembers(bytes, random);
  // A compound file or a TIFF survives only damage that moves nothing.
  if (['\xd0\xcf', 'II', 'MM'].includes(signature) && random(10) > 0)
    return damage(bytes, [overwrite], random, signature === '\xd0\xcf' ? 40 : 4);
  return damage(bytes, ANY_MUTATIONS, random);
}
