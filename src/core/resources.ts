// Loads what a document only refers to. By default nothing: each way out of the document must be granted.
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isRemoteAddress, readScheme } from '../contract/addresses.js';
import { LimitError } from '../contract/errors.js';
import type { Context, ParseContext } from '../contract/format.js';
import type { Limits } from '../contract/limits.js';
import type { Asset, Document, Image, Run } from '../model/document.js';
import { map } from '../model/map.js';
import { walk } from '../model/walk.js';
import { readInputFile } from './file-input.js';
import { realPath, unescapeName } from './file-names.js';
import { isWithin, statIfPresent } from './files.js';
import { Gate } from './gate.js';
import type { RemoteOptions } from './remote/options.js';

export type ResourceLoader = ParseContext['loadResource'];
type Loaded = Awaited<ReturnType<ResourceLoader>>;

/** A picture, style sheet or font that a document asked for. */
export interface LinkedFile {
  /** As it was asked for: a URL, or a path from the folder under which linked files are read. */
  address: string;
  /** SHA-256, in hexadecimal; null when it was not loaded. */
  hash: string | null;
}

export interface ResourceRules {
  baseDir?: string;
  /** For a document in an archive: reads another file of it, by its path from the document's folder. */
  readBeside?: (name: string) => Uint8Array | undefined;
  remote?: RemoteOptions;
  limits: Limits;
  signal?: AbortSignal;
  /** Hears of each address outside the document, whether or not it could be loaded. */
  onLinked?: (file: LinkedFile) => void;
}

const DOWNLOADS_AT_ONCE = 6;
/** A page with thousands of pictures must not run out of file handles. */
const FILES_AT_ONCE = 32;

/** Each address is loaded once. */
export function createResourceLoader(rules: ResourceRules): ResourceLoader {
  const loads = new Map<string, Promise<Loaded>>();
  const network = new Gate(rules.remote?.concurrency ?? DOWNLOADS_AT_ONCE);
  const disk = new Gate(FILES_AT_ONCE);
  return (address) => {
    const load =
      loads.get(address) ?? (isRemoteAddress(address) ? network : disk).run(() => loadAndReport(address, rules));
    loads.set(address, load);
    return load;
  };
}

/** Whether each address still leads to the same bytes, or still to none. */
export async function areUnchanged(files: LinkedFile[], rules: ResourceRules): Promise<boolean> {
  const load = createResourceLoader(rules);
  const hashes = await Promise.all(files.map(({ address }) => load(address).then(hashLoaded)));
  return files.every(({ hash }, index) => hash === hashes[index]);
}

async function loadAndReport(address: string, rules: ResourceRules): Promise<Loaded> {
  const loaded = await loadResource(address, rules);
  if (rules.onLinked && readScheme(address) !== 'data') rules.onLinked({ address, hash: await hashLoaded(loaded) });
  return loaded;
}

async function hashLoaded(loaded: Loaded): Promise<string | null> {
  return 'bytes' in loaded ? (await import('./file-hash.js')).hashBytes(loaded.bytes) : null;
}

async function loadResource(address: string, rules: ResourceRules): Promise<Loaded> {
  rules.signal?.throwIfAborted();
  if (isRemoteAddress(address)) return loadRemote(address, rules);
  if (readScheme(address) !== 'data') return loadLocal(address, rules);
  const { assetOfDataUrl } = await import('../pictures/assets.js');
  return assetOfDataUrl(address) ?? { refused: 'its data is malformed' };
}

async function loadRemote(address: string, { remote, signal }: ResourceRules): Promise<Loaded> {
  if (!remote) return { refused: 'nothing is fetched without remote.allow (--allow-origin)' };
  return (await import('./remote/download.js')).download(address, remote, signal);
}

