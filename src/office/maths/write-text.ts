// A formula on one line of ordinary text, for programs that do not know Office's maths.

import { allText, type XmlElement } from '../../codecs/xml/element.js';
import type { Run, Text } from '../../model/document.js';
import type { TextStyle } from '../../model/looks.js';
import { appendText } from '../../model/nodes.js';

type Script = TextStyle['script'];

export const INVISIBLE: RegExp = /[\u2061-\u2064]|\p{Variation_Selector}/gu;
const SPACED = /^[=≠<>≤≥≈≡→⇒⇔+−±×⋅]$/;
const SCRIPTS: Record<string, Script[] | undefined> = {
  msub: ['sub'],
  munder: ['sub'],
  msup: ['super'],
  mover: ['super'],
  msubsup: ['sub', 'super'],
  munderover: ['sub', 'super'],
};

/** `math` is the root of the MathML. */
export function mathTextRuns(math: XmlElement): Text[] {
  const runs: Run[] = [];
  addNode(math, runs, undefined);
  return runs as Text[];
}

function addNode(node: XmlElement, runs: Run[], script: Script): void {
  const { name, children } = node;
  const scripts = SCRIPTS[name];
  if (name === 'annotation' || name === 'mphantom') return;
  if (scripts) addScripted(children, scripts, runs, script);
  else if (name === 'mfrac') addFraction(children, runs, script);
  else if (name === 'mtable') addJoined(children, '; ', runs, script, addNode);
  else if (name === 'mtr') addJoined(children, ' ', runs, script, addNode);
  else if (name === 'msqrt' || name === 'mroot') addRoot(node, runs, script);
  else if (children.length > 0) addJoined(children, '', runs, script, addNode);
  else addToken(node, runs, script);
}

function addToken({ name, text, attributes }: XmlElement, runs: Run[], script: Script): void {
  const shown = name === 'mspace' ? '\u2009' : text.replace(INVISIBLE, '');
  const isVariable = name === 'mi' && shown.length === 1 && attributes.mathvariant !== 'normal';
  const isSpaced = !script && runs.length > 0 && SPACED.test(shown);
  appendText(runs, isSpaced ? ` ${shown} ` : shown, { script, italic: isVariable });
}

function addJoined(nodes: XmlElement[], separator: string, runs: Run[], script: Script, add: typeof addNode): void {
  for (const [index, node] of nodes.entries()) {
    if (index > 0) appendText(runs, separator, { script });
    add(node, runs, script);
  }
}

/** The space keeps what follows out of the denominator. */
function addFraction(parts: XmlElement[], runs: Run[], script: Script): void {
  addJoined(parts, '/', runs, script, addGrouped);
  appendText(runs, ' ', { script });
}

/** In brackets, unless it is one name or number. */
function addGrouped(node: XmlElement, runs: Run[], script: Script): void {
  const isSingle = /^(\p{L}|[\d.]+)$/u.test(allText(node));
  if (!isSingle) appendText(runs, '(', { script });
  addNode(node, runs, script);
  if (!isSingle) appendText(runs, ')', { script });
}

/** Text has only one level of scripts, so deeper ones are typed. */
function addScripted([base, ...marks]: XmlElement[], scripts: Script[], runs: Run[], script: Script): void {
  addNode(base, runs, script);
  for (const [index, mark] of marks.entries()) {
    if (script) appendText(runs, scripts[index] === 'sub' ? '_' : '^', { script });
    (script ? addGrouped : addNode)(mark, runs, script ?? scripts[index]);
  }
}

function addRoot(node: XmlElement, runs: Run[], script: Script): void {
  const [base, degree] = node.name === 'mroot' ? node.children : [{ ...node, name: 'mrow' }];
  if (degree) addNode(degree, runs, 'super');
  appendText(runs, '√', { script });
  addGrouped(base, runs, script);
}
