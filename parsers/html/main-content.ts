// Finds the article in a page: the element that holds most of its prose and little else.
import {
  attribute,
  childElements,
  closest,
  collapsedText,
  type Element,
  find,
  findAll,
  isElement,
  type Node,
} from './tree.js';

/** Characters of text, in all and by kind. */
interface Amount {
  text: number;
  linked: number;
  /** In paragraphs of running text, outside what looks like clutter. */
  prose: number;
}

type Test = (element: Element) => boolean;

const CLUTTER_TAGS = /^(nav|aside|footer|dialog|menu|button|input|select|textarea|search|form)$/;
const CLUTTER_ROLES = /^(navigation|banner|complementary|contentinfo|search|dialog|alertdialog|menu|menubar|toolbar)$/;
/** Words in the classes and ids that sites give to what surrounds an article. */
const CLUTTER_WORDS = new RegExp(
  `(^|[^a-z])(${[
    'comments?|disqus|respond|replies|sidebar|footer|masthead|nav|navbar|navigation|menu|breadcrumbs?|pager|pagination',
    'share|sharing|sharedaddy|social|related(posts)?|recommended|recirc|trending|popular|promo|sponsored|ads?|advert|advertisement',
    'newsletter|subscribe|signup|cookies?|consent|modal|popup|toolbar|skip|sr-only|screen-reader-text|visually-?hidden|editsection',
  ].join('|')})([^a-z]|$)`,
);
/** Shorter text is a label, a byline or a teaser. */
const LEAST_PROSE = 50;
/** A page with less prose than this, such as a form or a receipt, has no article to find. */
const LEAST_ARTICLE = 200;
/** The search goes on into a child that holds this share of the prose. */
const DOMINANT_SHARE = 0.8;
const TITLE_SEPARATOR = /\s[-–—|·]\s|:\s/;
const LINKED_SHARE = 0.7;
const CONTENT_TAGS = /^(p|pre|ul|ol|dl|table|blockquote|h[1-6]|figure)$/;

/** Takes everything but the article and its title out of the tree. A page without prose loses only its menus. */
export function keepMainContent(root: Element, title: string | undefined): void {
  const body = find(root, (element) => element.tagName === 'body');
  if (!body) return;
  // A wrapper can look like clutter too, as "has-sidebar" does, and is known by holding the article's heading.
  const heading = titleHeading(body, title);
  const holders = new Set([heading, find(body, isMarkedAsArticle)].flatMap(withAncestors));
  const isExcluded = clutterTest(body, holders);
  const amounts = new Map<Node, Amount>();
  const { text, prose } = weigh(body, amounts, isExcluded);
  if (text === 0) return;
  const article = prose < LEAST_ARTICLE ? (find(body, isMarkedAsArticle) ?? body) : descend(body, amounts);
  const isLinkBox = (element: Element): boolean => prose >= LEAST_ARTICLE && holdsOnlyLinks(element, amounts);
  clean(article, (element) => !holders.has(element) && (isExcluded(element) || isLinkBox(element)));
  const kept = article === body ? body.childNodes : [article];
  body.childNodes = heading && !withAncestors(heading).includes(article) ? [heading, ...kept] : kept;
}

function withAncestors(element: Element | null | undefined): Element[] {
  return element ? [element, ...withAncestors(element.parentNode)] : [];
}

/** Where leaving out the clutter would leave no prose, whatever holds most of it is none. */
function clutterTest(body: Element, holders: Set<Element>): Test {
  const amounts = new Map<Node, Amount>();
  const whole = weigh(body, amounts, () => false);
  const isClutter = (element: Element): boolean => !holders.has(element) && looksLikeClutter(element);
  if (weigh(body, new Map(), isClutter).prose >= Math.min(whole.prose / 10, LEAST_PROSE * 10)) return isClutter;
  return (element) => isClutter(element) && (amounts.get(element)?.prose ?? 0) < whole.prose / 2;
}

function isMarkedAsArticle(element: Element): boolean {
  return (
    element.tagName === 'main' ||
    attribute(element, 'role') === 'main' ||
    attribute(element, 'itemprop') === 'articleBody'
  );
}

function looksLikeClutter(element: Element): boolean {
  const { tagName } = element;
  if (CLUTTER_ROLES.test(attribute(element, 'role') ?? '')) return true;
  if (tagName === 'input') return attribute(element, 'type') !== 'checkbox';
  if (CLUTTER_TAGS.test(tagName)) return !closest(element, (outer) => outer.tagName === 'blockquote');
  if (/^(h[1-6]|td|th|tr|code|pre)$/.test(tagName) || closest(element, (outer) => outer.tagName === 'pre'))
    return false;
  // The id of a section is made from its heading, and can hold any word.
  const names = `${attribute(element, 'class') ?? ''} ${tagName === 'section' || tagName === 'span' ? '' : (attribute(element, 'id') ?? '')}`;
  return CLUTTER_WORDS.test(
    names
      .replace(/([a-z])([A-Z])/g, '$1-$2')
      .toLowerCase()
      .replace(/(^|\s)(tag|category|has|with|no)-\S+/g, ' '),
  );
}

