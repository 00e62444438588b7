import { FURNITURE_DISTANCE, type PrintPlan } from '../../src/layout/workbook/source-sheet.js';
import { POINTS_PER_INCH } from '../../src/model/units.js';

/** From `printOptions` to `pageSetup`. */
export function printXml(print: PrintPlan): string {
  const { paper, acrossFirst, isLandscape, firstNumber } = print;
  const setup =
    (paper?.number ? ` paperSize="${paper.number}"` : '') +
    scaleAttributes(print) +
    (acrossFirst ? ' pageOrder="overThenDown"' : '') +
    ` orientation="${isLandscape ? 'landscape' : 'portrait'}"` +
    (firstNumber ? ` firstPageNumber="${firstNumber}" useFirstPageNumber="1"` : '');
  return `${optionsXml(print)}${marginsXml(print)}<pageSetup${setup}/>`;
}

function scaleAttributes({ scale }: PrintPlan): string {
  if (typeof scale === 'number') return ` scale="${scale}"`;
  return `${scale.across === 1 ? '' : ` fitToWidth="${scale.across}"`} fitToHeight="${scale.down}"`;
}

function optionsXml({ centered, headings, gridLines }: PrintPlan): string {
  const options = { horizontalCentered: centered?.across, verticalCentered: centered?.down, headings, gridLines };
  const attributes = Object.entries(options).map(([name, isOn]) => (isOn ? ` ${name}="1"` : ''));
  return attributes.some(Boolean) ? `<printOptions${attributes.join('')}/>` : '';
}

function marginsXml({ margins }: PrintPlan): string {
  if (!margins) return '';
  const attributes = Object.entries({ ...margins, header: FURNITURE_DISTANCE, footer: FURNITURE_DISTANCE }).map(
    ([name, points]) => ` ${name}="${Number((points / POINTS_PER_INCH).toFixed(3))}"`,
  );
  return `<pageMargins${attributes.join('')}/>`;
}
