import { hasSignature } from '../../src/codecs/bytes.js';
import type { RenderContext } from '../../src/contract/format.js';
import { layGroundwork } from '../../src/layout/word-processor/groundwork.js';
import { Looks } from '../../src/layout/word-processor/looks.js';
import { spellBody } from '../../src/layout/word-processor/sections.js';
import { StyleSheet } from '../../src/layout/word-processor/styles.js';
import type { Document } from '../../src/model/document.js';
import { element, rootXml } from '../../src/office/opendocument/write/markup.js';
import { OpenDocumentWriter } from '../../src/office/opendocument/write/package.js';
import { StyleProperties } from '../../src/office/opendocument/write/properties.js';
import { AutomaticStyles } from '../../src/office/opendocument/write/styles.js';
import type { OdtFile } from './file.js';
import { odtMarkup } from './markup.js';
import { notesConfigurationXml } from './notes.js';
import type { OdtRenderOptions } from './options.js';
import { lineNumberingXml, MasterPages } from './pages.js';
import { settingsXml } from './settings.js';
import { NamedStyles } from './styles.js';

const FONT_SIGNATURES = { '\0\x01\0\0': 'ttf', true: 'ttf', OTTO: 'otf' };

export async function renderOdt(
  given: Document,
  options: OdtRenderOptions,
  context: RenderContext,
): Promise<Uint8Array> {
  const groundwork = await layGroundwork(given, options, context, { longestBookmark: Infinity });
  const { document, theme, fonts } = groundwork;
  const looks = new Looks(theme, document, fonts);
  const properties = new StyleProperties(
    theme,
    document.fonts?.map(({ family }) => family),
  );
  const named = new NamedStyles({ looks, properties });
  const office = new OpenDocumentWriter('text');
  const file: OdtFile = {
    ...groundwork,
    office,
    looks,
    properties,
    styles: new StyleSheet(looks, named),
    automatic: new AutomaticStyles(),
    counts: new Map(),
  };
  const pages = new MasterPages(file);
  const body = await spellBody({ ...file, markup: odtMarkup(file, pages) }, options);
  const configuration = notesConfigurationXml(file) + lineNumberingXml(file);
  file.styles.complete();
  const styles = element(
    'office:styles',
    {},
    named.xml(document.metadata.language, document.sections[0].page?.tabInterval) + configuration,
  );
  const sources = embedFonts(file);
  const faces = properties.fontFacesXml((family) => sources.get(family) ?? '');
  const text = element('office:body', {}, element('office:text', {}, sequencesXml(file) + body));
  office.part('content.xml', rootXml('office:document-content', faces + file.automatic.xml() + text));
  office.part('styles.xml', rootXml('office:document-styles', faces + styles + pages.xml()));
  office.part('settings.xml', compatibilityXml(document, sources.size > 0));
  return office.finish(document.metadata);
}

function sequencesXml({ captionCounts }: OdtFile): string {
  const declared = Array.from(captionCounts.keys(), (label) =>
    element('text:sequence-decl', { 'text:display-outline-level': 0, 'text:name': label }),
  );
  return declared.length > 0 ? element('text:sequence-decls', {}, declared.join('')) : '';
}

/** Gives the `svg:font-face-src` of each family that travels with the file. */
function embedFonts({ document, office, properties, context }: OdtFile): Map<string, string> {
  const addresses = new Map<string, string>();
  for (const [index, { family, asset }] of (document.fonts ?? []).entries()) {
    const { bytes } = document.assets[asset];
    const extension = Object.entries(FONT_SIGNATURES).find(([start]) => hasSignature(bytes, start))?.[1];
    if (!extension) {
      const message = `OpenDocument embeds only TrueType and OpenType files, so "${family}" must be installed to show.`;
      context.notice('FONT_NOT_EMBEDDED', message);
      continue;
    }
    const name = `Fonts/font${index + 1}.${extension}`;
    office.file({ name, content: bytes }, `application/x-font-${extension}`);
    const format = element('svg:font-face-format', { 'svg:string': extension === 'ttf' ? 'truetype' : 'opentype' });
    const address = element('svg:font-face-uri', { 'xlink:href': name, 'xlink:type': 'simple' }, format);
    addresses.set(properties.font(family), (addresses.get(properties.font(family)) ?? '') + address);
  }
  return new Map(Array.from(addresses, ([family, xml]) => [family, element('svg:font-face-src', {}, xml)]));
}

/** LibreOffice's switches for the rules that the document model takes for granted. Left out, they would be those of its oldest files. */
function compatibilityXml({ sections }: Document, embedsFonts: boolean): string {
  const { addSpaces = false, raggedBreaks = false } = sections[0].page?.compatibility ?? {};
  const switches = {
    // Without it, the larger of two spaces between paragraphs counts.
    AddParaTableSpacing: addSpaces,
    AddParaTableSpacingAtStart: true,
    AddParaSpacingToTableCells: true,
    AddParaLineSpacingToTableCells: true,
    AddExternalLeading: true,
    UnxForceZeroExtLeading: false,
    PropLineSpacingShrinksFirstLine: true,
    CollapseEmptyCellPara: true,
    ClipAsCharacterAnchoredWriterFlyFrames: false,
    UseOldNumbering: false,
    IgnoreFirstLineIndentInNumbering: false,
    DoNotResetParaAttrsForNumFont: false,
    PrinterIndependentLayout: 'high-resolution',
    UseFormerLineSpacing: false,
    UseFormerObjectPositioning: false,
    UseFormerTextWrapping: false,
    ConsiderTextWrapOnObjPos: true,
    TabsRelativeToIndent: true,
    TabOverMargin: true,
    DoNotJustifyLinesWithManualBreak: raggedBreaks,
    MathBaselineAlignment: true,
    EmbedFonts: embedsFonts,
  };
  return settingsXml(switches);
}
