import { linkTo, readScheme } from '../../src/contract/addresses.js';
import type { Link } from '../../src/model/document.js';
import { attribute, type Element } from './tree.js';

const GOOGLE_REDIRECT = 'https://www.google.com/url?';

export function findBaseAddress(head: Element[], pageAddress?: string): string | undefined {
  const bases = head.filter((element) => element.tagName === 'base').map((element) => attribute(element, 'href'));
  const base = bases.find(Boolean);
  return base === undefined ? pageAddress : resolveAddress(base, pageAddress);
}

/** A base can itself be relative, as a style sheet's address is, and then the result is too. */
export function resolveAddress(written: string, base: string | undefined): string {
  const address = written.trim().replace(/[\t\r\n]/g, '');
  if (!base || !address || address.startsWith('#') || readScheme(address)) return address;
  const absoluteBase = base.startsWith('//') ? `https:${base}` : base;
  if (URL.canParse(address, absoluteBase)) return new URL(address, absoluteBase).href;
  if (address.startsWith('/') || readScheme(base)) return address;
  const [path] = base.split(/[?#]/);
  return path.slice(0, path.lastIndexOf('/') + 1) + address;
}

/** A link that only a script gives a meaning to leads nowhere, and is none. */
export function readLink(element: Element, base: string | undefined): Link | undefined {
  const href = attribute(element, 'href');
  if (href === undefined) return undefined;
  const address = withoutRedirect(resolveAddress(href, base));
  if (address === '#' || readScheme(address) === 'javascript') return undefined;
  return linkTo(address, attribute(element, 'title'));
}

/** Google Docs sends each link through its own server. */
function withoutRedirect(address: string): string {
  if (!address.startsWith(GOOGLE_REDIRECT)) return address;
  return new URLSearchParams(address.slice(GOOGLE_REDIRECT.length)).get('q') ?? address;
}
