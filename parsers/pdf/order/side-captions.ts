// Gives a caption that stands in the margin its place with the table or picture beside it.
import { boxAround, boxWidth, overlapX, overlapY } from '../geometry.js';
import { isText, type PlacedPart, type TextPart, textOfPart } from '../parts.js';
import { captionKind, isCaptionLabel } from '../text/markers.js';

/** Of the width of what it names. A wider caption has a column of its own, and names something in that. */
const WIDEST_CAPTION = 0.35;

export function withSideCaptionsPlaced(parts: PlacedPart[]): PlacedPart[] {
  const captions = new Map<PlacedPart, TextPart>();
  const moved = new Set<PlacedPart>();
  for (const [index, part] of parts.entries()) {
    const kind = isText(part) && captionKind(part.lines[0].text);
    if (!kind) continue;
    const pieces = [part, ...findTitle(part, parts[index + 1])];
    const caption = { ...part, ...boxAround(pieces), lines: pieces.flatMap(({ lines }) => lines) };
    const owner = parts.find((other) => other.kind === kind && isInMarginOf(caption, other));
    if (!owner || captions.has(owner)) continue;
    captions.set(owner, caption);
    for (const piece of pieces) moved.add(piece);
  }
  return parts
    .filter((part) => !moved.has(part))
    .flatMap((part) => {
      const caption = captions.get(part);
      if (!caption) return [part];
      return part.kind === 'table' ? [caption, part] : [part, caption];
    });
}

/** In so narrow a place, the label has a line to itself. */
function findTitle(label: TextPart, next: PlacedPart | undefined): TextPart[] {
  if (!isCaptionLabel(textOfPart(label)) || !isText(next)) return [];
  return overlapX(label, next) > 0 && Math.abs(next.top - label.bottom) < label.look.size ? [next] : [];
}

function isInMarginOf(caption: TextPart, owner: PlacedPart): boolean {
  const widest = boxWidth(owner) * WIDEST_CAPTION;
  const gap = -overlapX(caption, owner);
  return boxWidth(caption) < widest && gap > 0 && gap < widest && overlapY(caption, owner) > 0;
}