/** The heading that repeats the page's title, or else the only one of the first level. */
function titleHeading(body: Element, title = ''): Element | undefined {
  const headings = findAll(body, (element) => /^h[1-3]$/.test(element.tagName));
  const wanted = keepLetters(title);
  const parts = title.split(TITLE_SEPARATOR).map(keepLetters);
  const matches = headings
    .map((element) => ({ element, text: keepLetters(collapsedText(element)) }))
    .filter(({ text }) => text && wanted.includes(text));
  // A title also names the site, whose heading is of the first level and comes before the article's.
  const named = matches.filter(({ element, text }) => parts.includes(text) && !closest(element, looksLikeClutter));
  const [longest] = matches.sort((a, b) => b.text.length - a.text.length);
  const afterSite = named[0]?.element.tagName === 'h1' ? named[1] : undefined;
  const best = afterSite ?? named.find(({ text }) => text === parts[0]) ?? longest;
  if (best && (parts.includes(best.text) || best.text.length >= wanted.length / 4)) return best.element;
  const firstLevel = headings.filter((element) => element.tagName === 'h1');
  if (firstLevel.length === 1) return firstLevel[0];
  return firstLevel.find((element) => closest(element, (outer) => outer.tagName === 'article'));
}

function keepLetters(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '');
}

function weigh(element: Element, amounts: Map<Node, Amount>, isExcluded: Test): Amount {
  const amount = { text: 0, linked: 0, prose: 0 };
  amounts.set(element, amount);
  if (element.style.display === 'none' || element.tagName === 'svg' || isExcluded(element)) return amount;
  let ownText = 0;
  for (const child of element.childNodes) {
    const inner = isElement(child)
      ? weigh(child, amounts, isExcluded)
      : { text: measureText(child.value), linked: 0, prose: 0 };
    amount.text += inner.text;
    amount.linked += inner.linked;
    amount.prose += inner.prose;
    if (!isElement(child) || child.style.display !== 'block') ownText += inner.text - inner.linked - inner.prose;
  }
  if (element.tagName === 'a' && attribute(element, 'href'))
    return Object.assign(amount, { linked: amount.text, prose: 0 });
  const isProse = ownText >= LEAST_PROSE || element.tagName === 'td' || element.tagName === 'pre';
  if (element.style.display === 'block' && isProse) amount.prose += ownText;
  return amount;
}

/** An ideograph says about as much as three letters. */
function measureText(text: string): number {
  return text
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/[\u2e80-\ud7af]/g, '   ').length;
}

function descend(element: Element, amounts: Map<Node, Amount>): Element {
  const measureProse = (node: Node): number => amounts.get(node)?.prose ?? 0;
  const children = element.childNodes.filter(isElement);
  const main = children.find(
    (child) => measureProse(child) > 0 && measureProse(child) >= measureProse(element) * DOMINANT_SHARE,
  );
  if (!main || (CONTENT_TAGS.test(main.tagName) && main.tagName !== 'table')) return element;
  // Prose right beside the main part, such as an opening paragraph, belongs to it.
  const hasLead = children.some((child) => child !== main && child.tagName === 'p' && measureProse(child) > 0);
  if (hasLead || (element.tagName === 'article' && !find(main, (inner) => inner.tagName === 'article'))) return element;
  const inner = descend(main, amounts);
  return /^(table|tbody|tr)$/.test(inner.tagName) ? element : inner;
}

/** Inside the article there are still boxes of links to other articles. */
function holdsOnlyLinks(element: Element, amounts: Map<Node, Amount>): boolean {
  const { text = 0, linked = 0, prose = 0 } = amounts.get(element) ?? {};
  if (!/^(div|section|header)$/.test(element.tagName) || prose > 0 || linked <= text * LINKED_SHARE) return false;
  return !find(element, (inner) => /^(h1|pre|figure|table|blockquote)$/.test(inner.tagName));
}

function clean(element: Element, isUnwanted: Test): void {
  element.childNodes = element.childNodes.filter((child) => !isElement(child) || !isUnwanted(child));
  for (const child of childElements(element)) if (child.tagName !== 'svg') clean(child, isUnwanted);
}
