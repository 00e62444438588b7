// A configuration whose transform misbehaves as the document's text tells it to.
import { appendFileSync, existsSync, writeFileSync } from 'node:fs';

const pause = (milliseconds) => new Promise((resume) => setTimeout(resume, milliseconds));

const ORDERS = {
  hang() {
    while (Date.now() > 0);
  },
  die: () => process.exit(3),
  grow() {
    const kept = [];
    while (kept.push(new Array(100_000).fill(0.5)));
  },
  throw() {
    throw new Error('a secret of the operator');
  },
  /** Notes that it began, and goes on once the gate file exists. */
  async wait(gate) {
    appendFileSync(`${gate}.began`, '.');
    while (!existsSync(gate)) await pause(10);
    writeFileSync(`${gate}.ended`, '');
  },
  /** Dies on its first try only. */
  stumble(marker) {
    if (existsSync(marker)) return;
    writeFileSync(marker, '');
    process.exit(3);
  },
};

async function obey(document) {
  const [order, path] = (document.sections[0]?.blocks[0]?.runs?.[0]?.text ?? '').split(' ');
  await ORDERS[order]?.(path);
  return document;
}

export default { transforms: [obey] };
