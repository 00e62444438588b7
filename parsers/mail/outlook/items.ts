// The lines that Outlook shows for an item that is more than a message: a meeting, a contact or a task.
import { writeDay, writePeriod } from '../dates.js';
import type { Field } from '../message.js';
import { namedKey, type Properties } from './properties.js';

const appointment = (id: number): number => namedKey(0x62002, id);
const task = (id: number): number => namedKey(0x62003, id);
const address = (id: number): number => namedKey(0x62004, id);

const HALF_A_DAY = 12 * 60 * 60 * 1000;

/** Where a line has several keys, the first that has a text counts. */
const CONTACT_LINES: [label: string, ...keys: number[]][] = [
  ['Name', 0x3001, address(0x8005)],
  ['Nickname', 0x3a4f],
  ['Job title', 0x3a17],
  ['Department', 0x3a18],
  ['Company', 0x3a16],
  ['Office', 0x3a19],
  ['Profession', 0x3a46],
  ['Email', address(0x8084), address(0x8083)],
  ['Email 2', address(0x8094), address(0x8093)],
  ['Email 3', address(0x80a4), address(0x80a3)],
  ['Chat', address(0x8062)],
  ['Phone', 0x3a1a],
  ['Work phone', 0x3a08],
  ['Work phone 2', 0x3a1b],
  ['Company phone', 0x3a57],
  ['Mobile', 0x3a1c],
  ['Home phone', 0x3a09],
  ['Home phone 2', 0x3a2f],
  ['Car phone', 0x3a1e],
  ['Other phone', 0x3a1f],
  ['Pager', 0x3a21],
  ['Work fax', 0x3a24],
  ['Home fax', 0x3a25],
  ['Other fax', 0x3a23],
  ['Work address', address(0x801b)],
  ['Home address', address(0x801a)],
  ['Other address', address(0x801c)],
  ['Web page', address(0x802b), 0x3a51, 0x3a50],
  ['Manager', 0x3a4e],
  ['Assistant', 0x3a30],
  ['Assistant’s phone', 0x3a2e],
  ['Partner', 0x3a48],
];

/** By the start of the item's class. */
export const ITEM_KINDS: [start: RegExp, describe: (properties: Properties) => Field[]][] = [
  [/^IPM\.(Appointment|Schedule\.|OLE\.CLASS\.\{00061055)|^IPM\.Microsoft Schedule/i, describeMeeting],
  [/^IPM\.Contact/i, describeContact],
  [/^IPM\.Task/i, describeTask],
  [
    /^(IPM$|IPM\.(Note|Post|StickyNote|Document|Microsoft Mail|Outlook\.Recall|Sharing|SkypeTeams)|REPORT\.)/i,
    () => [],
  ],
];

function describeMeeting(properties: Properties): Field[] {
  const start = properties.time(appointment(0x820d)) ?? properties.time(0x0060);
  const end = properties.time(appointment(0x820e)) ?? properties.time(0x0061);
  const isAllDay = Boolean(properties.number(appointment(0x8215)));
  return [
    ['When', start === undefined ? undefined : describePeriod(start, end, isAllDay)],
    ['Repeats', properties.line(appointment(0x8232))],
    ['Where', properties.line(appointment(0x8208))],
  ];
}

function describePeriod(start: number, end: number | undefined, isAllDay: boolean): string {
  if (!isAllDay) return writePeriod(start, end, 'UTC');
  return writePeriod(nearestMidnight(start), end && nearestMidnight(end), { wholeDays: true });
}

/** A day is stored as the moment at which it starts for its author. */
function nearestMidnight(time: number): number {
  return Math.round(time / (2 * HALF_A_DAY)) * 2 * HALF_A_DAY;
}

function describeDay(time: number | undefined): string | undefined {
  return time === undefined ? undefined : writeDay(nearestMidnight(time));
}

function describeContact(properties: Properties): Field[] {
  const lines = CONTACT_LINES.map(
    ([label, ...keys]): Field => [
      label,
      properties
        .text(...keys)
        ?.trim()
        .replace(/\n+/g, ', '),
    ],
  );
  const day = (local: number, id: number): string | undefined => {
    // A birthday is stored at noon or at midnight, by the version of Outlook.
    const time = properties.time(address(local));
    return time === undefined ? describeDay(properties.time(id)) : writeDay(time);
  };
  return [...lines, ['Birthday', day(0x80de, 0x3a42)], ['Anniversary', day(0x80df, 0x3a41)]];
}

function describeTask(properties: Properties): Field[] {
  const done = properties.number(task(0x8102));
  return [
    ['Start', describeDay(properties.time(task(0x8104)))],
    ['Due', describeDay(properties.time(task(0x8105)))],
    ['Done', done === undefined ? undefined : `${Math.round(done * 100)}%`],
    ['Owner', properties.line(task(0x811f))],
  ];
}
