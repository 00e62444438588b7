// Word sets the text itself, but must be told the widths of columns and boxes. The layout engine gives them.

import type { Context } from '../../contract/format.js';
import type { Block, Document } from '../../model/document.js';
import type { BlockStyle } from '../../model/looks.js';
import type { Theme } from '../../model/theme.js';
import { walk } from '../../model/walk.js';
import { officeFamily } from '../../office/drawing/write-theme.js';
import { listTrueTypeFonts, type OfficeFonts, openOfficeFonts } from '../measure/fonts.js';
import type { Measurer, Sources, Surroundings } from '../measure/measurer.js';
import { availableWidth, type Scope } from './scope.js';

/** Stands in for the fonts of a reference document, so that its text has room whichever they are. */
const WIDE_FAMILY = 'Verdana';

export function openFonts(document: Document, theme: Theme, context: Context, areGiven = false): Promise<OfficeFonts> {
  const fonts = listTrueTypeFonts(document);
  const embedded = fonts?.map(({ family }) => family);
  const code = officeFamily(theme, 'code', embedded);
  function chooseFamily(font: string): string {
    const family = officeFamily(theme, font, embedded);
    return areGiven && family !== code ? WIDE_FAMILY : family;
  }
  return openOfficeFonts({ ...document, fonts }, chooseFamily, context);
}

/** Running text needs no sizes, so the engine is loaded only for a document with tables or arranged boxes. */
export async function loadMeasurer(sources: Sources, hasGivenFonts: boolean): Promise<Measurer | undefined> {
  const { document, theme, context } = sources;
  let isNeeded = false;
  walk(document, {
    block(block: Block): void {
      isNeeded ||= block.type === 'table';
      isNeeded ||= block.type === 'box' && (block.layout ?? block.placement ?? block.columns) !== undefined;
    },
  });
  if (!isNeeded) return undefined;
  const { openMeasurer } = await import('../measure/measurer.js');
  const fonts = hasGivenFonts ? await openFonts(document, theme, context, true) : sources.fonts;
  return openMeasurer({ ...sources, fonts });
}

/** Only tables and arranged boxes ask, and a document that has them has a measurer. */
export function findMeasurer({ job }: Scope): Measurer {
  return job.measurer as Measurer;
}

export function describeSurroundings<Look extends BlockStyle>(look: Look, scope: Scope): Surroundings<Look> {
  const room = { width: availableWidth(scope), height: scope.height };
  return { look, sizePicture: (image) => scope.job.materials.pictureSize(image, room) };
}
