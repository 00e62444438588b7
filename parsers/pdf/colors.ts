/** Text is faint from this opacity down. Designers set secondary text a little above it. */
const FAINT_OPACITY = 0.5;
/** From 0 for black to 1 for white. Text that is meant to be read on white paper is darker. */
const PALE_LIGHTNESS = 0.7;
/** Lighter colours cannot be told from the paper. Such text stands on a dark ground. */
const WHITE_LIGHTNESS = 0.99;
/** What red, green and blue add to a colour's lightness, after ITU-R BT.601. */
const CHANNEL_WEIGHTS = [0.299, 0.587, 0.114];

/** From 0 for black to 1 for white, of a colour such as `#336699`. */
export function measureLightness(color: string): number {
  const channels = Buffer.from(color.slice(1), 'hex');
  return CHANNEL_WEIGHTS.reduce((total, weight, index) => total + (weight * channels[index]) / 255, 0);
}

export function isWhite(color: string): boolean {
  return color.startsWith('#f') && measureLightness(color) >= WHITE_LIGHTNESS;
}

export function isFaint(color: string, opacity: number): boolean {
  const onPaper = 1 - (1 - measureLightness(color)) * opacity;
  return opacity <= FAINT_OPACITY || (onPaper >= PALE_LIGHTNESS && onPaper < WHITE_LIGHTNESS);
}
