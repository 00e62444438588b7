/** What red, green and blue add to a colour's lightness, after ITU-R BT.601. */
const CHANNEL_WEIGHTS = [0.299, 0.587, 0.114];

/** From 0 for black to 1 for white, of a colour such as `#336699`. */
export function measureLightness(color: string): number {
  const channels = Buffer.from(color.slice(1), 'hex');
  return CHANNEL_WEIGHTS.reduce((total, weight, index) => total + (weight * channels[index]) / 255, 0);
}
