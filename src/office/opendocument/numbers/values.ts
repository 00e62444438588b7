// Dates and durations as days, which is how Excel's formats take them.
import { serialOfIso } from '../../sheets/dates.js';

const DURATION = /^(-)?P(?:0+Y)?(?:0+M)?(?:([\d.]+)D)?(?:T(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?$/;
/** A time of day that has no date lies on the day before Excel's first. */
const TIME_OF_DAY = /^(?:1899-12-30T)?(\d\d):(\d\d)(?::([\d.]+))?/;
const SECONDS_PER_DAY = 86_400;

/** Gives nothing for what lies outside Excel's calendar. */
export function readDate(value: string): number | undefined {
  return serialOfIso(value) ?? readDuration(value);
}

/** From `PT26H30M15S`. Some libraries write `09:30:00`. */
export function readDuration(value: string): number | undefined {
  const clock = TIME_OF_DAY.exec(value);
  const match = clock ? ['', '', '0', ...clock.slice(1)] : DURATION.exec(value);
  if (!match) return undefined;
  const [days, hours, minutes, seconds] = match.slice(2).map((part) => Number(part ?? 0));
  const total = days + (hours * 3600 + minutes * 60 + seconds) / SECONDS_PER_DAY;
  if (Number.isNaN(total)) return undefined;
  return match[1] ? -total : total;
}
