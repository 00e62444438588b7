// Decides where a request may go. These are pure functions: they send nothing and look nothing up.
import { BlockList, isIP } from 'node:net';
import type { RemoteOptions } from './options.js';

type Rules = Pick<RemoteOptions, 'allow' | 'allowPrivate'>;

/** What IANA's special-purpose registries mark as not globally reachable, and the ranges that tunnel to it. */
const NOT_PUBLIC = buildBlockList([
  '0.0.0.0/8',
  '10.0.0.0/8',
  '100.64.0.0/10',
  '127.0.0.0/8',
  '169.254.0.0/16',
  '172.16.0.0/12',
  '192.0.0.0/24',
  '192.0.2.0/24',
  '192.88.99.0/24',
  '192.168.0.0/16',
  '198.18.0.0/15',
  '198.51.100.0/24',
  '203.0.113.0/24',
  '224.0.0.0/3',
  '::/96',
  '64:ff9b::/32',
  '100::/64',
  '2001::/23',
  '2001:db8::/32',
  '2002::/16',
  'fc00::/7',
  'fe80::/9',
  'ff00::/8',
]);

function addressFamily(address: string): 'ipv4' | 'ipv6' {
  return isIP(address) === 6 ? 'ipv6' : 'ipv4';
}

/** An IPv4 range also holds the IPv6 forms of its addresses, such as `::ffff:10.0.0.1`. */
function buildBlockList(ranges: string[]): BlockList {
  const list = new BlockList();
  for (const range of ranges) {
    const [address, prefix] = range.split('/');
    if (prefix === undefined) list.addAddress(address, addressFamily(address));
    else list.addSubnet(address, Number(prefix), addressFamily(address));
  }
  return list;
}

function readHost(url: URL): string {
  return url.hostname.replace(/^\[|\]$|\.$/g, '');
}

function isLocalName(host: string): boolean {
  return host === 'localhost' || host.endsWith('.localhost');
}

function isListedExactly(url: URL, rules: Rules): boolean {
  return rules.allow.some((origin) => URL.canParse(origin) && new URL(origin).origin === url.origin);
}

function matchesWildcard(url: URL, origin: string): boolean {
  if (origin === '*') return true;
  const bare = origin.replace('//*.', '//');
  if (bare === origin || !URL.canParse(bare)) return false;
  const parent = new URL(bare);
  return url.protocol === parent.protocol && url.port === parent.port && url.hostname.endsWith(`.${parent.hostname}`);
}

/** Why a URL may not be asked for, or nothing when it may. */
export function refusalOfUrl(url: URL, rules: Rules): string | undefined {
  if (url.protocol !== 'http:' && url.protocol !== 'https:') return 'only http and https are fetched';
  if (url.username || url.password) return 'its address holds a user name';
  const isAllowed = isListedExactly(url, rules) || rules.allow.some((origin) => matchesWildcard(url, origin));
  if (!isAllowed) return 'its origin is not in remote.allow (--allow-origin)';
  const host = readHost(url);
  if (isLocalName(host)) return refusalOfAddress('127.0.0.1', url, rules);
  return isIP(host) ? refusalOfAddress(host, url, rules) : undefined;
}

/** Why the address to which a URL's host resolved may not be connected to, or nothing when it may. */
export function refusalOfAddress(address: string, url: URL, rules: Rules): string | undefined {
  const family = addressFamily(address);
  if (isIP(address) && !NOT_PUBLIC.check(address, family)) return undefined;
  // A listed name is not enough, since whoever runs its DNS can point it anywhere.
  const host = readHost(url);
  const isSpeltOut = (isIP(host) > 0 || isLocalName(host)) && isListedExactly(url, rules);
  if (isSpeltOut || buildBlockList(rules.allowPrivate ?? []).check(address, family)) return undefined;
  return 'it is at a private address that is not listed';
}
