import { linkAddress } from '../../contract/addresses.js';
import type { Image, Link, Run, Text } from '../../model/document.js';
import { sameFields } from '../../model/nodes.js';
import { liesOnSide } from '../../office/drawing/frames.js';
import { pictureSize, standInText } from '../../office/drawing/write-pictures.js';
import { placeBookmark } from './bookmarks.js';
import type { Brackets, Line } from './markup.js';
import type { Job, Scope } from './scope.js';

/** Leaves room on a picture's page for a heading and a caption. */
const TEXT_ROOM = 96;
const ROUNDING = 0.1;
/** For a picture that is placed on the page, which may well cover it. */
const LARGEST_PICTURE = { width: 1584, height: 1584 };

export function spellRuns(runs: Run[], line: Line): string {
  const { markup, context } = line.scope.job;
  let content = '';
  let open: Link | undefined;
  let brackets: Brackets | undefined;
  for (const run of runs) {
    const { link, style }: Partial<Text> = run.type === 'text' ? run : {};
    if (!sameFields(link, open)) {
      content += brackets?.end ?? '';
      open = link;
      brackets = link && linkAddress(link, context) ? markup.link(link, style) : undefined;
      content += brackets?.start ?? '';
    }
    if (run.type !== 'text') content += spellObject(run, line);
    else if (run.computed) content += markup.computed(run, run.computed, line, brackets !== undefined);
    else content += markup.text(run, line, brackets !== undefined);
  }
  return brackets ? content + brackets.end : content;
}

function spellObject(run: Exclude<Run, Text>, line: Line): string {
  const { job } = line.scope;
  switch (run.type) {
    case 'lineBreak':
      return job.markup.lineBreak;
    case 'image':
      return spellPicture(run, line.scope, line.width) ?? spellRuns(standInText(run), line);
    case 'noteReference':
      return job.notes.reference(run, line);
    case 'anchor':
      return placeBookmark(run.id, '', job);
    case 'math':
      return spellEquation(run.tex, false, line);
    case 'field':
      return job.markup.pageField(run, line);
  }
}

/** TeX that cannot be read is shown as it was typed. */
export function spellEquation(tex: string, display: boolean, line: Line): string {
  const { markup } = line.scope.job;
  const source: Text = { type: 'text', text: tex, style: { code: true } };
  return markup.equation(tex, display, line) ?? markup.text(source, line, false);
}

/** Gives nothing for a picture that cannot be shown. `room` is the width that it must fit, unless it is placed freely. */
export function spellPicture(image: Image, scope: Scope, room: number): string | undefined {
  const picture = scope.job.materials.picture(image);
  if (!picture) return undefined;
  const placement = scope.story === 'note' || scope.story === 'textBox' ? undefined : image.placement;
  const isExact = placement && (placement.wrap !== 'around' || placement.xFrom === 'page' || placement.wrapping);
  const isFree = isExact && typeof image.width === 'number';
  const height = fillsPage(image, scope) ? scope.height : Math.max(scope.height - TEXT_ROOM, scope.height / 2);
  const bounds = liesOnSide(image.shape?.rotation) ? { width: height, height: room } : { width: room, height };
  const size = pictureSize(image, picture, isFree ? LARGEST_PICTURE : bounds);
  reportOutline(image, scope.job);
  return scope.job.markup.picture(image, { picture, size, placement }, scope);
}

function reportOutline({ shape, placement }: Image, { markup, context }: Job): void {
  const outline = shape?.outline;
  const isCut = outline !== undefined && !('preset' in outline && outline.preset === 'rect');
  if (markup.traits.shapesPictures || !(isCut || placement?.wrapping?.contour)) return;
  context.notice('EFFECT_SKIPPED', `A picture with an outline of its own is a rectangle in ${markup.traits.name}.`);
}

/** As a scan does, on a page that was made to its size. */
export function fillsPage({ width, height, placement }: Image, scope: Scope): boolean {
  if (typeof width !== 'number' || height === undefined || placement || !scope.setColumns) return false;
  return Math.abs(width - scope.width) < ROUNDING && Math.abs(height - scope.height) < ROUNDING;
}
