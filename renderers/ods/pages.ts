import { type PrintPlan, USUAL_MARGINS, USUAL_PAPER } from '../../src/layout/workbook/source-sheet.js';
import { getOrCreate } from '../../src/model/maps.js';
import { type Attributes, element, points } from '../../src/office/opendocument/write/markup.js';
import { sideLengths } from '../../src/office/opendocument/write/properties.js';
import { AutomaticStyles } from '../../src/office/opendocument/write/styles.js';

const NO_FURNITURE = ['style:header', 'style:footer'].map((name) => element(name, { 'style:display': false })).join('');

/** How sheets print. Those that print alike share a master page. */
export class MasterPages {
  readonly #layouts = new AutomaticStyles('M');
  /** By the name of its layout. */
  readonly #names = new Map<string, string>();

  findName(print: PrintPlan): string {
    const layout = this.#layouts.add(
      'style:page-layout',
      'pm',
      {},
      element('style:page-layout-properties', describePage(print)),
    );
    return getOrCreate(this.#names, layout, () => (this.#names.size === 0 ? 'Default' : `Page${this.#names.size + 1}`));
  }

  /** The layouts, and then the pages. */
  xml(): string {
    const pages = Array.from(this.#names, ([layout, name]) =>
      element('style:master-page', { 'style:name': name, 'style:page-layout-name': layout }, NO_FURNITURE),
    );
    return this.#layouts.xml() + element('office:master-styles', {}, pages.join(''));
  }
}

/** A page can be turned only by giving its size, so it always has one. */
function describePage(print: PrintPlan): Attributes {
  const { paper = USUAL_PAPER, isLandscape, margins = USUAL_MARGINS, gridLines, headings } = print;
  const printed = ['objects', 'charts', 'drawings', 'zero-values', gridLines && 'grid', headings && 'headers'];
  return {
    'fo:page-width': points(isLandscape ? paper.height : paper.width),
    'fo:page-height': points(isLandscape ? paper.width : paper.height),
    'style:print-orientation': isLandscape ? 'landscape' : 'portrait',
    ...sideLengths('fo:margin', margins),
    ...describeScale(print),
    'style:print-page-order': print.acrossFirst ? 'ltr' : 'ttb',
    'style:first-page-number': print.firstNumber && print.firstNumber > 0 ? print.firstNumber : 'continue',
    'style:table-centering': nameCentering(print),
    'style:print': printed.filter(Boolean).join(' '),
  };
}

function describeScale({ scale }: PrintPlan): Attributes {
  if (typeof scale === 'number') return { 'style:scale-to': `${scale}%` };
  return { 'style:scale-to-X': scale.across || undefined, 'style:scale-to-Y': scale.down || undefined };
}

function nameCentering({ centered = {} }: PrintPlan): string | undefined {
  if (centered.across) return centered.down ? 'both' : 'horizontal';
  return centered.down ? 'vertical' : undefined;
}
