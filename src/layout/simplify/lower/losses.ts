// What could be seen on the page and has no field in the model.
import type { Context } from '../../../contract/format.js';
import type { Box } from '../../web/box.js';
import { findMatrix } from '../../web/paint/effects.js';
import { isTransformed, type Style } from '../../web/style.js';

const CHANGES = {
  gradient: 'A gradient is shown as one colour.',
  shadow: 'Shadows are left out.',
  transform: 'A box that is turned or scaled is shown upright, at its own size.',
  clip: 'A box that is cut to a shape is shown whole.',
  paper: 'Pages that no forced break parts have the same size and margins.',
  paperColor: 'All pages have the colour of the plain @page rule.',
  marginBox: 'Margin boxes for pages that :nth() picks are left out.',
  pageValue: 'Text that depends on where pages end, as that of string() and target-counter() does, is left out.',
} as const;

/** Reports each kind once. */
export class Losses {
  readonly #context: Context;
  readonly #reported = new Set<string>();
  readonly #surveyed = new Set<Style>();

  constructor(context: Context) {
    this.#context = context;
  }

  report(kind: keyof typeof CHANGES): void {
    if (this.#isNew(kind)) this.#context.notice('CSS_SIMPLIFIED', `${CHANGES[kind]} PDF output keeps it.`);
  }

  reportPicture(): void {
    if (!this.#isNew('picture')) return;
    this.#context.warn('BACKGROUND_SKIPPED', 'A background picture was left out. PDF output keeps it.');
  }

  survey({ style, kind }: Box): void {
    if (kind === 'turned') this.report('transform');
    if (this.#surveyed.has(style) || style.visibility !== 'visible') return;
    this.#surveyed.add(style);
    for (const image of style.backgroundImage) {
      if (image?.kind === 'url') this.reportPicture();
      else if (image) this.report('gradient');
    }
    if (style.boxShadow.some(({ isInset, color }) => !isInset && color?.alpha !== 0)) this.report('shadow');
    if (isDistorted(style)) this.report('transform');
    if (style.clipPath) this.report('clip');
  }

  #isNew(kind: string): boolean {
    if (this.#reported.has(kind)) return false;
    this.#reported.add(kind);
    return true;
  }
}

/** Whether its transform does more than move it. */
export function isDistorted(style: Style): boolean {
  if (!isTransformed(style)) return false;
  const [a, b, c, d] = findMatrix(style, { x: 0, y: 0, width: 1, height: 1 });
  return a !== 1 || b !== 0 || c !== 0 || d !== 1;
}
