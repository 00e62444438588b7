import type { Link } from '../model/document.js';
import type { Context } from './format.js';

/** Schemes that only take the reader somewhere. Others can run a script or start a program. */
const SAFE_SCHEMES = new Set(
  'http https ftp ftps sftp mailto tel sms callto sip geo irc ircs xmpp news nntp webcal urn doi'.split(' '),
);

/** In lower case, and read as browsers do: they skip leading controls, and tabs and line ends anywhere. */
export function readScheme(address: string): string | undefined {
  const colon = address.indexOf(':');
  if (colon < 0) return undefined;
  const cleaned = address.slice(0, colon).replace(/^[^!-\uffff]+|[\t\r\n]/g, '');
  return /^[a-z][a-z0-9+.-]*$/i.test(cleaned) ? cleaned.toLowerCase() : undefined;
}

export function isRemoteAddress(address: string): boolean {
  return address.startsWith('//') || /^https?$/.test(readScheme(address) ?? '');
}

function isSafeAddress(address: string): boolean {
  const scheme = readScheme(address);
  return scheme === undefined || SAFE_SCHEMES.has(scheme);
}

/** For parsers: `#name` is a place in the document, and anything else is kept as written. */
export function linkTo(address: string, tooltip?: string): Link {
  const link: Link =
    address.length > 1 && address.startsWith('#') ? { anchor: percentDecoded(address.slice(1)) } : { url: address };
  if (tooltip) link.tooltip = tooltip;
  return link;
}

/** For renderers: the link as one address, or nothing when it must not be a link. */
export function linkAddress(link: Link, context: Context): string | undefined {
  if (link.url !== undefined && !isSafeAddress(link.url)) {
    context.notice(
      'LINK_UNSAFE',
      `A "${readScheme(link.url)}:" link was written as plain text, since it could run code.`,
    );
    return undefined;
  }
  return link.anchor === undefined ? link.url : `${link.url ?? ''}#${link.anchor}`;
}

/** A stray `%` leaves the text as it is. */
export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Whether an output may point to a picture at this address. One that it may not is reported as lost. */
export function isSafePictureAddress(address: string, context: Context): boolean {
  if (isSafeAddress(address) || /^data:image\//i.test(address)) return true;
  context.warn('IMAGE_MISSING', `A picture at a "${readScheme(address)}:" address was left out.`);
  return false;
}
