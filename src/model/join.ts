// Makes one document a part of another, so that neither changes how the other reads or looks.
import type { Block, Document, Heading, HeadingLevel, Link, Run, Section } from './document.js';
import { listHeadings } from './headings.js';
import { map } from './map.js';
import { foldStyles } from './own-styles.js';
import { walk } from './walk.js';

type Renaming = (key: string, text: string) => string;

const LOWEST_LEVEL = 6;
const FONT_KEYS = /^(font|eastAsianFont|font-family|family)$/;
const ASSET_KEYS = /^(asset|letterhead)$/;

/**
 * Puts the notes, assets, styles and fonts of `part` into `host`, and gives the sections that refer to them. `prefix`
 * starts its ids, and must differ for each part.
 */
export function adopt(host: Document, part: Document, prefix: string): Section[] {
  const named = withOwnIds(foldStyles(part, prefix), prefix);
  const own = withOwnFonts(withOwnAssets(named, host, prefix), host, prefix);
  Object.assign(host.notes, own.notes);
  Object.assign(host.assets, own.assets);
  if (own.styles) host.styles = Object.assign(host.styles ?? {}, own.styles);
  if (own.incidentalIds) host.incidentalIds = true;
  const fonts = own.fonts?.filter(
    (font) => !host.fonts?.some((it) => it.asset === font.asset && it.family === font.family),
  );
  if (fonts?.length) host.fonts = [...(host.fonts ?? []), ...fonts];
  return own.sections;
}

function withOwnIds(part: Document, prefix: string): Document {
  if (!prefix) return part;
  const linked = new Set<string>();
  function ownLink(link: Link): Link {
    if (link.url !== undefined || link.anchor === undefined) return link;
    linked.add(link.anchor);
    return { ...link, anchor: prefix + link.anchor };
  }
  function run(given: Run): Run {
    if (given.type === 'noteReference') return { ...given, note: prefix + given.note };
    if (given.type === 'anchor') return { ...given, id: prefix + given.id };
    const own = 'link' in given && given.link ? { ...given, link: ownLink(given.link) } : given;
    if (own.type !== 'text' || own.computed?.type !== 'pageOf') return own;
    return { ...own, computed: { ...own.computed, ...ownLink({ anchor: own.computed.anchor }) } };
  }
  const copy = map(part, { run });
  // A link may lead to the id that renderers derive from a heading, which would be another one in the host.
  for (const { heading, id } of listHeadings(copy)) if (linked.has(id)) heading.id = id;
  const block = (given: Block): Block => ('id' in given && given.id ? { ...given, id: prefix + given.id } : given);
  const renamed = map(copy, { block });
  return { ...renamed, notes: renameKeys(renamed.notes, (id) => prefix + id) };
}

/** The parsers name assets by their content, but a stored document may name them as it likes. */
function withOwnAssets(part: Document, host: Document, prefix: string): Document {
  const isTaken = (id: string): boolean =>
    Object.hasOwn(host.assets, id) && !areEqual(host.assets[id].bytes, part.assets[id].bytes);
  const taken = new Set(Object.keys(part.assets).filter(isTaken));
  if (taken.size === 0) return part;
  const ownId = (id: string): string => (taken.has(id) ? prefix + id : id);
  const rename: Renaming = (key, text) => (ASSET_KEYS.test(key) ? ownId(text) : text);
  return { ...renameInside(part, rename), assets: renameKeys(part.assets, ownId) };
}

/** Two files may each embed a font of one name, cut down to their own characters. */
function withOwnFonts(part: Document, host: Document, prefix: string): Document {
  if (!part.fonts || !host.fonts) return part;
  const assets = new Set(host.fonts.map(({ asset }) => asset));
  const families = new Set(host.fonts.map(({ family }) => family.toLowerCase()));
  const further = part.fonts.filter(({ asset }) => !assets.has(asset)).map(({ family }) => family.toLowerCase());
  const taken = new Set(further.filter((family) => families.has(family)));
  if (taken.size === 0) return part;
  function ownFamily(written: string): string {
    const family = written.trim().replace(/^["']|["']$/g, '');
    return taken.has(family.toLowerCase()) ? written.replace(family, () => prefix + family) : written;
  }
  return renameInside(part, (key, text) => (FONT_KEYS.test(key) ? text.split(',').map(ownFamily).join(',') : text));
}

/** Passes every string through `rename`, wherever it lies. What was shared stays shared. */
function renameInside({ metadata, assets, ...content }: Document, rename: Renaming): Document {
  const copies = new Map<object, unknown>();
  function copy(value: unknown, key: string): unknown {
    if (typeof value === 'string') return rename(key, value);
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
    if (Array.isArray(value)) return value.map((item) => copy(item, key));
    if (!copies.has(value))
      copies.set(value, Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, copy(inner, name)])));
    return copies.get(value);
  }
  return { ...(copy(content, '') as typeof content), metadata, assets };
}

function renameKeys<Value>(record: Record<string, Value>, rename: (key: string) => string): Record<string, Value> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [rename(key), value]));
}

function areEqual(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, index) => byte === b[index]);
}

/** Moves the headings down, so that the highest is of `level`. None is the title any more. */
export function lowerHeadings(sections: Section[], level: HeadingLevel): void {
  const headings: Heading[] = [];
  for (const { blocks } of sections)
    walk(blocks, { block: (block) => block.type === 'heading' && headings.push(block) });
  const steps = level - headings.reduce<number>((highest, heading) => Math.min(highest, heading.level), level);
  for (const heading of headings) {
    heading.level = Math.min(heading.level + steps, LOWEST_LEVEL) as HeadingLevel;
    delete heading.role;
  }
}
