import { convert, listFormats, parse, render } from 'refolio';

export const WRITABLE = listFormats()
  .filter(({ write }) => write)
  .map(({ id }) => id);

const isSame = (a, b) => Buffer.compare(a, b) === 0;

/** The ways round that give other bytes than `convert` does. */
export async function differingWays(input, options) {
  const { to, render: renderOptions, ...reading } = options;
  const { from: _, ...common } = reading;
  const writing = { ...common, render: renderOptions };
  const direct = await convert(input, options);
  const parsed = await render(await parse(input, reading), to, writing);
  const json = await convert(input, { ...reading, to: 'json' });
  const stored = await convert(json.bytes, { ...writing, from: 'json', to });
  return [
    ...(isSame(direct.bytes, parsed) ? [] : ['parse and render']),
    ...(isSame(direct.bytes, stored.bytes) ? [] : ['stored json']),
  ];
}
