// An invoice of one page on Tailwind, compiled once for the classes that it uses, as a project's build does.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { compile } from 'tailwindcss';
import { formatMoney, joinEach, LOGO, makeOrder } from './data.mjs';

const TAILWIND = readFileSync(createRequire(import.meta.url).resolve('tailwindcss/index.css'), 'utf8');
const LABEL = 'text-xs font-semibold uppercase tracking-wider text-slate-500';

const writeLine = ({ name, detail, quantity, price, amount }) => `<tr class="even:bg-slate-50/70">
  <td class="px-4 py-2"><p class="font-semibold text-slate-900">${name}</p>
    <p class="text-xs text-slate-500">${detail}</p></td>
  <td class="px-4 py-2 text-right">${quantity}</td><td class="px-4 py-2 text-right">${formatMoney(price)}</td>
  <td class="px-4 py-2 text-right font-medium text-slate-900">${formatMoney(amount)}</td></tr>`;

function writeBody({ number, lines, net, tax, total }) {
  return `<body class="font-sans text-sm text-slate-700 antialiased">
<header class="flex items-center justify-between rounded-2xl bg-linear-to-r from-indigo-700 to-sky-600 p-6 text-white">
  <div class="flex items-center gap-3"><span class="text-white/20">${LOGO}</span>
    <div><p class="text-lg/6 font-bold">Halden Wharf</p><p class="text-indigo-100">Boatyard and chandlery</p></div></div>
  <div class="text-right"><h1 class="text-3xl font-bold tracking-tight">Invoice</h1>
    <p class="font-mono text-sky-100">${number}</p></div>
</header>
<section class="mt-6 grid grid-cols-3 gap-6 px-1">
  <div class="space-y-1"><h2 class="${LABEL}">From</h2><p class="font-semibold text-slate-900">Halden Wharf Ltd</p>
    <p>4 Ropewalk Quay<br>Kilbrannock K21 F8P2</p></div>
  <div class="space-y-1"><h2 class="${LABEL}">Billed to</h2>
    <p class="font-semibold text-slate-900">Três Ilhas Ferries</p><p>Rua do Farol 118<br>8700-214 Olhão</p></div>
  <div class="space-y-1 text-right"><h2 class="${LABEL}">Due</h2>
    <p class="font-semibold text-slate-900">30 April 2026</p>
    <span class="inline-flex items-center gap-1.5 rounded-full bg-amber-50 px-2.5 py-1 text-xs font-medium text-amber-800
      ring-1 ring-amber-600/30 ring-inset"><span class="size-1.5 rounded-full bg-amber-500"></span>Awaiting payment</span>
  </div>
</section>
<div class="mt-6 overflow-hidden rounded-xl border border-slate-200">
  <table class="w-full tabular-nums">
    <thead class="bg-slate-100 ${LABEL}"><tr><th class="px-4 py-3 text-left">Item</th>
      <th class="px-4 py-3 text-right">Qty</th><th class="px-4 py-3 text-right">Price</th>
      <th class="px-4 py-3 text-right">Amount</th></tr></thead>
    <tbody class="divide-y divide-slate-200">${joinEach(lines, writeLine)}</tbody>
  </table>
</div>
<section class="mt-6 flex break-inside-avoid items-start gap-10">
  <div class="flex-1 rounded-xl bg-indigo-50 p-4"><h2 class="font-semibold text-indigo-900">Payment</h2>
    <p class="mt-1 text-indigo-900/80">Please pay by bank transfer within 30 days, and quote ${number}.</p>
    <p class="mt-2 font-mono text-xs text-indigo-700">IE00 HALD 0000 1234 5678 90</p></div>
  <dl class="w-64 space-y-2 pr-4 tabular-nums *:flex *:justify-between">
    <div><dt>Subtotal</dt><dd>${formatMoney(net)}</dd></div><div><dt>VAT at 20%</dt><dd>${formatMoney(tax)}</dd></div>
    <div class="border-t border-slate-300 pt-2 text-lg font-bold text-slate-900"><dt>Total due</dt>
      <dd class="text-indigo-700">${formatMoney(total)}</dd></div>
  </dl>
</section>
<footer class="mt-8 text-center text-xs text-slate-400">Halden Wharf Ltd · Company 584 112</footer>`;
}

const classes = [...writeBody(makeOrder(0, 1)).matchAll(/class="([^"]+)"/g)].flatMap(([, list]) => list.split(/\s+/));
const sheet = (await compile(`${TAILWIND} @page { size: A4; margin: 14mm }`)).build(classes);

export function writeTailwindInvoice(serial) {
  const order = makeOrder(serial, 8);
  return `<!doctype html><html lang="en"><meta charset="utf-8"><title>Invoice ${order.number}</title>
<style>${sheet}</style>${writeBody(order)}`;
}
