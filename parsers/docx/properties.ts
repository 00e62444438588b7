// The properties of paragraphs, runs, tables and sections that are read or known to be harmless. Any other is reported.
import type { XmlElement } from '../../src/codecs/xml/element.js';
import { noteUnsupported } from '../../src/office/word/notices.js';
import type { Reading } from './reading.js';

function listNames(...lines: string[]): Set<string> {
  return new Set(lines.flatMap((line) => line.split(' ')).map((name) => (name.includes(':') ? name : `w:${name}`)));
}

const TRACKED = 'ins del moveFrom moveTo w14:conflictIns w14:conflictDel';
const TABLE = listNames(
  'tblStyle tblpPr bidiVisual tblStyleRowBandSize tblStyleColBandSize tblW jc tblCellSpacing tblInd tblBorders shd',
  'tblLayout tblCellMar tblLook',
  'tblOverlap tblCaption tblDescription tblPrChange',
);

/** For each holder: first what is read, and from a new line on what changes nothing that a reader would notice. */
const KNOWN: Record<string, Set<string> | undefined> = {
  'w:pPr': listNames(
    'pStyle keepNext keepLines pageBreakBefore framePr widowControl numPr suppressLineNumbers pBdr shd tabs wordWrap',
    'autoSpaceDE autoSpaceDN bidi snapToGrid spacing ind contextualSpacing jc outlineLvl rPr sectPr pPrChange',
    'suppressAutoHyphens kinsoku overflowPunct topLinePunct adjustRightInd suppressOverlap textAlignment',
    'textboxTightWrap divId cnfStyle w15:collapsed',
  ),
  'w:rPr': listNames(
    'rStyle rFonts b bCs i iCs caps smallCaps strike dstrike vanish specVanish color spacing w kern position sz szCs',
    `highlight u shd vertAlign rtl cs lang rPrChange w14:ligatures ${TRACKED}`,
    'noProof snapToGrid webHidden effect oMath',
    'w14:cntxtAlts w14:numForm w14:numSpacing w14:stylisticSets w14:scene3d w14:props3d',
  ),
  'w:tblPr': TABLE,
  'w:trPr': listNames(
    `gridBefore cantSplit trHeight tblHeader jc tblCellSpacing ${TRACKED}`,
    'hidden gridAfter wBefore wAfter cnfStyle divId trPrChange',
  ),
  'w:tcPr': listNames(
    'tcW gridSpan hMerge vMerge tcBorders shd noWrap tcMar textDirection vAlign hideMark cellIns cellDel',
    'cnfStyle headers cellMerge tcPrChange',
  ),
  'w:sectPr': listNames(
    'headerReference footerReference footnotePr endnotePr type pgSz pgMar pgBorders lnNumType pgNumType cols vAlign',
    'titlePg rtlGutter docGrid bidi',
    'paperSrc formProt noEndnote printerSettings sectPrChange w15:footnoteColumns',
  ),
};

/** The values with which a property asks for nothing. */
const IDLE = new Set(['0', 'false', 'off', 'none', 'nil', 'lrTb', 'tb']);
/** These turn the text, without which it is hard to know the page again. The others only adorn it. */
const MISSED = new Set(['w:textDirection']);

export function reportUnknownProperties(holder: XmlElement | undefined, { context }: Reading): void {
  const known = holder && context.output.showsLooks ? KNOWN[holder.name] : undefined;
  if (!holder || !known) return;
  for (const property of holder.children) {
    if (known.has(property.name) || isIdle(property)) continue;
    if (!MISSED.has(property.name) || !context.output.fixedLayout) noteUnsupported(property.name, context);
    else context.warn('FORMAT_UNSUPPORTED', 'A section in vertical writing is set in level lines.');
  }
}

function isIdle({ attributes, children }: XmlElement): boolean {
  return IDLE.has(attributes['w:val'] ?? '') || children[0]?.name === 'w14:noFill';
}
