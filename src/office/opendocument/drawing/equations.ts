// The equations that the points of a custom shape depend on (ODF 1.3 part 3, 19.171).

type Operation = (a: number, b: number, c: number) => number;

const FUNCTIONS = new Map<string, Operation>([
  ['abs', (a) => Math.abs(a)],
  ['sqrt', (a) => Math.sqrt(a)],
  ['sin', (a) => Math.sin(a)],
  ['cos', (a) => Math.cos(a)],
  ['tan', (a) => Math.tan(a)],
  ['atan', (a) => Math.atan(a)],
  ['atan2', (a, b) => Math.atan2(a, b)],
  ['min', (a, b) => Math.min(a, b)],
  ['max', (a, b) => Math.max(a, b)],
  ['if', (a, b, c) => (a > 0 ? b : c)],
]);
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|[?$]?\w+|\S/gi;
/** Brackets and references together. Real shapes need about twenty. */
const DEEPEST = 200;
const LARGEST = 1e12;

/** What is left of a formula, from its end. */
type Tokens = string[];

export class Equations {
  readonly #formulas: Map<string, string>;
  readonly #values: Map<string, number>;
  #depth = 0;

  /** `formulas` are by names such as `?f0`, and `given` by names such as `$0` and `width`. */
  constructor(formulas: Map<string, string>, given: Map<string, number>) {
    this.#formulas = formulas;
    this.#values = given;
    // Most refer to earlier ones, so that in this order a long chain is never deep.
    for (const name of formulas.keys()) this.lookUp(name);
  }

  /** Takes a number or a name. Gives 0 for what is unknown, depends on itself or has no result. */
  lookUp(operand: string): number {
    const known = this.#values.get(operand);
    if (known !== undefined) return known;
    const formula = this.#formulas.get(operand);
    if (formula === undefined) return bounded(Number(operand));
    this.#values.set(operand, 0);
    const value = bounded(this.#readSum((formula.match(TOKEN) ?? []).reverse()));
    this.#values.set(operand, value);
    return value;
  }

  #readSum(tokens: Tokens): number {
    let sum = this.#readProduct(tokens);
    while (tokens.at(-1) === '+' || tokens.at(-1) === '-') {
      sum += (tokens.pop() === '+' ? 1 : -1) * this.#readProduct(tokens);
    }
    return sum;
  }

  #readProduct(tokens: Tokens): number {
    let product = this.#readFactor(tokens);
    while (tokens.at(-1) === '*' || tokens.at(-1) === '/') {
      product = tokens.pop() === '*' ? product * this.#readFactor(tokens) : product / this.#readFactor(tokens);
    }
    return product;
  }

  #readFactor(tokens: Tokens): number {
    const token = tokens.pop();
    if (token === undefined || this.#depth >= DEEPEST) return 0;
    this.#depth++;
    const value = this.#evaluate(token, tokens);
    this.#depth--;
    return value;
  }

  #evaluate(token: string, tokens: Tokens): number {
    if (token === '-') return -this.#readFactor(tokens);
    if (token === '+') return this.#readFactor(tokens);
    if (token === '(') return this.#readArguments(tokens)[0];
    const operation = FUNCTIONS.get(token);
    if (!operation) return this.lookUp(token);
    tokens.pop();
    const [a, b = 0, c = 0] = this.#readArguments(tokens);
    return operation(a, b, c);
  }

  /** Up to and with the closing bracket. */
  #readArguments(tokens: Tokens): number[] {
    const values = [this.#readSum(tokens)];
    while (tokens.pop() === ',') values.push(this.#readSum(tokens));
    return values;
  }
}

function bounded(value: number): number {
  return Math.abs(value) < LARGEST ? value : 0;
}
