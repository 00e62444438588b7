import type { Block, Section } from '../../src/model/document.js';
import type { Watermark } from '../../src/model/looks.js';
import { setKnown } from '../../src/model/nodes.js';
import type { FurnitureSlot } from '../../src/model/walk.js';
import { showsPages } from '../../src/office/word/fields.js';
import {
  addNumbering,
  DOCUMENT_CHOICES,
  DOCUMENT_WORDS,
  MOST_COLUMNS,
  readPageSetup,
  SECTION_CHOICES,
  SECTION_WORDS,
  Setup,
} from './page-setup.js';
import type { Reading } from './reading.js';
import type { Action, Story } from './story.js';
import { SIDES, toLength } from './values.js';

/** Without facing pages, the right one's header is that of all. */
const SLOTS: Record<string, FurnitureSlot> = {
  'header headerr': 'header',
  'footer footerr': 'footer',
  headerl: 'evenHeader',
  footerl: 'evenFooter',
  headerf: 'firstHeader',
  footerf: 'firstFooter',
};

/** A section takes over the set-up, the headers and the footers of the one before. */
export class Sections {
  setup: Setup = new Setup();
  readonly #reading: Reading;
  readonly #sections: Section[] = [];
  readonly #furniture = new Map<FurnitureSlot, Block[]>();
  #watermark: Watermark | undefined;

  constructor(reading: Reading) {
    this.#reading = reading;
  }

  get textWidth(): number {
    const { width = 0, margins } = readPageSetup(this.setup, this.#reading.setup);
    return width - (margins?.left ?? 0) - (margins?.right ?? 0);
  }

  readFurniture(slot: FurnitureSlot, body: Story): void {
    const { story, blocks } = body.readInner();
    this.#furniture.set(slot, blocks);
    if (slot === 'header') this.#watermark = story.watermark;
  }

  end(blocks: Block[]): void {
    const { setup: general } = this.#reading;
    const page = readPageSetup(this.setup, general);
    const section: Section = { convention: 'word', page, blocks };
    const previous = this.#sections.at(-1)?.page;
    const keepsPaper = previous?.width === page.width && previous?.height === page.height;
    const start = this.setup.choices.get('start');
    if (keepsPaper && (start === 'none' || start === 'nextColumn')) section.continuous = true;
    if (!previous && (general.values.get('pgnstart') ?? 1) > 1) page.firstNumber ??= general.values.get('pgnstart');
    for (const slot of this.#listShownSlots()) section[slot] = this.#furniture.get(slot) ?? [];
    setKnown(page, 'watermark', this.#watermark);
    addNumbering(section, this.setup, general);
    this.#sections.push(section);
  }

  finish(rest: Block[]): Section[] {
    if (rest.length > 0 || this.#sections.length === 0) this.end(rest);
    return this.#sections;
  }

  #listShownSlots(): FurnitureSlot[] {
    const furniture = this.#furniture;
    if (furniture.size === 0) return [];
    const slots: FurnitureSlot[] = (['header', 'footer'] as const).filter((slot) => furniture.has(slot));
    if (this.setup.has('titlepg')) slots.push('firstHeader', 'firstFooter');
    const hasEven = furniture.has('evenHeader') || furniture.has('evenFooter');
    if (hasEven && this.#reading.setup.has('facingp')) slots.push('evenHeader', 'evenFooter');
    return slots;
  }
}

/** Word repeats the words of a section inside headers, where they mean nothing. */
function inBody(change: (sections: Sections, value: number, story: Story) => void): Action {
  return (story, value) => story.sections && change(story.sections, value, story);
}

function listSetupActions(
  words: string[],
  choices: typeof SECTION_CHOICES,
  find: (story: Story) => Setup | undefined,
): Record<string, Action> {
  const actions: Record<string, Action> = {};
  for (const name of words) actions[name] = (story, value) => find(story)?.values.set(name, value);
  for (const [key, meanings] of Object.entries(choices)) {
    for (const [name, meaning] of Object.entries(meanings))
      actions[name] = (story) => find(story)?.choices.set(key, meaning);
  }
  return actions;
}

function listFurnitureActions(): Record<string, Action> {
  const actions: Record<string, Action> = {};
  for (const [names, slot] of Object.entries(SLOTS)) {
    actions[names] = (story) =>
      story.sections ? story.sections.readFurniture(slot, story) : story.scanner.skipGroup();
  }
  return actions;
}

function listBorderActions(): Record<string, Action> {
  const actions: Record<string, Action> = {};
  for (const [side, letter] of SIDES) {
    actions[`pgbrdr${letter}`] = inBody(({ setup }, _, story) => {
      story.bordered = 'page';
      setup.border = {};
      setup.borders[side] = setup.border;
    });
  }
  return actions;
}

export const SECTION_ACTIONS: Record<string, Action> = {
  sect: ({ sections, content }) => (sections ? sections.end(content.take()) : content.endParagraph()),
  sectd: inBody((sections) => {
    sections.setup = new Setup();
  }),
  colno: inBody(({ setup }) => {
    setup.columns = [...setup.columns.slice(1 - MOST_COLUMNS), { width: 0, gap: 0 }];
  }),
  colw: inBody(({ setup }, twips) => Object.assign(setup.columns.at(-1) ?? {}, { width: toLength(twips) })),
  colsr: inBody(({ setup }, twips) => Object.assign(setup.columns.at(-1) ?? {}, { gap: Math.abs(toLength(twips)) })),
  stextflow: inBody((_, kind, { reading: { context } }) => {
    if (kind !== 0 && context.output.fixedLayout)
      context.warn('FORMAT_UNSUPPORTED', 'A section in vertical writing is set in level lines.');
  }),
  pgnhn: inBody((_, level, { reading: { context } }) => {
    if (level !== 0 && showsPages(context.output))
      context.warn('FORMAT_UNSUPPORTED', "Page numbers are shown without their chapter's number.");
  }),
  ...listSetupActions(DOCUMENT_WORDS, DOCUMENT_CHOICES, ({ reading }) => reading.setup),
  ...listSetupActions(SECTION_WORDS, SECTION_CHOICES, ({ sections }) => sections?.setup),
  ...listFurnitureActions(),
  ...listBorderActions(),
};
