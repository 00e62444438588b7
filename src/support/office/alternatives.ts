import { child, type XmlElement } from '../xml/element.js';

/** The extensions whose markup says more than the fallback beside it. */
const UNDERSTOOD = /^(wps|wpg|wpc|w14|w15|w16se|wp14|a14|p14|p15|cx\d*)$/;

/** `mc:AlternateContent` holds the same thing twice. This gives the one branch to read. */
export function chosenContent(alternatives: XmlElement): XmlElement[] {
  const fallback = child(alternatives, 'mc:Fallback');
  const choice = alternatives.children.find(({ name, attributes, children }) => {
    const needs = (attributes.Requires ?? '').split(' ');
    const isInk = children[0]?.name === 'p:contentPart';
    return name === 'mc:Choice' && !isInk && needs.every((prefix) => UNDERSTOOD.test(prefix));
  });
  return (choice ?? fallback ?? alternatives.children[0])?.children ?? [];
}
