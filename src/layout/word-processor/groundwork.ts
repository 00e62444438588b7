import type { RenderContext } from '../../contract/format.js';
import type { Document, Run, Section } from '../../model/document.js';
import { type HeadingEntry, listHeadings } from '../../model/headings.js';
import { textRun } from '../../model/nodes.js';
import { resolveTheme, type Theme } from '../../model/theme.js';
import { walk } from '../../model/walk.js';
import type { PictureDemands } from '../../office/drawing/write-pictures.js';
import { loadMaterials, type Materials } from '../../office/package/materials.js';
import type { OfficeFonts } from '../measure/fonts.js';
import type { Measurer } from '../measure/measurer.js';
import { applyPrintOptions, type PrintOptions } from '../pages/print-options.js';
import { Bookmarks } from './bookmarks.js';
import { type ContentsPlaces, findContentsPlaces } from './contents.js';
import { loadMeasurer, openFonts } from './measure.js';
import { Notes } from './notes.js';
import { NumberingDefinitions } from './numbering.js';

/** What a format asks of the groundwork. */
export interface Demands {
  pictures?: PictureDemands;
  longestBookmark?: number;
  /** A file of the user's own supplies the styles, whose fonts are not known, and has lists of its own. */
  reference?: { firstFreeListId: number };
}

/** What is settled, loaded and counted for a file in any of the formats. */
export interface Groundwork {
  /** With the options applied, and at least one section. */
  document: Document;
  context: RenderContext;
  theme: Theme;
  fonts: OfficeFonts;
  materials: Materials;
  measurer: Measurer | undefined;
  headings: HeadingEntry[];
  numbering: NumberingDefinitions;
  bookmarks: Bookmarks;
  notes: Notes;
  /** The last number that each label of captions has had. */
  captionCounts: Map<string, number>;
  contentsPlaces: ContentsPlaces;
}

export async function layGroundwork(
  given: Document,
  options: PrintOptions,
  context: RenderContext,
  { pictures, longestBookmark, reference }: Demands,
): Promise<Groundwork> {
  const sections = given.sections.map((section) => withName(section, given));
  const document = applyPrintOptions(
    { ...given, sections: sections.length > 0 ? sections : [{ blocks: [] }] },
    options,
  );
  const theme = resolveTheme(document, options.theme);
  const fonts = await openFonts(document, theme, context);
  const materials = await loadMaterials(document, context, pictures);
  const sources = { document, theme, fonts, context, readFormula: materials.mathMl };
  const headings = listHeadings(document);
  const { linked, repeatedNotes } = findReferences(document);
  return {
    document,
    context,
    theme,
    fonts,
    materials,
    measurer: await loadMeasurer(sources, reference !== undefined),
    headings,
    numbering: new NumberingDefinitions(reference?.firstFreeListId),
    bookmarks: new Bookmarks(headings, linked, longestBookmark),
    notes: new Notes(repeatedNotes),
    captionCounts: new Map(),
    contentsPlaces: findContentsPlaces(document),
  };
}

/** One of several sheets starts with its name. */
function withName(section: Section, { sections }: Document): Section {
  if (!section.name || section.kind === 'slide' || sections.length === 1) return section;
  return { ...section, blocks: [{ type: 'heading', level: 2, runs: [textRun(section.name)] }, ...section.blocks] };
}

function findReferences(document: Document): { linked: Set<string>; repeatedNotes: Set<string> } {
  const [linked, notes, repeatedNotes] = [new Set<string>(), new Set<string>(), new Set<string>()];
  walk(document, {
    run(run: Run): void {
      if (run.type === 'noteReference') (notes.has(run.note) ? repeatedNotes : notes).add(run.note);
      else if ('link' in run && run.link?.anchor && !run.link.url) linked.add(run.link.anchor);
    },
  });
  return { linked, repeatedNotes };
}
