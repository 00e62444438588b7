// A program written against a release must keep working. The fixture may gain lines, but none may go or narrow.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../helpers/command.js';

const { exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const entries = Object.entries(exports).filter(([, target]) => target.types);
const program = ts.createProgram(
  entries.map(([, target]) => join(ROOT, target.types)),
  { module: ts.ModuleKind.NodeNext, types: [] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });

const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const isValue = (symbol) =>
  resolved(symbol).flags & ts.SymbolFlags.Value && !symbol.declarations.some(ts.isTypeOnlyExportDeclaration);
const isOurs = (node) => !node.getSourceFile().fileName.includes('/node_modules/');
const isTopLevel = (node) => ts.isSourceFile(node.parent) || ts.isVariableDeclaration(node);

function exportsOf({ types }) {
  return checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(join(ROOT, types))));
}

/** Adds a name's declarations, and those of every name that they use. */
function collect(symbol, found) {
  for (const declaration of resolved(symbol).declarations ?? []) {
    if (found.has(declaration) || !isOurs(declaration) || !isTopLevel(declaration)) continue;
    found.add(declaration);
    declaration.forEachChild(function visit(node) {
      const used = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
      if (used) collect(used, found);
      node.forEachChild(visit);
    });
  }
}

/** The bundler tells equal names apart by a number, which depends on the order of the modules. */
function textOf(declaration) {
  return printer.printNode(ts.EmitHint.Unspecified, declaration, declaration.getSourceFile()).replace(/\$\d+\b/g, '');
}

describe('the public surface', () => {
  it('has the names and signatures that were released', async () => {
    const found = new Set();
    const lists = entries.map(([path, target]) => {
      const symbols = exportsOf(target);
      for (const symbol of symbols) collect(symbol, found);
      return [`# ${path}`, ...symbols.map((symbol) => symbol.name).sort()].join('\n');
    });
    const surface = [...lists, '# Declarations', ...[...found].map(textOf).sort()].join('\n\n');
    await expect(`${surface}\n`).toMatchFileSnapshot('../fixtures/public-surface.txt');
  });

  it.each(entries)('declares exactly the values that %s exports', async (_, target) => {
    const declared = exportsOf(target).filter(isValue);
    const loaded = await import(join(ROOT, target.default));
    expect(Object.keys(loaded).sort()).toEqual(declared.map((symbol) => symbol.name).sort());
  });
});
