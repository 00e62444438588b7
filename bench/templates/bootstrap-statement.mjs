// A statement of two pages on the whole of Bootstrap, as most projects link it.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { formatMoney, joinEach, LOGO, makeOrder } from './data.mjs';

const BOOTSTRAP = readFileSync(createRequire(import.meta.url).resolve('bootstrap/dist/css/bootstrap.min.css'), 'utf8');
const OWN_SHEET = '@page { size: A4; margin: 14mm } html { font-size: 13px } tr, .alert { break-inside: avoid }';
const CREDIT_LIMIT = 4_000_000;
const PAID_LINES = 20;

const writeCard = ([label, cents, color]) => `<div class="col-4"><div class="card h-100"><div class="card-body">
  <div class="small text-uppercase text-body-secondary">${label}</div>
  <div class="fs-4 fw-bold text-${color}">${formatMoney(cents)}</div></div></div></div>`;

function writeLine({ date, reference, name, amount }, index) {
  const [color, status] = index < PAID_LINES ? ['success', 'Paid'] : ['warning', 'Open'];
  return `<tr><td class="text-nowrap">${date}</td><td class="font-monospace small">${reference}</td><td>${name}</td>
    <td><span class="badge rounded-pill text-bg-${color}">${status}</span></td>
    <td class="text-end">${formatMoney(amount)}</td></tr>`;
}

export function writeBootstrapStatement(serial) {
  const { number, lines, net } = makeOrder(serial, 32);
  const paid = lines.slice(0, PAID_LINES).reduce((sum, { amount }) => sum + amount, 0);
  const used = Math.round((100 * (net - paid)) / CREDIT_LIMIT);
  const cards = [
    ['Charged', net, 'body'],
    ['Paid', paid, 'success'],
    ['Balance', net - paid, 'primary'],
  ];
  return `<!doctype html><html lang="en"><meta charset="utf-8"><title>Statement ${number}</title>
<style>${BOOTSTRAP}</style><style>${OWN_SHEET}</style>
<main class="container-fluid">
  <header class="d-flex justify-content-between align-items-center border-bottom pb-3 mb-4">
    <div class="d-flex align-items-center gap-3 text-primary">${LOGO}<span class="h3 mb-0">Halden Wharf</span></div>
    <div class="text-end"><h1 class="h4 mb-0">Account statement</h1>
      <span class="text-body-secondary">March 2026 · ${number}</span></div>
  </header>
  <div class="row mb-2">
    <address class="col-7"><strong>Três Ilhas Ferries</strong><br>Rua do Farol 118<br>8700-214 Olhão</address>
    <div class="col-5"><dl class="row mb-0"><dt class="col-6">Account</dt><dd class="col-6 text-end mb-0">TIF-0042</dd>
      <dt class="col-6">Terms</dt><dd class="col-6 text-end mb-0">30 days</dd>
      <dt class="col-6">Credit limit</dt><dd class="col-6 text-end mb-0">${formatMoney(CREDIT_LIMIT)}</dd></dl></div>
  </div>
  <div class="row g-3 mb-3">${joinEach(cards, writeCard)}</div>
  <div class="d-flex justify-content-between small mb-1"><span>Credit in use</span><span>${used}%</span></div>
  <div class="progress mb-4" style="height: 8px"><div class="progress-bar" style="width: ${used}%"></div></div>
  <table class="table table-striped align-middle">
    <thead class="table-dark"><tr><th>Date</th><th>Reference</th><th>Description</th><th>Status</th>
      <th class="text-end">Amount</th></tr></thead>
    <tbody>${joinEach(lines, writeLine)}
      <tr class="table-primary fw-bold"><td colspan="4">Charged in March</td>
        <td class="text-end">${formatMoney(net)}</td></tr></tbody>
  </table>
  <div class="alert alert-info mt-4"><h2 class="h6 alert-heading">How to pay</h2>Transfer the balance by 30 April to
    IE00 HALD 0000 1234 5678 90. If a line looks wrong, tell us within fourteen days.</div>
</main>`;
}
