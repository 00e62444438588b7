// EPUB 3, with what readers of EPUB 2 need besides. The chapters are written by the code that writes an HTML page.
import type { Context, RenderContext } from '../../src/contract/format.js';
import type { CssTheme } from '../../src/html/css.js';
import { isMostlyRightToLeft } from '../../src/html/direction.js';
import { StyleAttributes } from '../../src/html/looks.js';
import { type Dialect, openWriter } from '../../src/html/writer.js';
import { removePages } from '../../src/layout/simplify/unpaged.js';
import type { Block, Document, Image, Run } from '../../src/model/document.js';
import { isLanguageTag } from '../../src/model/languages.js';
import { map } from '../../src/model/map.js';
import { textRun } from '../../src/model/nodes.js';
import { resolveTheme } from '../../src/model/theme.js';
import { splitChapters } from './chapters.js';
import { asMathml3 } from './formulas.js';
import { Targets, withHeadingIds } from './links.js';
import { chooseIdentifier, cleanText, writeMetadata } from './metadata.js';
import { buildContents, leadToStart, type NavigationPoint, writeNavigation, writeNcx } from './navigation.js';
import type { EpubRenderOptions } from './options.js';
import { type BookFile, packBook } from './package.js';
import {
  buildChapter,
  buildCoverPage,
  buildPage,
  buildStyleSheet,
  type PageHead,
  writeNoteReference,
} from './pages.js';
import { packCover, packFonts, packPictures } from './resources.js';

/** A document that is ready to be written: a section for each chapter, and only what a book can hold. */
interface Draft {
  document: Document;
  targets: Targets;
  pictures: Map<string, BookFile>;
  contents: NavigationPoint[];
  head: PageHead;
}

const CONTENTS_DEPTH = 3;
/** BCP 47's tag for a language that is not known. A package must name one. */
const UNDETERMINED = 'und';

export async function renderEpub(
  source: Document,
  options: EpubRenderOptions,
  context: RenderContext,
): Promise<Uint8Array> {
  const draft = await prepare(source, options, context);
  const { document, pictures, contents, head } = draft;
  const { chapters, resources } = await writeChapters(draft, options, context);
  const cover = options.cover && (await packCover(options.cover, context));
  const shelved = cover ?? pictures.get(findCover(source)?.asset ?? '');
  if (shelved) shelved.properties = 'cover-image';
  const front = cover ? [buildCoverPage(cover, head)] : [];
  const body = writeNavigation(contents, head.title, shelved && [...front, ...chapters][0].name);
  const navigation = {
    ...buildPage('nav.xhtml', body, head, head.isRightToLeft ? ' dir="rtl"' : ''),
    properties: 'nav',
  };
  const spine = [...front, ...chapters];
  if (options.toc) spine.splice(shelved ? 1 : 0, 0, navigation);
  const others = [...(options.toc ? [] : [navigation]), ...resources, ...pictures.values(), ...(cover ? [cover] : [])];
  const identifier = chooseIdentifier(options.identifier, document.metadata, [...spine, ...others]);
  const description = { ...head, identifier };
  const ncx = { name: 'toc.ncx', mediaType: 'application/x-dtbncx+xml', content: writeNcx(contents, description) };
  return packBook({ ...head, metadata: writeMetadata(document.metadata, description), spine, others, ncx });
}

async function prepare(source: Document, options: EpubRenderOptions, context: RenderContext): Promise<Draft> {
  const flow = removePages(source, options);
  const continues = source.sections.map(({ continuous }) => continuous === true);
  const split = withHeadingIds({ ...flow, sections: splitChapters(flow, continues, options.chapterLevel) });
  const targets = new Targets(split, context);
  const pictures = await packPictures(split, context);
  const document = map(split, {
    block: (block) => withBookId(block, targets),
    run: (run) => fitRun(withBookId(run, targets), targets, pictures, context),
  });
  const depth = typeof options.toc === 'number' ? options.toc : CONTENTS_DEPTH;
  const listed = buildContents(split, targets, depth);
  const { title: stated, language = '' } = source.metadata;
  const title =
    cleanText(stated) || listed[0]?.title || cleanText(context.outputName?.replace(/\.[^.]*$/, '')) || 'Document';
  const head = { title, language: fitLanguage(language) ?? UNDETERMINED, isRightToLeft: isMostlyRightToLeft(document) };
  return { document, targets, pictures, head, contents: listed.length > 0 ? listed : [leadToStart(title)] };
}

async function writeChapters(
  { document, targets, pictures, head }: Draft,
  options: EpubRenderOptions,
  context: RenderContext,
): Promise<{ chapters: BookFile[]; resources: BookFile[] }> {
  const dialect: Dialect = {
    isXml: true,
    linksInNewTab: false,
    pictures: new Map(Array.from(pictures, ([id, { name }]) => [id, name])),
    headingIds: new Map(),
    writeNoteReference: (id, writer) => writeNoteReference(id, targets, writer),
  };
  const given = resolveTheme(document, options.theme);
  const theme: CssTheme = { ...given, baseSize: given.styles.body.size };
  const looks = new StyleAttributes(theme, false);
  const writer = await openWriter({ ...dialect, document, context, looks }, options.highlight !== false);
  writer.math = asMathml3(writer.math, context.limits);
  const chapters: BookFile[] = [];
  for (const [index, section] of document.sections.entries()) {
    chapters.push(buildChapter(section, index, head, targets, writer));
    await context.checkpoint();
  }
  const fonts = packFonts(document);
  return { chapters, resources: [buildStyleSheet(fonts.css, writer), ...fonts.files] };
}

/** The picture of a first section that holds nothing else, as that of a book which was read does. */
function findCover({ sections: [first, second] }: Document): Image | undefined {
  const [only, more] = first?.blocks.filter(({ type }) => type !== 'bookmark') ?? [];
  return second && !first.kind && only?.type === 'figure' && !more ? only.image : undefined;
}

function withBookId<Node extends Block | Run>(node: Node, targets: Targets): Node {
  return 'id' in node && node.id ? { ...node, id: targets.find(node.id)?.id } : node;
}

function fitRun(run: Run, targets: Targets, pictures: Map<string, BookFile>, context: Context): Run | Run[] {
  if (run.type !== 'text' && run.type !== 'image' && run.type !== 'field') return run;
  const link = run.type !== 'field' && run.link ? targets.resolve(run.link) : undefined;
  if (run.type !== 'image') {
    const { style } = run;
    const fitted =
      style?.language === undefined ? run : { ...run, style: { ...style, language: fitLanguage(style.language) } };
    return fitted.type === 'text' && fitted.link ? { ...fitted, link } : fitted;
  }
  if (pictures.has(run.asset ?? '')) return { ...run, link };
  // A book must hold its pictures.
  if (run.asset === undefined && run.src)
    context.warn('IMAGE_MISSING', 'A picture that was not loaded is shown as its alt text.');
  return run.alt ? textRun(run.alt, undefined, link) : [];
}

function fitLanguage(written: string): string | undefined {
  const tag = written.trim().replaceAll('_', '-');
  return isLanguageTag(tag) ? tag : undefined;
}
