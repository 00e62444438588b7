// A slide takes what it leaves open from its layout, and the layout from its master.
import { childAt, childrenNamed, type XmlElement } from '../../src/codecs/xml/element.js';
import type { Deck } from './deck.js';
import { TextLevels } from './text-format.js';

export interface Template {
  part: string;
  root: XmlElement | undefined;
}

/** What a placeholder on a slide inherits. */
export interface Heritage {
  /** Such as `title`, `body` or `sldNum`. Missing for a shape that is no placeholder. */
  type: string | undefined;
  /** The matching shapes of the layout and the master, nearest first. */
  shapes: XmlElement[];
  levels: TextLevels;
}

/** A template's first placeholder of each family, by the family's name, and of each index, by that name and the index. */
type Placeholders = Map<string, XmlElement>;

interface Master extends Template {
  placeholders: Placeholders;
  theme: XmlElement | undefined;
}

/** A master has one placeholder for all kinds of title, and one for all kinds of content. */
function placeholderFamily(type: string | undefined): string {
  if (type === 'title' || type === 'ctrTitle') return 'title';
  return type === 'dt' || type === 'ftr' || type === 'sldNum' || type === 'hdr' ? type : 'body';
}

export function isTitle(type: string | undefined): boolean {
  return placeholderFamily(type) === 'title';
}

export function isFurniture(type: string | undefined): boolean {
  return !isTitle(type) && placeholderFamily(type) !== 'body';
}

/** The `p:ph` of a shape, picture or frame. */
export function findPlaceholder(shape: XmlElement): XmlElement | undefined {
  return childAt(shape.children[0], 'p:nvPr', 'p:ph');
}

export function findShapeTree(root: XmlElement | undefined): XmlElement | undefined {
  return childAt(root, 'p:cSld', 'p:spTree');
}

export class Layouts {
  readonly #deck: Deck;
  readonly #layouts = new Map<string, Layout>();
  readonly #masters = new Map<string, Master>();

  constructor(deck: Deck) {
    this.#deck = deck;
  }

  of(slide: string): Layout {
    const { office } = this.#deck;
    const part = office.related(slide, 'slideLayout') ?? '';
    let layout = this.#layouts.get(part);
    if (!layout) {
      layout = new Layout({ part, root: office.xml(part) }, this.#loadMaster(part), this.#deck);
      this.#layouts.set(part, layout);
    }
    return layout;
  }

  #loadMaster(layout: string): Master {
    const { office } = this.#deck;
    const part = office.related(layout, 'slideMaster') ?? '';
    let master = this.#masters.get(part);
    if (!master) {
      const theme = office.xml(office.related(part, 'theme'));
      const root = office.xml(part);
      master = { part, root, theme, placeholders: indexPlaceholders(root) };
      this.#masters.set(part, master);
    }
    return master;
  }
}

export class Layout {
  readonly own: Template;
  readonly master: Master;
  readonly #deck: Deck;
  readonly #placeholders: Placeholders;
  readonly #heritages = new Map<string, Heritage>();

  constructor(own: Template, master: Master, deck: Deck) {
    this.own = own;
    this.master = master;
    this.#placeholders = indexPlaceholders(own.root);
    this.#deck = deck;
  }

  resolveHeritage(placeholder: XmlElement | undefined): Heritage {
    const key = placeholder ? `${placeholder.attributes.type} ${placeholder.attributes.idx}` : '';
    let heritage = this.#heritages.get(key);
    if (!heritage) {
      heritage = placeholder ? this.#inherit(placeholder) : { type: undefined, shapes: [], levels: this.#levels([]) };
      this.#heritages.set(key, heritage);
    }
    return heritage;
  }

  /** A placeholder is matched by its index, and where that finds nothing, by its type. */
  #inherit({ attributes }: XmlElement): Heritage {
    const type = attributes.type ?? 'obj';
    const family = placeholderFamily(type);
    const inLayout = this.#placeholders.get(`${family} ${attributes.idx ?? 0}`) ?? this.#placeholders.get(family);
    const inMaster = this.master.placeholders.get(family);
    const shapes = [inLayout, inMaster].filter((shape) => shape !== undefined);
    const styleName = isTitle(type) ? 'p:titleStyle' : 'p:bodyStyle';
    const style = isFurniture(type) ? undefined : childAt(this.master.root, 'p:txStyles', styleName);
    const lists = shapes.map((shape) => childAt(shape, 'p:txBody', 'a:lstStyle'));
    return { type, shapes, levels: this.#levels([...lists, style]) };
  }

  /** `lists` come nearest first. */
  #levels(lists: (XmlElement | undefined)[]): TextLevels {
    return lists.reduceRight((levels, list) => levels.under(list), TextLevels.NONE.under(this.#deck.defaultTextStyle));
  }
}

function indexPlaceholders(root: XmlElement | undefined): Placeholders {
  const placeholders: Placeholders = new Map();
  for (const shape of childrenNamed(findShapeTree(root), 'p:sp').reverse()) {
    const attributes = findPlaceholder(shape)?.attributes;
    if (!attributes) continue;
    const family = placeholderFamily(attributes.type);
    placeholders.set(family, shape).set(`${family} ${attributes.idx ?? 0}`, shape);
  }
  return placeholders;
}