async function loadLocal(address: string, { baseDir, readBeside, limits }: ResourceRules): Promise<Loaded> {
  if (baseDir === undefined) return { refused: 'content in memory reads no files without baseDir (--base-dir)' };
  // One answer for both cases, so that a document cannot probe for files outside.
  const refused = { refused: "there is no such file under the document's folder" };
  try {
    const names = listMeanings(address);
    const archived = names.reduce<Uint8Array | undefined>((found, name) => found ?? readBeside?.(name), undefined);
    const bytes = archived ?? (await readUnder(await realPath(baseDir), names, limits));
    return bytes ? (await import('../pictures/assets.js')).makeAsset(bytes) : refused;
  } catch (error) {
    if (error instanceof LimitError) throw error;
    return refused;
  }
}

/** An address is a URL, but people also write plain file names that hold `%`, `#` or backslashes. */
function listMeanings(address: string): string[] {
  const asUrl = readScheme(address) === 'file' ? fileURLToPath(address) : unescapeName(address.replace(/[?#].*/s, ''));
  // An address from a site's root starts at the folder.
  return [...new Set([asUrl, address.replaceAll('\\', '/'), asUrl.replace(/^\//, '')])];
}

async function readUnder(folder: string, names: string[], limits: Limits): Promise<Uint8Array | undefined> {
  for (const name of names) {
    const path = await realPath(resolve(folder, name)).catch(() => undefined);
    if (path && isWithin(folder, path) && (await statIfPresent(path))?.isFile()) return readInputFile(path, limits);
  }
  return undefined;
}

function isUnloaded(run: Run): run is Image & { src: string } {
  return run.type === 'image' && run.asset === undefined && Boolean(run.src);
}

/**
 * Turns the pictures that a document refers to into assets. One that cannot be loaded keeps its address, and
 * whether that is a loss is for the renderer to say: HTML can still point to it.
 */
export async function loadPictures(document: Document, load: ResourceLoader, context: Context): Promise<Document> {
  const addresses = new Set<string>();
  walk(document, { run: (run: Run): void => void (isUnloaded(run) && addresses.add(run.src)) });
  if (addresses.size === 0) return document;
  const { storeAsset } = await import('../pictures/assets.js');
  const assets = { ...document.assets };
  const ids = new Map<string, string>();
  const results = await Promise.all(
    Array.from(addresses, async (address) => ({ address, loaded: await load(address) })),
  );
  for (const { address, loaded } of results) {
    if (isPicture(loaded)) ids.set(address, storeAsset(assets, linkedAsset(address, loaded)));
    else reportUnloaded(address, loaded, context);
  }
  function attach(run: Run): Run {
    if (!isUnloaded(run) || !ids.has(run.src)) return run;
    const { src, ...image } = run;
    return { ...image, asset: ids.get(src) };
  }
  return ids.size === 0 ? document : { ...map(document, { run: attach }), assets };
}

/** A `data:` address is the picture itself, and leads nowhere. */
function linkedAsset(address: string, asset: Asset): Asset {
  return readScheme(address) === 'data' ? asset : { ...asset, address };
}

/** Any other file stays out, or a document could carry off its neighbours by calling them pictures. */
function isPicture(loaded: Loaded): loaded is Asset {
  return 'bytes' in loaded && loaded.mediaType.startsWith('image/');
}

function reportUnloaded(address: string, loaded: Loaded, context: Context): void {
  const reason = 'refused' in loaded ? loaded.refused : 'it is not a picture';
  context.notice('IMAGE_NOT_LOADED', `A linked picture was not loaded: ${reason}.`, {
    location: address.slice(0, 200),
  });
}

/** For `images: false`: pictures keep their alt text and any address, but no data. */
export function dropPictureData(document: Document): Document {
  const hasPictures = Object.values(document.assets).some(isPicture);
  if (!hasPictures) return document;
  function detach(run: Run): Run {
    if (run.type !== 'image') return run;
    const { asset: _, ...image } = run;
    return image;
  }
  const others = Object.entries(document.assets).filter(([, asset]) => !asset.mediaType.startsWith('image/'));
  return { ...map(document, { run: detach }), assets: Object.fromEntries(others) };
}
