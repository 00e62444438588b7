// Finds the article in a page: the element that holds most of its prose and little else.
import { attribute, closest, collapsedText, type Element, find, findAll, isElement, type Node } from './tree.js';

/** Characters of text, in all and by kind. */
interface Amount {
  text: number;
  linked: number;
  /** In paragraphs of running text, outside what looks like clutter. */
  prose: number;
}

const CLUTTER_TAGS = /^(nav|aside|footer|dialog|menu|button|input|select|textarea|search)$/;
const CLUTTER_ROLES = /^(navigation|banner|complementary|contentinfo|search|dialog|alertdialog|menu|menubar|toolbar)$/;
/** Words in the classes and ids that sites give to what surrounds an article. */
const CLUTTER_WORDS = new RegExp(
  `(^|[^a-z])(${[
    'comments?|disqus|respond|replies|sidebar|footer|masthead|nav|navbar|navigation|menu|breadcrumbs?|pager|pagination',
    'share|sharing|sharedaddy|social|related|recommended|recirc|trending|popular|promo|sponsored|ads?|advert|advertisement',
    'newsletter|subscribe|signup|cookies?|consent|modal|popup|toolbar|skip|sr-only|screen-reader-text|visually-?hidden|editsection',
  ].join('|')})([^a-z]|$)`,
);
/** Shorter text is a label, a byline or a teaser. */
const LEAST_PROSE = 50;
/** The search goes on into a child that holds this share of the prose. */
const DOMINANT_SHARE = 0.8;
const CONTENT_TAGS = /^(p|pre|ul|ol|dl|table|blockquote|h[1-6]|figure)$/;

/** Takes everything but the article and its title out of the tree. A page without prose loses only its menus. */
export function keepMainContent(root: Element, title: string | undefined): void {
  const body = find(root, (element) => element.tagName === 'body');
  if (!body) return;
  const amounts = new Map<Node, Amount>();
  const whole = weigh(body, amounts, () => false);
  // A wrapper can bear such a word too, as in "has-sidebar", and is known by holding the article's heading.
  const heading = titleHeading(body, title);
  const holders = new Set<Element>();
  for (const start of [heading, find(body, isMarkedAsArticle)]) closest(start ?? null, (outer) => !holders.add(outer));
  const isClutter = (element: Element): boolean => !holders.has(element) && looksLikeClutter(element);
  let excluded = isClutter;
  let weights = new Map<Node, Amount>();
  if (weigh(body, weights, excluded).prose < Math.min(whole.prose / 10, LEAST_PROSE * 10)) {
    excluded = (element) => isClutter(element) && (amounts.get(element)?.prose ?? 0) < whole.prose / 2;
    weights = new Map();
    weigh(body, weights, excluded);
  }
  const article = descend(body, weights);
  const hasTitle = heading && closest(heading, (outer) => outer === article);
  clean(article, weights, excluded);
  const kept = article === body ? body.childNodes : [article];
  body.childNodes = heading && !hasTitle ? [heading, ...kept] : kept;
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

/** The heading that repeats most of the page's title, or else the only one of the first level. */
function titleHeading(body: Element, title = ''): Element | undefined {
  const headings = findAll(body, (element) => /^h[1-3]$/.test(element.tagName));
  const plain = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '');
  const wanted = plain(title);
  const matches = headings
    .map((element) => ({ element, text: plain(collapsedText(element)) }))
    .filter(({ text }) => text && wanted.includes(text));
  const [best] = matches.sort((a, b) => b.text.length - a.text.length);
  const firstLevel = headings.filter((element) => element.tagName === 'h1');
  if (best && best.text.length >= wanted.length / 4) return best.element;
  return firstLevel.length === 1
    ? firstLevel[0]
    : firstLevel.find((element) => closest(element, (outer) => outer.tagName === 'article'));
}

function weigh(element: Element, amounts: Map<Node, Amount>, isExcluded: (element: Element) => boolean): Amount {
  const amount = { text: 0, linked: 0, prose: 0 };
  amounts.set(element, amount);
  if (element.style.display === 'none' || element.tagName === 'svg' || isExcluded(element)) return amount;
  let ownText = 0;
  for (const child of element.childNodes) {
    const inner = isElement(child)
      ? weigh(child, amounts, isExcluded)
      : { text: lengthOf(child.value), linked: 0, prose: 0 };
    amount.text += inner.text;
    amount.linked += inner.linked;
    amount.prose += inner.prose;
    if (!isElement(child) || child.style.display !== 'block') ownText += inner.text - inner.linked - inner.prose;
  }
  if (element.tagName === 'a' && attribute(element, 'href'))
    return Object.assign(amount, { linked: amount.text, prose: 0 });
  if (element.style.display === 'block' && ownText >= LEAST_PROSE) amount.prose += ownText;
  return amount;
}

/** An ideograph says about as much as three letters. */
function lengthOf(text: string): number {
  return text
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/[\u2e80-\ud7af]/g, '   ').length;
}

function descend(element: Element, amounts: Map<Node, Amount>): Element {
  const proseOf = (node: Node): number => amounts.get(node)?.prose ?? 0;
  const children = element.childNodes.filter(isElement);
  const main = children.find((child) => proseOf(child) > 0 && proseOf(child) >= proseOf(element) * DOMINANT_SHARE);
  const marked = proseOf(element) === 0 ? find(element, isMarkedAsArticle) : undefined;
  if (!main || (CONTENT_TAGS.test(main.tagName) && main.tagName !== 'table')) return marked ?? element;
  // Prose right beside the main part, such as an opening paragraph, belongs to it.
  const hasLead = children.some((child) => child !== main && child.tagName === 'p' && proseOf(child) > 0);
  if (hasLead || (element.tagName === 'article' && !find(main, (inner) => inner.tagName === 'article'))) return element;
  const inner = descend(main, amounts);
  return /^(table|tbody|tr)$/.test(inner.tagName) ? element : inner;
}

/** Inside the article there are still bars of buttons, and boxes of links to other articles. */
function clean(element: Element, amounts: Map<Node, Amount>, isExcluded: (element: Element) => boolean): void {
  element.childNodes = element.childNodes.filter((child) => {
    if (!isElement(child)) return true;
    const { text = 0, linked = 0, prose = 0 } = amounts.get(child) ?? {};
    const isLinkBox = /^(div|section|header|form)$/.test(child.tagName) && prose === 0 && linked > text * 0.7;
    const holdsContent = isLinkBox && find(child, (inner) => /^(h1|pre|figure|table|blockquote)$/.test(inner.tagName));
    return !isExcluded(child) && (!isLinkBox || holdsContent);
  });
  for (const child of element.childNodes)
    if (isElement(child) && child.tagName !== 'svg') clean(child, amounts, isExcluded);
}
