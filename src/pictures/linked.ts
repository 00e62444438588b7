// Pictures that a document names by address, where it lies in a container and has no folder of its own.
import { isRemoteAddress } from '../contract/addresses.js';
import type { ParseContext } from '../contract/format.js';
import type { Asset, Document, Run } from '../model/document.js';
import { map } from '../model/map.js';
import { getOrCreate } from '../model/maps.js';
import { storeAsset } from './assets.js';

/** Gives the file that the container holds under an address. */
export type FindFile = (address: string) => Asset | undefined;

const LONGEST_LOCATION = 200;

/** A loader that reads from the container, or from the network as far as that is allowed, and never from the disk. */
export function loadFromContainer(find: FindFile, context: ParseContext): ParseContext['loadResource'] {
  return async (address) => {
    const isOutside = isRemoteAddress(address) || /^\s*data:/i.test(address);
    return (
      find(address) ?? (isOutside ? context.loadResource(address) : { refused: 'it was not sent with the document' })
    );
  };
}

/** Takes the pictures from the container. No path is left, since it would be looked up beside the container's file. */
export function embedPictures(document: Document, find: FindFile, context: ParseContext): Document {
  const assets = { ...document.assets };
  return { ...map(document, { run: makeEmbedder(assets, find, context) }), assets };
}

/** Gives a function that makes a run with its picture in `assets`, and returns any other run as it is. */
export function makeEmbedder(assets: Document['assets'], find: FindFile, context: ParseContext): (run: Run) => Run {
  const ids = new Map<Asset, string>();
  return (given) => {
    if (given.type !== 'image' || given.asset !== undefined || !given.src || /^\s*data:/i.test(given.src)) return given;
    const { src, ...image } = given;
    const found = find(src);
    if (!found && isRemoteAddress(src)) return given;
    if (!context.images) return image;
    if (found?.mediaType.startsWith('image/'))
      return { ...image, asset: getOrCreate(ids, found, () => storeAsset(assets, found)) };
    context.warn('IMAGE_MISSING', 'A picture was left out, since it was not sent with the document.', {
      location: src.slice(0, LONGEST_LOCATION),
    });
    return image;
  };
}
