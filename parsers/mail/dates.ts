// Dates in mail. None depends on the time zone or the language of the machine.

export interface MailDate {
  /** As it is shown, on the sender's clock. */
  text: string;
  /** ISO 8601, in UTC. Missing for a date that is not understood. */
  instant?: string;
}

const MINUTE = 60_000;
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
/** RFC 5322, 4.3, in hours from UTC. */
const ZONES: Record<string, number> = {
  ut: 0,
  utc: 0,
  gmt: 0,
  z: 0,
  edt: -4,
  est: -5,
  cdt: -5,
  cst: -6,
  mdt: -6,
  mst: -7,
  pdt: -7,
  pst: -8,
};
const WRITTEN =
  /^(?:[a-z]+,? *)?(\d\d?)[ -]+([a-z]{3})[a-z]*[ -]+(\d{2,4}),? +(\d\d?):(\d\d)(?::(\d\d))? *(?:(?:gmt|utc)?([+-])(\d\d):?(\d\d)|([a-z]+))? *(?:\(.*)?$/i;
/** A year of two digits below this is after 2000. */
const PIVOT_YEAR = 50;

export function readDate(written: string): MailDate {
  const text = written.replace(/\s+/g, ' ').trim();
  const [, day, monthName = '', digits, hour, minute, second = 0, sign, hours, minutes, zone] =
    WRITTEN.exec(text) ?? [];
  const month = MONTHS.indexOf(monthName.toLowerCase());
  const offset = sign
    ? Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes))
    : ZONES[zone?.toLowerCase() ?? 'z'] * 60;
  if (month < 0 || Number.isNaN(offset)) return { text };
  const year = Number(digits) + (Number(digits) < PIVOT_YEAR ? 2000 : 0);
  const onClock = Date.UTC(year, month, Number(day), Number(hour), Number(minute), Number(second));
  if (new Date(onClock).getUTCDate() !== Number(day)) return { text };
  return describeInstant(onClock - offset * MINUTE, offset);
}

/** `time` is in milliseconds since 1970, and `offset` in minutes east of UTC. */
export function describeInstant(time: number, offset = 0): MailDate {
  const [hours, minutes] = [Math.floor(Math.abs(offset) / 60), Math.abs(offset) % 60];
  const zone = offset === 0 ? 'UTC' : `${offset < 0 ? '-' : '+'}${String(hours * 100 + minutes).padStart(4, '0')}`;
  const onClock = time + offset * MINUTE;
  return {
    text: `${writeDay(onClock)} ${writeTime(onClock)} ${zone}`,
    instant: new Date(time).toISOString().replace(/\.\d+/, ''),
  };
}

/** Such as `Tue, 4 Mar 2025`. */
export function writeDay(time: number): string {
  return new Date(time)
    .toUTCString()
    .replace(/ \S+ GMT$/, '')
    .replace(', 0', ', ');
}

function writeTime(time: number): string {
  return new Date(time).toUTCString().slice(-12, -7);
}

/** The times are those on the clock of `zone`. Whole days have no zone, and end at the next midnight. */
export function writePeriod(start: number, end: number | undefined, zone: string | { wholeDays: true }): string {
  if (typeof zone !== 'string') {
    const lastDay = writeDay(Math.max(start, (end ?? start) - 1));
    return lastDay === writeDay(start) ? lastDay : `${writeDay(start)} to ${lastDay}`;
  }
  const until = end === undefined ? [] : ['to', writeDay(end) === writeDay(start) ? '' : writeDay(end), writeTime(end)];
  return [writeDay(start), writeTime(start), ...until, zone && `(${zone})`].filter(Boolean).join(' ');
}
