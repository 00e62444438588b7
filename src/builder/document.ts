import { validate } from '../contract/assert-document.js';
import { OptionError } from '../contract/errors.js';
import {
  applyPageOptions,
  buildFurniture,
  type PageOptions,
  printOptions,
  resolveWatermark,
} from '../layout/pages/print-options.js';
import type { Block, Document, EmbeddedFont, Metadata, Section } from '../model/document.js';
import type { BlockStyle, PageSetup, Watermark } from '../model/looks.js';
import { makeDocument } from '../model/nodes.js';
import { explain } from '../model/shape.js';
import { DEFAULT_THEME } from '../model/theme.js';
import type { FurnitureSlot } from '../model/walk.js';
import { makeAsset, storeAsset } from '../pictures/assets.js';
import { BlockBuilder, toBlocks } from './blocks.js';
import type { BlockContent } from './content.js';
import type { Workshop } from './runs.js';

/** Adds to the blocks what belongs to sections and to the whole document. */
export class DocumentBuilder extends BlockBuilder {
  #section: Section;

  constructor(metadata: Metadata) {
    const section: Section = { blocks: [] };
    const workshop: Workshop = {
      document: { ...makeDocument([section]), metadata },
      noteCount: 0,
      blocksOf: (content: BlockContent): Block[] => toBlocks(content, workshop),
    };
    super(section.blocks, workshop);
    this.#section = section;
  }

  /** Starts a section, which keeps the page set-up, header and footer of the one before until they are changed. */
  section(options: Pick<Section, 'name' | 'continuous'> = {}): this {
    const { sections } = this.workshop.document;
    const {
      name: _name,
      continuous: _continuous,
      firstHeader: _header,
      firstFooter: _footer,
      ...inherited
    } = this.#section;
    const isUnused = sections.length === 1 && this.blocks.length === 0;
    if (isUnused) Object.assign(this.#section, options);
    else {
      this.blocks = [];
      this.#section = { ...inherited, ...options, blocks: this.blocks };
      sections.push(this.#section);
    }
    return this;
  }

  /** Sets the current section's size, orientation, margins or columns. */
  page(options: PageOptions): this {
    const mismatch = printOptions.page(options, 0);
    if (mismatch) throw new OptionError(`The option ${explain(mismatch, 'page')}`);
    return this.#setPage(applyPageOptions(this.#section.page, options));
  }

  /** A string is centred, with `{page}`, `{pages}` and `{title}` filled in. */
  header(content: BlockContent): this {
    return this.#setFurniture('header', content);
  }

  footer(content: BlockContent): this {
    return this.#setFurniture('footer', content);
  }

  /** Replaces the header on the section's first page. An empty string shows none there. */
  firstHeader(content: BlockContent): this {
    return this.#setFurniture('firstHeader', content);
  }

  firstFooter(content: BlockContent): this {
    return this.#setFurniture('firstFooter', content);
  }

  watermark(watermark: string | Watermark): this {
    return this.#setPage({ watermark: resolveWatermark(watermark) });
  }

  /** Puts an existing PDF behind the section's pages. */
  letterhead(pdf: Uint8Array): this {
    return this.#setPage({ letterhead: storeAsset(this.workshop.document.assets, makeAsset(pdf, 'application/pdf')) });
  }

  /** Defines a named style, or changes one of the theme's, such as `body` or `heading1`. */
  style(name: string, style: BlockStyle): this {
    const { document } = this.workshop;
    const earlier = document.styles?.[name] ?? DEFAULT_THEME.styles[name];
    document.styles = { ...document.styles, [name]: { ...earlier, ...style } };
    return this;
  }

  /** Carries a TTF or OTF font along, under the family name by which styles ask for it. */
  font(family: string, bytes: Uint8Array, face: Pick<EmbeddedFont, 'bold' | 'italic'> = {}): this {
    const { document } = this.workshop;
    const asset = storeAsset(document.assets, makeAsset(bytes, 'font/sfnt'));
    document.fonts = [...(document.fonts ?? []), { family, asset, ...face }];
    return this;
  }

  /** Gives a checked copy, so the builder can go on without changing it. */
  build(): Document {
    const { document } = this.workshop;
    validate(document);
    return structuredClone(document);
  }

  #setPage(page: PageSetup): this {
    this.#section.page = { ...this.#section.page, ...page };
    return this;
  }

  #setFurniture(slot: FurnitureSlot, content: BlockContent): this {
    const title = this.workshop.document.metadata.title ?? '';
    this.#section[slot] =
      typeof content === 'string' ? buildFurniture(content, title) : this.workshop.blocksOf(content);
    return this;
  }
}

export function createDocument(metadata: Metadata = {}): DocumentBuilder {
  return new DocumentBuilder(metadata);
}
