import { headline } from '../report/about.ts';
import type { Results } from '../report/results.ts';
import { reportSections } from '../report/sections.ts';
import { printParagraph, printTables } from './output.ts';

export function printResults(results: Results): void {
  printParagraph(headline(results));
  for (const { tables, conclusion } of reportSections(results, 'summary')) {
    printTables(tables);
    if (conclusion) printParagraph(conclusion);
  }
}
