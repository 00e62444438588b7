import type { RenderContext } from '../../src/contract/format.js';
import { DEFAULT_PAGE } from '../../src/layout/pages/print-options.js';
import { layGroundwork } from '../../src/layout/word-processor/groundwork.js';
import { spellBody } from '../../src/layout/word-processor/sections.js';
import { StyleSheet } from '../../src/layout/word-processor/styles.js';
import type { Document, Section } from '../../src/model/document.js';
import { contentsEntries } from '../../src/model/headings.js';
import { themeXml } from '../../src/office/drawing/write-theme.js';
import { PackageWriter } from '../../src/office/package/write.js';
import type { DocxFile } from './file.js';
import { Furniture } from './furniture.js';
import { docxMarkup } from './markup.js';
import { NoteParts } from './notes.js';
import { numberingXml } from './numbering.js';
import type { DocxRenderOptions } from './options.js';
import { addPart, storyRoot } from './parts.js';
import { PropertyWriter } from './properties.js';
import type { ReferenceDocument } from './reference.js';
import { addSettings } from './settings.js';
import { DocxStyles } from './styles.js';

export async function renderDocx(
  given: Document,
  options: DocxRenderOptions,
  context: RenderContext,
): Promise<Uint8Array> {
  const reference =
    options.referenceDoc && (await import('./reference.js')).openReference(options.referenceDoc, context.limits);
  const sections = given.sections.map((section) => borrowPageSetup(reference, section));
  const groundwork = await layGroundwork({ ...given, sections }, options, context, { reference });
  const looks = new PropertyWriter(groundwork.theme, groundwork.document, groundwork.fonts);
  const styles = new DocxStyles(looks, reference?.styleIds);
  const office = new PackageWriter('word/document.xml', 'wordprocessingml.document.main');
  const sheet = new StyleSheet(looks, styles, new Set(reference?.styleIds.keys()));
  const file: DocxFile = { ...groundwork, office, part: office.main, looks, styles: sheet, drawingCount: 0 };
  const parts = { styles, notes: new NoteParts(file), furniture: new Furniture(file, reference) };
  const background = backgroundXml(file);
  const body = await spellBody({ ...file, markup: docxMarkup(file, parts) }, options);
  office.main.xml = storyRoot('document', `${background}<w:body>${body}</w:body>`);
  addDefinitions(file, styles, reference);
  addSettings(file, {
    hasBackground: background !== '',
    hasEvenPages: parts.furniture.hasEvenPages,
    updatesFields: contentsEntries(file.headings, options.toc).length > 0,
    notes: parts.notes.finish(),
  });
  return office.finish(file.document.metadata);
}

/** A section that lies on its side still does so on the reference document's paper. */
function borrowPageSetup(reference: ReferenceDocument | undefined, section: Section): Section {
  if (!reference) return section;
  const page = { ...section.page, ...reference.page };
  const { width = DEFAULT_PAGE.width, height = DEFAULT_PAGE.height } = page;
  const isLandscape = (section.page?.width ?? 0) > (section.page?.height ?? DEFAULT_PAGE.height);
  return { ...section, page: isLandscape && width < height ? { ...page, width: height, height: width } : page };
}

/** Word has one page colour for the whole file. */
function backgroundXml({ document, looks }: DocxFile): string {
  const color = looks.color(document.sections[0].page?.background);
  return color && color !== 'FFFFFF' ? `<w:background w:color="${color}"/>` : '';
}

function addDefinitions(file: DocxFile, styles: DocxStyles, reference: ReferenceDocument | undefined): void {
  const { office, numbering } = file;
  if (reference) {
    file.styles.complete();
    addPart(file, 'styles', reference.stylesXml(styles.elements()));
    reference.copyNumbering(addPart(file, 'numbering'), file);
  } else {
    addPart(file, 'styles', styles.xml(file.document.metadata.language, file.styles));
    if (numbering.instances.length > 0) addPart(file, 'numbering', numberingXml(numbering));
  }
  office.main.relate(
    'theme',
    office.part('word/theme/theme1.xml', 'theme', reference?.themeXml ?? themeXml(file.theme)),
  );
}
