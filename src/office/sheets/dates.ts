// Excel stores a moment as days since an epoch, with no zone. UTC serves here only as a calendar.

const DAY = 86_400_000;
const UNIX_EPOCH = 25_569;
/** Excel takes 1900 for a leap year, so this serial is a day that never was, and those before it are one short. */
const FALSE_LEAP_DAY = 60;
/** 1 January 10000. */
const END_OF_CALENDAR = 2_958_466;

/** What to add to a serial of the epoch that old Mac workbooks use. */
export const DAYS_FROM_1900_TO_1904 = 1462;

/** ISO 8601, with a time unless it is midnight. Gives nothing for a serial that is no day of the calendar. */
export function isoOfSerial(serial: number): string | undefined {
  if (serial < 1 || serial >= END_OF_CALENDAR || Math.floor(serial) === FALSE_LEAP_DAY) return undefined;
  const days = serial < FALSE_LEAP_DAY ? serial + 1 : serial;
  return new Date(Math.round((days - UNIX_EPOCH) * DAY)).toISOString().replace(/(T00:00:00)?\.000Z$|Z$/, '');
}

/** Gives nothing for what is no date, or lies outside Excel's calendar. A zone is ignored, as Excel does. */
export function serialOfIso(iso: string): number | undefined {
  const match = /^(\d{4}-\d\d-(\d\d))(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?))?/.exec(iso);
  const moment = new Date(match ? `${match[1]}T${match[3] ?? '00:00'}Z` : Number.NaN);
  if (moment.getUTCDate() !== Number(match?.[2])) return undefined;
  const days = moment.getTime() / DAY + UNIX_EPOCH;
  const serial = days < FALSE_LEAP_DAY + 1 ? days - 1 : days;
  return serial >= 1 ? serial : undefined;
}
