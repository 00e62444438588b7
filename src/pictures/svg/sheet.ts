// `style` elements. Few pictures have one, so this module and its libraries load on use.
import { compile, type Options } from 'css-select';
import { type CssNode, parse } from 'css-tree';
import { allText, type XmlElement } from '../../codecs/xml/element.js';
import { CHARACTERS_PER_STYLE, nameOf, type Reading } from './reading.js';
import type { Sheet } from './styles.js';

interface Rule {
  matches(element: XmlElement): boolean;
  specificity: number;
  declarations: string;
}

type Adapter = NonNullable<Options<XmlElement, XmlElement>['adapter']>;

/** Trying a selector on an element costs this share of drawing one. */
const COST_OF_MATCHING = 0.02;
const COST_OF_SCANNING = 0.002;

export function readSheet(css: string, reading: Reading): Sheet {
  const options = { adapter: adapterFor(reading), xmlMode: true };
  const rules: Rule[] = [];
  const tree = parse(css, { parseRulePrelude: false, parseValue: false, parseAtrulePrelude: false, positions: true });
  for (const { selectors, block } of rulesOf(tree)) {
    const declarations = css.slice((block.loc?.start.offset ?? 0) + 1, (block.loc?.end.offset ?? 0) - 1);
    for (const selector of withoutComments(selectors).split(/,(?![^(),]*\))/)) {
      const matches = compiled(selector, options);
      if (matches)
        rules.push({ matches, specificity: specificityOf(selector), declarations: withoutComments(declarations) });
    }
  }
  rules.sort((a, b) => a.specificity - b.specificity);
  return (element) => {
    reading.spend(rules.length * COST_OF_MATCHING);
    const blocks = rules.filter((rule) => rule.matches(element)).map((rule) => rule.declarations);
    for (const block of blocks) reading.spend(block.length / CHARACTERS_PER_STYLE);
    return blocks;
  };
}

/** Of conditional rules, only those for print or for every medium count. */
function rulesOf(node: CssNode): { selectors: string; block: CssNode }[] {
  if (node.type === 'StyleSheet' || node.type === 'Block') return node.children.toArray().flatMap(rulesOf);
  if (node.type === 'Rule' && node.prelude.type === 'Raw')
    return [{ selectors: node.prelude.value, block: node.block }];
  if (node.type !== 'Atrule' || node.name !== 'media' || node.prelude?.type !== 'Raw' || !node.block) return [];
  return /^(print|all)$/.test(node.prelude.value.trim()) ? rulesOf(node.block) : [];
}

function withoutComments(css: string): string {
  return css.replace(/\/\*[\s\S]*?(\*\/|$)/g, ' ');
}

/** A selector that cannot be read matches nothing. */
function compiled(selector: string, options: Options<XmlElement, XmlElement>): Rule['matches'] | undefined {
  try {
    return compile(selector, options);
  } catch {
    return undefined;
  }
}

function specificityOf(selector: string): number {
  const count = (pattern: RegExp): number => selector.match(pattern)?.length ?? 0;
  return count(/#/g) * 1e6 + count(/[.[:]/g) * 1e3 + count(/(^|[\s>+~])[a-z]/gi);
}

/** Selectors may search ancestors, siblings and descendants again and again, so each step is paid for. */
function adapterFor(reading: Reading): Adapter {
  const { parents } = reading;
  function paid(elements: XmlElement[]): XmlElement[] {
    reading.spend(elements.length * COST_OF_SCANNING);
    return elements;
  }
  return {
    isTag: (_node): _node is XmlElement => true,
    getAttributeValue: (element, name) => element.attributes[name],
    hasAttrib: (element, name) => element.attributes[name] !== undefined,
    getChildren: (element) => paid(element.children),
    getName: nameOf,
    getParent(element): XmlElement | null {
      reading.spend(COST_OF_MATCHING);
      return parents.get(element) ?? null;
    },
    getSiblings: (element) => paid(parents.get(element)?.children ?? [element]),
    getText: allText,
    removeSubsets: (elements) => elements,
  };
}
