// What the templates are filled with. It changes with the serial number, as a backend's documents do.
const GOODS = [
  ['Mooring line, 16 mm', 'Three-strand polyester, spliced at one end'],
  ['Hull inspection', 'Diver survey with photographs and a written report'],
  ['Navigation lamp', 'Sealed LED unit with a stainless bracket'],
  ['Winter berth', 'Pontoon C, with shore power and water'],
  ['Antifouling, 5 litres', 'Self-polishing, dark blue'],
  ['Engine service', 'Filters, impeller, anodes and a sea trial'],
  ['Crane lift', 'Out and back in, with a pressure wash'],
];
const TAX_RATE = 0.2;
const euros = new Intl.NumberFormat('en-IE', { style: 'currency', currency: 'EUR' });

export const formatMoney = (cents) => euros.format(cents / 100);
export const joinEach = (items, write) => items.map(write).join('\n');

export const LOGO = `<svg width="40" height="40" viewBox="0 0 40 40" role="img" aria-label="Logo">
  <rect width="40" height="40" rx="10" fill="currentColor"/>
  <path d="M21 7v17h10zM18 12v12H10zM8 27h24l-4 6H12z" fill="#fff"/></svg>`;

export function makeOrder(serial, count) {
  const lines = Array.from({ length: count }, (_, index) => {
    const [name, detail] = GOODS[(serial + index) % GOODS.length];
    const quantity = 1 + ((serial + 3 * index) % 5);
    const price = 1850 + ((serial * 7919 + index * 10_473) % 42_000);
    const date = `${1 + Math.floor((index * 31) / count)} Mar`;
    return { name, detail, date, quantity, price, amount: quantity * price, reference: `HW-${4100 + serial + index}` };
  });
  const net = lines.reduce((sum, { amount }) => sum + amount, 0);
  const tax = Math.round(net * TAX_RATE);
  return { number: `2026-${1000 + serial}`, lines, net, tax, total: net + tax };
}
