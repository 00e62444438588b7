// An invoice of one page in hand-written CSS: custom properties, flex, grid, a gradient and a page's margin boxes.
import { formatMoney, joinEach, LOGO, makeOrder } from './data.mjs';

const SHEET = `
@page { size: A4; margin: 16mm 16mm 20mm;
  @bottom-left { content: "Halden Wharf Ltd · Company 584 112"; font: 8pt Arial; color: #66727f }
  @bottom-right { content: "Page " counter(page) " of " counter(pages); font: 8pt Arial; color: #66727f } }
:root { --ink: #1b2733; --soft: #66727f; --brand: #0f5c6e; --tint: #eef6f7; --rule: #dbe3e8 }
* { box-sizing: border-box }
body { margin: 0; font: 10pt/1.45 Arial, sans-serif; color: var(--ink) }
h1, h2, p, dl, dd { margin: 0 }
h1 { font-size: 26pt; line-height: 1; font-weight: 400; letter-spacing: .08em; text-transform: uppercase }
h2, dt, th { font-size: 7.5pt; font-weight: 700; letter-spacing: .07em; text-transform: uppercase; color: var(--soft) }
header { display: flex; justify-content: space-between; align-items: center }
.brand { display: flex; gap: 12px; align-items: center; color: var(--brand) }
.brand strong { display: block; font-size: 14pt; line-height: 1.2 }
small { display: block; font-size: 8.5pt; color: var(--soft) }
.band { height: 4px; margin: 18px 0 22px; border-radius: 2px; background: linear-gradient(90deg, var(--brand), #5fc2b5) }
.parties { display: grid; grid-template-columns: 1fr 1fr 1.2fr; gap: 24px; align-items: start }
.parties h2 { margin-bottom: 4px }
.facts { display: grid; grid-template-columns: auto 1fr; gap: 4px 16px; align-items: baseline; padding: 12px 16px;
  border-radius: 8px; background: var(--tint) }
.facts dd, .number { text-align: right; font-variant-numeric: tabular-nums; white-space: nowrap }
table { width: 100%; margin-top: 24px; border-collapse: collapse }
th, td { padding: 7px 10px; vertical-align: top }
th { text-align: left; border-bottom: 2px solid var(--brand) }
td { border-bottom: 1px solid var(--rule) }
tbody tr { counter-increment: line; break-inside: avoid }
tbody tr:nth-child(even) { background: #f8fafb }
td:first-child::before { content: counter(line, decimal-leading-zero); color: var(--soft) }
.closing { display: flex; gap: 40px; align-items: flex-start; margin-top: 22px; break-inside: avoid }
.payment { flex: 1; padding-left: 14px; border-left: 3px solid #5fc2b5 }
.totals { flex: 0 0 250px }
.totals p { display: flex; justify-content: space-between; padding: 4px 10px }
.totals .due { margin-top: 6px; padding: 10px; border-radius: 8px; font-size: 12pt; font-weight: 700; color: #fff;
  background: var(--brand) }`;

const writeLine = ({ name, detail, quantity, price, amount }) => `<tr><td></td>
  <td><strong>${name}</strong><small>${detail}</small></td><td class="number">${quantity}</td>
  <td class="number">${formatMoney(price)}</td><td class="number">${formatMoney(amount)}</td></tr>`;

export function writePlainInvoice(serial) {
  const { number, lines, net, tax, total } = makeOrder(serial, 9);
  return `<!doctype html><html lang="en"><meta charset="utf-8"><title>Invoice ${number}</title><style>${SHEET}</style>
<header>
  <div class="brand">${LOGO}<div><strong>Halden Wharf</strong><small>Boatyard and chandlery</small></div></div>
  <h1>Invoice</h1>
</header>
<div class="band"></div>
<section class="parties">
  <div><h2>From</h2><p><strong>Halden Wharf Ltd</strong><br>4 Ropewalk Quay<br>Kilbrannock K21 F8P2</p></div>
  <div><h2>Billed to</h2><p><strong>Três Ilhas Ferries</strong><br>Rua do Farol 118<br>8700-214 Olhão</p></div>
  <dl class="facts"><dt>Number</dt><dd>${number}</dd><dt>Issued</dt><dd>31 March 2026</dd>
    <dt>Due</dt><dd>30 April 2026</dd></dl>
</section>
<table>
  <thead><tr><th>No.</th><th>Item</th><th class="number">Qty</th><th class="number">Price</th>
    <th class="number">Amount</th></tr></thead>
  <tbody>${joinEach(lines, writeLine)}</tbody>
</table>
<section class="closing">
  <div class="payment"><h2>Payment</h2><p>Please pay by bank transfer within 30 days, and quote
    <strong>${number}</strong>. Goods remain ours until they are paid for.</p>
    <small>IBAN IE00 HALD 0000 1234 5678 90</small></div>
  <div class="totals"><p><span>Subtotal</span>${formatMoney(net)}</p><p><span>VAT at 20%</span>${formatMoney(tax)}</p>
    <p class="due"><span>Total due</span>${formatMoney(total)}</p></div>
</section>`;
}
