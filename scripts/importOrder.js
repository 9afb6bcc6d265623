// A lint rule: no import closes a cycle, and none inside src/model reaches a later part. Imports of types count too.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import ts from 'typescript';

const MODEL = resolve(import.meta.dirname, '../src/model');
const imports = new Map();

function importsOf(file) {
  if (!imports.has(file)) {
    const { importedFiles } = ts.preProcessFile(existsSync(file) ? readFileSync(file, 'utf8') : '');
    const own = importedFiles.map(({ fileName }) => fileName).filter((name) => name.startsWith('.'));
    imports.set(
      file,
      own.map((name) => resolve(dirname(file), name)),
    );
  }
  return imports.get(file);
}

function leadsTo(start, file) {
  const reached = new Set([start]);
  for (const each of reached) for (const next of importsOf(each)) reached.add(next);
  return reached.has(file);
}

export const importOrder = {
  meta: { schema: [{ type: 'array' }] },
  create({ filename, options: [order], report }) {
    const partOf = (file) => relative(MODEL, file).split(sep)[0];
    const check = (node) => {
      if (!node.source?.value.startsWith('.')) return;
      const imported = resolve(dirname(filename), node.source.value);
      const [own, other] = [filename, imported].map(partOf);
      if (own !== '..' && order.indexOf(other) > order.indexOf(own))
        report({ node, message: `${other} comes after ${own} in the order of the work.` });
      else if (leadsTo(imported, filename)) report({ node, message: 'This import closes a cycle.' });
    };
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};
