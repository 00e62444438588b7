// Designed HTML to PDF: time beside a browser, memory for a long table, and how time grows.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { convert } from '../../dist/index.js';
import { compareWithChromium } from '../browser.mjs';
import { addRow, inChild, race, round, scratchFolder } from '../measure.mjs';
import { writeBootstrapStatement } from '../templates/bootstrap-statement.mjs';
import { writeLedger, writeNestedFlex, writeNestedTables } from '../templates/growing.mjs';
import { writePlainInvoice } from '../templates/plain-invoice.mjs';
import { writeTailwindInvoice } from '../templates/tailwind-invoice.mjs';

const LEDGER = { rows: 10_000, mostMegabytes: 600 };
/** Ten times the input may take thirteen times as long, as in the scaling suite. */
const GROWTH = { scale: 10, most: 13 };

function measureMemory() {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'ledger.html'), writeLedger(LEDGER.rows));
  const peak = inChild('convert', join(folder, 'ledger.html'), join(folder, 'ledger.pdf'));
  const job = `Memory: styled HTML table to PDF, ${round(LEDGER.rows)} rows`;
  addRow({ job, ours: `${round(peak)} MB`, target: `${LEDGER.mostMegabytes} MB`, holds: peak < LEDGER.mostMegabytes });
}

async function measureGrowth(what, write, size) {
  const sizes = [size, size * GROWTH.scale];
  const [small, large] = await race(
    ...sizes.map(write).map((html) => () => convert(html, { from: 'html', to: 'pdf' })),
  );
  addRow({
    job: `HTML to PDF, ${sizes.map(round).join(' and ')} ${what}`,
    ours: `${round(small)} and ${round(large)} ms`,
    result: `${round(large / small)}× the time`,
    target: `${GROWTH.most}×`,
    holds: large / small <= GROWTH.most,
  });
}

await compareWithChromium('Invoice in plain CSS to PDF', writePlainInvoice);
await compareWithChromium('Statement on Bootstrap to PDF', writeBootstrapStatement);
await compareWithChromium('Invoice on Tailwind to PDF', writeTailwindInvoice);
measureMemory();
await measureGrowth('table rows', writeLedger, 500);
await measureGrowth('levels of flex boxes', writeNestedFlex, 4);
await measureGrowth('levels of tables', writeNestedTables, 3);
