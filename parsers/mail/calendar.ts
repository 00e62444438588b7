// The events of an invitation (iCalendar, RFC 5545), as the lines that a mail program shows of them.
import { writeDay, writePeriod } from './dates.js';
import { type Field, writePerson } from './message.js';

interface Property {
  name: string;
  parameters: string;
  value: string;
}

export interface CalendarEvent {
  fields: Field[];
  description?: string;
}

const LINE = /^([\w-]+)(?=[;:])((?:"[^"]*"|[^":])*):(.*)$/;
/** No property's name and parameters are longer, and the pattern would need a deep stack for such. */
const LONGEST_START = 2000;
const METHODS = new Map([
  ['REQUEST', 'Invitation'],
  ['CANCEL', 'Cancelled'],
  ['REPLY', 'Reply to'],
  ['COUNTER', 'New time proposed for'],
]);
const ANSWERS = /^(ACCEPTED|DECLINED|TENTATIVE)$/;
const UNITS = new Map([
  ['DAILY', 'day'],
  ['WEEKLY', 'week'],
  ['MONTHLY', 'month'],
  ['YEARLY', 'year'],
]);
const DURATION = /^\+?P(?:(\d{1,4})W)?(?:(\d{1,5})D)?(?:T(?:(\d{1,5})H)?(?:(\d{1,6})M)?)?/;
const DURATION_MINUTES = [7 * 24 * 60, 24 * 60, 60, 1];

export function readEvents(calendar: string): CalendarEvent[] {
  const events: Property[][] = [];
  const open: string[] = [];
  let method = '';
  for (const line of calendar.replace(/\n[ \t]/g, '').split('\n')) {
    const [, written, parameters, start] = LINE.exec(line.slice(0, LONGEST_START)) ?? [];
    if (!written) continue;
    const [name, value] = [written.toUpperCase(), (start + line.slice(LONGEST_START)).trim()];
    if (name === 'BEGIN') open.push(value.toUpperCase());
    if (name === 'BEGIN' && open.at(-1) === 'VEVENT') events.push([]);
    else if (name === 'END') open.pop();
    else if (name === 'METHOD') method = value.toUpperCase();
    else if (open.at(-1) === 'VEVENT') events.at(-1)?.push({ name, parameters, value });
  }
  return events.map((properties) => describeEvent(properties, METHODS.get(method) ?? 'Event'));
}

function describeEvent(properties: Property[], kind: string): CalendarEvent {
  const all = (wanted: string): Property[] => properties.filter(({ name }) => name === wanted);
  const text = (name: string): string | undefined => unescapeText(all(name)[0]?.value);
  const fields: Field[] = [
    [kind, text('SUMMARY') || '(no title)'],
    ['When', describeTime(all('DTSTART')[0], all('DTEND')[0], text('DURATION'))],
    ['Repeats', describeRule(all('RRULE')[0]?.value)],
    ['Where', text('LOCATION')],
    ['Link', text('URL')],
    ['Organiser', all('ORGANIZER').map(describePerson).join(', ')],
    ['Attendees', all('ATTENDEE').map(describePerson).join(', ')],
    ['Comment', text('COMMENT')],
  ];
  return { fields, description: text('DESCRIPTION') };
}

function unescapeText(value: string | undefined): string | undefined {
  return value?.replace(/\\(.)/g, (_, escaped: string) => (/n/i.test(escaped) ? '\n' : escaped)).trim();
}

function readParameter({ parameters }: Property, name: string): string | undefined {
  const found = new RegExp(`;${name}=(?:"([^"]*)"|([^;]*))`, 'i').exec(parameters);
  return found?.[1] ?? found?.[2];
}

function describePerson(property: Property): string {
  const person = writePerson(readParameter(property, 'CN'), property.value.replace(/^mailto:/i, ''));
  const answer = readParameter(property, 'PARTSTAT') ?? '';
  return ANSWERS.test(answer) ? `${person} (${answer.toLowerCase()})` : person;
}

/** On the clock of the value's own zone. */
function readTime(value: string | undefined): number | undefined {
  const digits = /^(\d{4})(\d\d)(\d\d)(?:T(\d\d)(\d\d))?/.exec(value ?? '');
  if (!digits) return undefined;
  const [year, month, day, hour, minute] = digits.slice(1).map((part) => Number(part ?? 0));
  return Date.UTC(year, month - 1, day, hour, minute);
}

function nameZone(time: Property): string {
  return time.value.endsWith('Z') ? 'UTC' : (readParameter(time, 'TZID') ?? '');
}

function describeTime(start: Property | undefined, end: Property | undefined, duration = ''): string | undefined {
  const from = readTime(start?.value);
  if (!start || from === undefined) return start?.value;
  const amounts = DURATION.exec(duration)?.slice(1) ?? [];
  const minutes = amounts.reduce((sum, amount, index) => sum + Number(amount ?? 0) * DURATION_MINUTES[index], 0);
  const until = readTime(end?.value) ?? (minutes > 0 ? from + minutes * 60_000 : undefined);
  if (!start.value.includes('T')) return writePeriod(from, until, { wholeDays: true });
  if (!end || until === undefined || nameZone(end) === nameZone(start))
    return writePeriod(from, until, nameZone(start));
  return `${writePeriod(from, undefined, nameZone(start))} to ${writePeriod(until, undefined, nameZone(end))}`;
}

/** The parts of a rule that have no words here follow as they are written. */
function describeRule(rule: string | undefined): string | undefined {
  const parts = new Map(rule?.split(';').map((part) => part.toUpperCase().split('=', 2) as [string, string]));
  const unit = UNITS.get(parts.get('FREQ') ?? '');
  if (!unit) return rule;
  const [interval, count, until] = [parts.get('INTERVAL') ?? '1', parts.get('COUNT'), readTime(parts.get('UNTIL'))];
  const others = [...parts].filter(([name]) => name.startsWith('BY') && name !== 'BYDAY').map((part) => part.join('='));
  const phrases = [
    interval === '1' ? `every ${unit}` : `every ${interval} ${unit}s`,
    parts.has('BYDAY') && `on ${parts.get('BYDAY')?.replaceAll(',', ', ')}`,
    count && `${count} times`,
    until !== undefined && `until ${writeDay(until)}`,
  ];
  return [...phrases, ...others].filter(Boolean).join(', ');
}
