// The `json` format: the model with a version number, and with its bytes in base64.
import { walkBoxed } from './boxed.js';
import type { CssLook } from './css.js';
import type { Asset, Block, Document, Run } from './document.js';
import { walk } from './walk.js';

/** Every earlier version is a part of this one, and reads as it is. */
export const NEWEST_STORED_VERSION = 2;

export interface StoredDocument extends Omit<Document, 'assets'> {
  refolio: number;
  assets: Record<string, Omit<Asset, 'bytes'> & { base64: string }>;
  /** Each CSS look once, by a hash of its content, which stands wherever it is used. */
  looks?: Record<string, CssLook>;
}

/** The first version that has all the fields in use, so that older releases open whatever they can read whole. */
export function lowestStoredVersion(document: Document): number {
  const addresses = Object.values(document.assets).map(({ address }) => address);
  const fonts = document.fonts?.flatMap(({ weights, ranges }) => [weights, ranges]) ?? [];
  const pages = document.sections.map(({ page }) => page?.css);
  let isNew = [document.incidentalIds, ...addresses, ...fonts, ...pages].some(isGiven);
  walkBoxed(document, ({ css }) => {
    isNew ||= isGiven(css);
  });
  walk(document, {
    block(block): void {
      isNew ||= secondVersionFields(block).some(isGiven);
    },
    run(run): void {
      isNew ||= secondVersionFields(run).some(isGiven);
    },
  });
  return isNew ? 2 : 1;
}

function secondVersionFields(node: Block | Run): unknown[] {
  switch (node.type) {
    case 'table':
      return [node.chart, node.presentational];
    case 'box':
      return [node.listItem, node.inLine, node.placement?.pinned];
    case 'image':
      return [node.placement?.pinned];
    case 'text':
    case 'field':
      return [node.style?.typewriter];
    default:
      return [];
  }
}

function isGiven(value: unknown): boolean {
  return value !== undefined;
}
