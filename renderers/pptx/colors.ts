import type { Color } from '../../src/model/looks.js';
import { resolveColor, type Theme } from '../../src/model/theme.js';
import { findSchemeSlot, officeColor } from '../../src/office/drawing/write-theme.js';

/** The least difference in brightness, from 0 to 1, at which text can be read across a room. */
const LEAST_CONTRAST = 0.35;
/** A slide names the theme's first four colours by their use. */
const USES: Record<string, string | undefined> = { dk1: 'tx1', lt1: 'bg1', dk2: 'tx2', lt2: 'bg2' };

/** The source's backdrop is not kept, so its white text would vanish. Gives nothing for such a colour. */
export function legibleColor(color: Color | undefined, background: Color | undefined, theme: Theme): Color | undefined {
  const resolved = resolveColor(theme, color);
  if (!resolved) return undefined;
  const behind = resolveColor(theme, background) ?? '#ffffff';
  return Math.abs(measureBrightness(resolved) - measureBrightness(behind)) >= LEAST_CONTRAST ? color : undefined;
}

function measureBrightness(color: string): number {
  const value = Number.parseInt(color.slice(1), 16);
  return (0.299 * (value >> 16) + 0.587 * ((value >> 8) & 255) + 0.114 * (value & 255)) / 255;
}

/** A colour of the palette is named, so that it follows a change of theme in PowerPoint. */
export function colorXml(color: Color, theme: Theme): string {
  const slot = findSchemeSlot(color);
  if (slot) return `<a:schemeClr val="${USES[slot] ?? slot}"/>`;
  return `<a:srgbClr val="${officeColor(theme, color) ?? 'FFFFFF'}"/>`;
}

export function fillXml(color: Color | undefined, theme: Theme): string {
  return color ? `<a:solidFill>${colorXml(color, theme)}</a:solidFill>` : '';
}
