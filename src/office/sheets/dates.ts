// Excel stores a moment as days since an epoch, with no zone. UTC serves here only as a calendar.

const DAY = 86_400_000;
const UNIX_EPOCH = 25_569;
/** Excel takes 1900 for a leap year, so this serial is a day that never was, and those before it are one short. */
const FALSE_LEAP_DAY = 60;
/** 1 January 10000. */
const END_OF_CALENDAR = 2_958_466;

/** What to add to a serial of the epoch that old Mac workbooks use. */
export const DAYS_FROM_1900_TO_1904 = 1462;

export interface DateFields {
  year: number;
  /** From 1. */
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
  millisecond: number;
}

/** Gives nothing for a serial that is no day of the calendar. */
export function splitSerial(serial: number): DateFields | undefined {
  if (serial < 1 || serial >= END_OF_CALENDAR || Math.floor(serial) === FALSE_LEAP_DAY) return undefined;
  const days = serial < FALSE_LEAP_DAY ? serial + 1 : serial;
  const moment = new Date(Math.round((days - UNIX_EPOCH) * DAY));
  return {
    year: moment.getUTCFullYear(),
    month: moment.getUTCMonth() + 1,
    day: moment.getUTCDate(),
    hour: moment.getUTCHours(),
    minute: moment.getUTCMinutes(),
    second: moment.getUTCSeconds(),
    millisecond: moment.getUTCMilliseconds(),
  };
}

/** ISO 8601, with a time unless it is midnight. `toISOString` takes several times as long. */
export function isoOfSerial(serial: number): string | undefined {
  const fields = splitSerial(serial);
  if (!fields) return undefined;
  const { year, month, day, hour, minute, second, millisecond } = fields;
  const date = `${year}-${twoDigits(month)}-${twoDigits(day)}`;
  if (hour + minute + second + millisecond === 0) return date;
  const fraction = millisecond > 0 ? `.${String(millisecond).padStart(3, '0')}` : '';
  return `${date}T${twoDigits(hour)}:${twoDigits(minute)}:${twoDigits(second)}${fraction}`;
}

export function twoDigits(number: number): string {
  return number < 10 ? `0${number}` : String(number);
}

/** Gives nothing for what is no date, or lies outside Excel's calendar. A zone is ignored, as Excel does. */
export function serialOfIso(iso: string): number | undefined {
  const days = (parseMoment(iso)?.getTime() ?? Number.NaN) / DAY + UNIX_EPOCH;
  const serial = days < FALSE_LEAP_DAY + 1 ? days - 1 : days;
  return serial >= 1 ? serial : undefined;
}

/** In any year. Gives nothing for a day that the calendar lacks. */
export function parseMoment(iso: string): Date | undefined {
  const match = /^(\d{4}-\d\d-(\d\d))(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?))?/.exec(iso);
  const moment = new Date(match ? `${match[1]}T${match[3] ?? '00:00'}Z` : Number.NaN);
  return moment.getUTCDate() === Number(match?.[2]) ? moment : undefined;
}
