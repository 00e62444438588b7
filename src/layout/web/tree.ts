// Sets up all that blocks with CSS need to be laid out: their boxes, and the engine.
import type { Viewport } from '../../css/conditions.js';
import type { CssBox, CssLook, CssPages } from '../../model/css.js';
import type { Block } from '../../model/document.js';
import type { PageSetup } from '../../model/looks.js';
import type { Rectangle } from '../../pictures/geometry/plane.js';
import type { Scope } from '../boxes/looks.js';
import type { Flow, PageFrame } from '../flow/flow.js';
import type { TagPlan } from '../items.js';
import { type Box, visitBoxes } from './box.js';
import { addAnchor, Builder } from './build/builder.js';
import { findCanvas, Normaliser } from './build/normalise.js';
import { findPicture } from './build/runs.js';
import { WebFonts } from './fonts.js';
import { Layout } from './lay-out.js';
import { spellContent } from './pages/survey.js';
import type { Canvas } from './paint/decoration.js';
import { snap } from './paint/outlines.js';
import { Styles } from './style.js';

export interface TreeInput {
  scope: Scope;
  tag: TagPlan;
  frame: PageFrame;
  viewport: Viewport;
  convention?: CssPages['convention'];
  containers?: Map<CssBox, Viewport>;
  page?: PageSetup;
  /** Flows in the theme's looks, for the start and the end of the body. */
  before?: Flow[];
  after?: Flow[];
}

export interface Tree {
  /** The initial containing block, and the root element's box in it. */
  root: Box;
  html: Box;
  /** The box whose background is the page's. */
  canvas: Box | undefined;
  styles: Styles;
  builder: Builder;
  engine: Layout;
  /** For painting on a page with this area. */
  openCanvas(page: Rectangle): Canvas;
}

const THEMED: CssLook = { display: 'block', 'margin-bottom': '1em' };

export function buildTree(blocks: Block[], input: TreeInput): Tree {
  const { scope, convention, frame, containers = new Map() } = input;
  const { setting } = scope;
  const snaps = convention !== 'pagedMedia';
  const fonts = new WebFonts(setting.fonts, snaps);
  const styles = new Styles(fonts, input.viewport, snaps);
  const builder = new Builder({ scope, styles, fonts, containers });
  const root = builder.create(styles.initial);
  builder.addBlocks(blocks, root, input.tag);
  const html = root.children.find(({ source }) => source?.tag === 'html') ?? root;
  completeBody(html.children.find(({ source }) => source?.tag === 'body') ?? html, input, builder);
  new Normaliser(builder).normalise(root);
  visitBoxes(root, addBookmark);
  const engine = new Layout({ fonts, quirks: convention === 'quirks', frame, hyphenators: setting.hyphenators });
  const openCanvas = (page: Rectangle): Canvas => ({
    page,
    fonts,
    snap: snaps ? snap : (rectangle) => rectangle,
    findPicture: (asset) => findPicture(asset, setting),
  });
  return { root, html, canvas: findCanvas(root), styles, builder, engine, openCanvas };
}

/** Adds what the options of the call ask for. */
function completeBody(body: Box, { before = [], after = [], page }: TreeInput, builder: Builder): void {
  const toBox = (themed: Flow): Box => Object.assign(builder.create(body.style, THEMED), { themed });
  let children = [...before.map(toBox), ...body.children, ...after.map(toBox)];
  if ((page?.columns ?? 1) > 1) {
    const look = {
      display: 'block',
      'column-count': String(page?.columns),
      'column-gap': page?.columnGap === undefined ? 'normal' : `${page.columnGap}pt`,
    };
    children = [builder.create(body.style, look).adopt(children)];
  }
  body.adopt(children);
}

function addBookmark(box: Box): void {
  const { bookmarkLevel: level, bookmarkLabel } = box.style;
  const title = typeof level === 'number' && box.kind !== 'text' && !box.lacksStart && spellContent(bookmarkLabel, box);
  if (title) addAnchor(box, `bookmark ${box.order}`, { title, level: level as number });
}
