import { decodeText } from '../../codecs/encodings/decode.js';
import { allText, type XmlElement } from '../../codecs/xml/element.js';
import { parseXml } from '../../codecs/xml/parse.js';
import type { Asset } from '../../model/document.js';
import { assetOfDataUrl } from '../assets.js';
import { detectImageType } from '../media-types.js';
import { reportFailure, UnsupportedPicture } from '../report.js';
import type { Scene } from '../scene/scene.js';
import { naturalSize } from '../size.js';
import { readRoot, startReading } from './elements.js';
import { type InnerScene, type ReadingTools, readAddress, svgName } from './reading.js';

interface LevelTools extends ReadingTools {
  account: { spent: number };
  /** How many pictures this one lies in. */
  level: number;
}

/** Illustrator declares its namespaces and styles as entities. One that holds another is not expanded. */
const ENTITY = /<!ENTITY\s+([\w.-]+)\s+"([^"<&%]{0,500})"\s*>/g;
const MOST_EXPANSIONS = 100_000;
/** Each level may be as deep as the nesting limit, and painters recurse through them all. */
const DEEPEST_PICTURE = 2;

/** Nothing outside the file is ever loaded. `reportFailure` words what it throws. */
export function readSvg(bytes: Uint8Array, tools: ReadingTools): Promise<Scene> {
  return readLevel(bytes, { ...tools, account: { spent: 0 }, level: 0 });
}

async function readLevel(bytes: Uint8Array, tools: LevelTools): Promise<Scene> {
  const { context } = tools;
  if (tools.level > DEEPEST_PICTURE) throw new UnsupportedPicture('it holds pictures within pictures too deeply');
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(
    Buffer.from(bytes.subarray(0, 100)).toString('latin1'),
  )?.[1];
  const text = await decodeText({ bytes }, { declared }, context);
  const root = parseXml(withEntities(text), 'the picture', context.limits);
  const reading = startReading(root, tools);
  const css = reading.elements
    .filter((element) => svgName(element) === 'style')
    .map(allText)
    .join('\n');
  if (css.trim() || /\sstyle\s*=|var\(/.test(text)) {
    reading.cascade = (await import('./cascade.js')).createCascade(css, root, reading);
  }
  for (const element of reading.elements.filter((candidate) => svgName(candidate) === 'image')) {
    const picture = await embeddedPicture(element, tools);
    if (picture) reading.pictures.set(element, picture);
  }
  return readRoot(root, reading);
}

function withEntities(text: string): string {
  const entities = new Map([...text.matchAll(ENTITY)].map(([, name, value]) => [name, value]));
  // Pictures written for web pages use this one without declaring it.
  entities.set('nbsp', '\u00a0');
  let count = 0;
  return text.replace(/&([\w.-]+);/g, (whole, name: string) =>
    entities.has(name) && ++count < MOST_EXPANSIONS ? (entities.get(name) as string) : whole,
  );
}

async function embeddedPicture(element: XmlElement, tools: LevelTools): Promise<Asset | InnerScene | undefined> {
  const asset = assetOfDataUrl(readAddress(element));
  if (!asset) {
    const message = 'An SVG picture links to another picture, which is not loaded. Embed it as a data: address.';
    if (readAddress(element)) tools.context.warn('IMAGE_MISSING', message);
    return undefined;
  }
  if (detectImageType(asset) === 'image/svg+xml') {
    const before = tools.account.spent;
    const scene = await readLevel(asset.bytes, { ...tools, level: tools.level + 1 });
    return { ...scene, cost: tools.account.spent - before };
  }
  return naturalSize(asset) ? asset : reportFailure(asset, new UnsupportedPicture(), tools.context);
}
