import type { Block, Section } from '../../model/document.js';
import { contentsEntries } from '../../model/headings.js';
import type { PrintOptions } from '../pages/print-options.js';
import { writeBlock } from './blocks.js';
import { Contents } from './contents.js';
import type { SectionPart } from './markup.js';
import { columnWidth, type Page, resolvePage, textHeight, textWidth, turned } from './page.js';
import type { Job, Scope } from './scope.js';
import { Story } from './story.js';
import { leastWidth } from './table-widths.js';

/** A table that needs this much more than an upright page has would get text too small to read. */
const TURNING_POINT = 1.25;
const BLOCKS_PER_CHECKPOINT = 256;
const USUAL_CONTENTS_DEPTH = 3;

export async function spellBody(job: Job, { toc }: PrintOptions): Promise<string> {
  const entries = contentsEntries(job.headings, toc);
  const depth = typeof toc === 'number' ? toc : USUAL_CONTENTS_DEPTH;
  const contents = entries.length > 0 ? new Contents(entries, depth, job) : undefined;
  const story = new Story(makeScope(resolvePage(job.document.sections[0]), job));
  let open: SectionPart | undefined;
  for (const section of job.document.sections) {
    if (open) story.endSection(open);
    open = await writeSection(section, job, story, contents);
  }
  return story.finish(job.styles.paragraph('Normal'), open);
}

/** Gives the part that is still to be ended. Text in columns divides a section into several. */
async function writeSection(
  section: Section,
  job: Job,
  story: Story,
  contents: Contents | undefined,
): Promise<SectionPart> {
  const page = pageFor(section, job);
  const scope = makeScope(page, job);
  job.notes.width = textWidth(page);
  let part: SectionPart = { section, page, isFirst: true, furniture: job.markup.furniture(section, page, scope) };
  scope.setColumns = (columns = page.columns, columnGap = page.columnGap): void => {
    if (!story.isAtSectionStart) {
      story.endSection(part);
      part = { ...part, page: { ...page, firstNumber: undefined }, isFirst: false };
    }
    part = { ...part, page: { ...part.page, columns, columnGap } };
  };
  for (const [index, block] of section.blocks.entries()) {
    if (index % BLOCKS_PER_CHECKPOINT === 0) await job.context.checkpoint();
    contents?.writeBefore(block, scope, story);
    writeBlock(block, scope, story);
  }
  if (page.letterhead !== undefined) {
    const { name, letterheadAdvice = 'Put a picture of the letterhead in the header.' } = job.markup.traits;
    job.context.warn('LETTERHEAD_SKIPPED', `${name} cannot show a PDF behind its pages. ${letterheadAdvice}`);
  }
  return part;
}

function makeScope(page: Page, job: Job): Scope {
  const place = {
    width: columnWidth(page),
    height: textHeight(page),
    left: 0,
    right: 0,
    isInColumns: page.columns > 1,
  };
  return {
    job,
    story: 'body',
    ...place,
    style: job.styles.paragraph('Normal'),
    listDepth: 0,
    quoteDepth: 0,
    cellDepth: 0,
    tableDepth: 0,
  };
}

/** A sheet or a CSV file has no page of its own, so it gets the one that suits its table. */
function pageFor(section: Section, job: Job): Page {
  const page = resolvePage(section);
  if (section.page?.width !== undefined) return page;
  const scope = makeScope(page, job);
  const isWide = (block: Block): boolean =>
    block.type === 'table' && leastWidth(block, scope) > scope.width * TURNING_POINT;
  return (section.kind === 'sheet' || section.blocks.length === 1) && section.blocks.some(isWide) ? turned(page) : page;
}
