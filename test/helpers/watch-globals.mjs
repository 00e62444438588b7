// Uses the built package in a fresh process, and prints which of the process's built-ins that changed.
import { createHook } from 'node:async_hooks';

/** They hold the process's own state, which any program changes. */
const STATEFUL = new Set(['process', 'performance', 'globalThis', 'global', 'self', 'localStorage', 'sessionStorage']);
/** Not a built-in: pkijs, which @libpdf/core loads, keeps its own state under the process's number. */
STATEFUL.add(String(process.pid));
const isObject = (value) => Object(value) === value;

/** Node defines many globals on first use, so those are read through their getters. */
function propertiesOf(owner) {
  const keys = Reflect.ownKeys(owner).filter((name) => !STATEFUL.has(name));
  const held = (key, { value, get }) => (owner === globalThis ? owner[key] : (get ?? value));
  return new Map(keys.map((key) => [key, held(key, Object.getOwnPropertyDescriptor(owner, key))]));
}

/** Every object that can be reached from the globals by names and prototypes, with its path and its properties. */
function takeStock() {
  const stock = new Map();
  function visit(owner, path) {
    if (!isObject(owner) || stock.has(owner)) return;
    const properties = propertiesOf(owner);
    stock.set(owner, { path, properties });
    for (const [key, value] of properties)
      if (typeof key === 'string' && key[0] !== '_') visit(value, `${path}.${key}`);
    visit(Object.getPrototypeOf(owner), `${path}.[[Prototype]]`);
  }
  visit(globalThis, 'globalThis');
  visit([].values(), 'iterator');
  return stock;
}

takeStock();
const stock = takeStock();
const { warn } = console;
const { decode } = TextDecoder.prototype;
let sawPatch = false;
// This runs before every callback and every continuation of a promise: whenever other code could.
createHook({
  before() {
    sawPatch ||= console.warn !== warn || TextDecoder.prototype.decode !== decode;
  },
}).enable();

const { convert } = await import('../../dist/index.js');
const { stamp } = await import('../../dist/pdf.js');
const source = '# Tides\n\nHigh water, $x^2$.\n\n```js\nlet depth;\n```\n\n| a | b |\n|---|---|\n| 1 | 2 |';
const { bytes } = await convert(source, { from: 'md', to: 'pdf' });
const text = (await convert((await stamp(bytes, { text: 'Draft' })).bytes, { to: 'md' })).text();
await convert(bytes, { to: 'png', render: { dpi: 20 } });
for (const to of ['docx', 'xlsx', 'pptx', 'html', 'csv']) {
  await convert((await convert(source, { from: 'md', to })).bytes, { from: to, to: 'txt' });
}

const changed = [...stock].flatMap(([owner, { path, properties: before }]) => {
  const after = propertiesOf(owner);
  const keys = [...new Set([...before.keys(), ...after.keys()])];
  return keys.filter((key) => !Object.is(before.get(key), after.get(key))).map((key) => `${path}.${String(key)}`);
});
console.log(JSON.stringify({ changed, sawPatch, text }));
