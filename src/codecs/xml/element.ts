/** Names carry the prefix that `namespaces.ts` gives to their namespace, whatever prefix the file chose. */
export interface XmlElement {
  name: string;
  attributes: Record<string, string | undefined>;
  children: XmlElement[];
  /** The text before the first child: all of it, in an element without children. */
  text: string;
  /** The text between this element's end and its next sibling. */
  tail: string;
}

export function child(parent: XmlElement | undefined, name: string): XmlElement | undefined {
  if (!parent) return undefined;
  for (const element of parent.children) if (element.name === name) return element;
  return undefined;
}

export function childrenNamed(parent: XmlElement | undefined, name: string): XmlElement[] {
  return parent ? parent.children.filter((element) => element.name === name) : [];
}

/** Follows the first child of each name in turn. */
export function childAt(parent: XmlElement | undefined, ...path: string[]): XmlElement | undefined {
  let element = parent;
  for (const name of path) element = child(element, name);
  return element;
}

/** The first element of that name at any depth, in document order. */
export function descendant(parent: XmlElement | undefined, name: string): XmlElement | undefined {
  for (const element of parent?.children ?? []) {
    const found = element.name === name ? element : descendant(element, name);
    if (found) return found;
  }
  return undefined;
}

/** The elements of that name at any depth, without those inside them. */
export function descendants(parent: XmlElement | undefined, name: string, found: XmlElement[] = []): XmlElement[] {
  for (const element of parent?.children ?? []) {
    if (element.name === name) found.push(element);
    else descendants(element, name, found);
  }
  return found;
}

export function allText(element: XmlElement): string {
  let text = element.text;
  for (const inner of element.children) text += allText(inner) + inner.tail;
  return text;
}

export function numberAttribute(element: XmlElement | undefined, name: string): number | undefined {
  const written = element?.attributes[name];
  if (written === undefined) return undefined;
  const value = Number.parseFloat(written);
  return Number.isFinite(value) ? value : undefined;
}

/** The ways in which Office writes a switch that is on. */
export function isTrue(value: string | undefined): boolean {
  return value === '1' || value === 'true' || value === 'on';
}
