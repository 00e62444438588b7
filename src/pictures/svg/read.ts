import { decodeText } from '../../codecs/encodings/decode.js';
import { allText, type XmlElement } from '../../codecs/xml/element.js';
import { parseXml } from '../../codecs/xml/parse.js';
import { resolveReferences } from '../../codecs/xml/references.js';
import type { Context } from '../../contract/format.js';
import type { Asset } from '../../model/document.js';
import { assetOfDataUrl } from '../assets.js';
import { detectImageType } from '../media-types.js';
import { reportFailure, UnsupportedPicture } from '../report.js';
import type { Budget } from '../scene/budget.js';
import { measureOverdraw } from '../scene/overdraw.js';
import type { Scene } from '../scene/scene.js';
import { naturalSize } from '../size.js';
import { assertParsable, COST, openBudget } from './costs.js';
import { readRoot, startReading } from './elements.js';
import { type InnerScene, type ReadingTools, readAddress, svgName } from './reading.js';

interface LevelTools extends ReadingTools {
  budget: Budget;
  /** How many pictures this one lies in. */
  level: number;
}

const PART = 'the picture';
const DATA_ADDRESS = /(href\s?=\s?["'])(data:[\w/+.;=-]{0,200};base64,[^"'<]*)/g;
const SHORTEST_LIFTED = 10_000;
/** Illustrator declares its namespaces and styles as entities. One that holds another is not expanded. */
const ENTITY = /<!ENTITY\s+([\w.-]+)\s+"([^"<&%]{0,500})"\s*>/g;
/** Each level may be as deep as the nesting limit, and painters recurse through them all. */
const DEEPEST_PICTURE = 2;

/** Nothing outside the file is ever loaded. `reportFailure` words what it throws. */
export async function readSvg(bytes: Uint8Array, tools: ReadingTools): Promise<Scene> {
  const budget = openBudget(bytes.length, tools.context.limits);
  const scene = await readLevel(bytes, { ...tools, budget, level: 0 });
  budget.spend(measureOverdraw(scene) * COST.coat);
  return scene;
}

/** The drawing's title and the text that it shows, in the order of the file. */
export async function readSvgWords(bytes: Uint8Array, context: Context): Promise<string> {
  const { root } = await parseSvg(bytes, openBudget(bytes.length, context.limits), context);
  const title = root.children.filter((node) => svgName(node) === 'title');
  return [...title, ...findTexts(root)].map(listWords).join(' ').replace(/\s+/g, ' ').trim();
}

function findTexts(element: XmlElement): XmlElement[] {
  if (['text', 'foreignObject'].includes(svgName(element))) return [element];
  const inner = element.children.flatMap(findTexts);
  // Diagram editors give each label as HTML, and again as text.
  return svgName(element) === 'switch' ? inner.slice(0, 1) : inner;
}

/** A span with a place of its own starts a line, and so a word. */
function listWords({ name, attributes, text, children }: XmlElement): string {
  const startsLine = attributes.y !== undefined || attributes.dy !== undefined || /(^|:)(div|p|br)$/.test(name);
  return (startsLine ? ' ' : '') + text + children.map((inner) => listWords(inner) + inner.tail).join('');
}

async function parseSvg(
  bytes: Uint8Array,
  budget: Budget,
  context: Context,
): Promise<{ root: XmlElement; text: string; addresses: Map<string, string> }> {
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(
    Buffer.from(bytes.subarray(0, 100)).toString('latin1'),
  )?.[1];
  const { text, addresses } = liftAddresses(await decodeText({ bytes }, { declared }, context));
  return { root: parseXml(withEntities(text, budget), PART, context.limits), text, addresses };
}

async function readLevel(bytes: Uint8Array, tools: LevelTools): Promise<Scene> {
  const { context, budget } = tools;
  if (tools.level > DEEPEST_PICTURE) throw new UnsupportedPicture('it holds pictures within pictures too deeply');
  const { root, text, addresses } = await parseSvg(bytes, budget, context);
  const reading = startReading(root, tools);
  const css = reading.elements
    .filter((element) => svgName(element) === 'style')
    .map(allText)
    .join('\n');
  if (css.trim() || /\sstyle\s*=|var\(/.test(text)) {
    reading.spend(css.length * COST.sheetCharacter);
    reading.cascade = (await import('./cascade.js')).createCascade(css, root, reading);
  }
  for (const element of reading.elements.filter((candidate) => svgName(candidate) === 'image')) {
    const address = readAddress(element);
    const picture = await embeddedPicture(addresses.get(address) ?? address, tools);
    if (picture) reading.pictures.set(element, picture);
  }
  return readRoot(root, reading);
}

/** Sets embedded pictures aside, by the short addresses that take their place. The parser would take 35 bytes for each of theirs. */
function liftAddresses(markup: string): { text: string; addresses: Map<string, string> } {
  const addresses = new Map<string, string>();
  const text = markup.replace(DATA_ADDRESS, (whole, name: string, address: string) => {
    if (address.length < SHORTEST_LIFTED) return whole;
    const standIn = `data:${addresses.size}`;
    addresses.set(standIn, resolveReferences(address, PART).trim());
    return `${name}${standIn}`;
  });
  return { text, addresses };
}

function withEntities(text: string, budget: Budget): string {
  assertParsable(text, budget);
  const entities = new Map([...text.matchAll(ENTITY)].map(([, name, value]) => [name, value]));
  // Pictures written for web pages use this one without declaring it.
  entities.set('nbsp', '\u00a0');
  let length = 0;
  return text.replace(/&([\w.-]+);/g, (whole, name: string) => {
    const value = entities.get(name);
    length += value?.length ?? 0;
    budget.assertRoom(length * COST.textCharacter);
    return value ?? whole;
  });
}

async function embeddedPicture(address: string, tools: LevelTools): Promise<Asset | InnerScene | undefined> {
  const asset = assetOfDataUrl(address);
  if (!asset) {
    const message = 'An SVG picture links to another picture, which is not loaded. Embed it as a data: address.';
    if (address) tools.context.warn('IMAGE_MISSING', message);
    return undefined;
  }
  if (detectImageType(asset) === 'image/svg+xml') {
    const before = tools.budget.spent;
    const scene = await readLevel(asset.bytes, { ...tools, level: tools.level + 1 });
    return { ...scene, cost: tools.budget.spent - before };
  }
  return naturalSize(asset) ? asset : reportFailure(asset, new UnsupportedPicture(), tools.context);
}
