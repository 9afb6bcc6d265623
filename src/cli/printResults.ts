import type { ActivityTable } from '../data/table.ts';
import { METHOD_LABELS } from '../model/methods.ts';
import { headline } from '../report/about.ts';
import { scenarioAnswers } from '../report/answers.ts';
import { recommendedMethod } from '../report/recommendation.ts';
import type { Results } from '../report/results.ts';
import { reportSections } from '../report/sections.ts';
import { ownElasticityTable } from '../report/tables/elasticities.ts';
import { expostTotalsTable } from '../report/tables/expost.ts';
import { expostVerdict } from '../report/verdict.ts';
import { printParagraph, printTables } from './output.ts';

/** The answer first; with `details`, the tables behind it too. */
export function printResults(results: Results, table: ActivityTable, details = false): void {
  const { study, expost, elasticities } = results;
  printParagraph(headline(results));
  for (const lines of scenarioAnswers(results)) printParagraph(...lines);
  const verdict = expostVerdict(expost);
  if (verdict) printParagraph(`Ex-post test: ${verdict}`);
  const first = [expostTotalsTable(expost), ownElasticityTable(elasticities)].filter(({ rows }) => rows.length > 0);
  printTables(first);

  const { method, reason } = recommendedMethod(table, study.settings);
  const how = study.settings.methods.includes(method) ? '' : ` Run it with --methods ${method}.`;
  printParagraph(`Recommended for this table: ${METHOD_LABELS[method]}. ${reason}${how}`);

  if (!details) return printParagraph('--details prints the tables behind this, and --out DIR writes them all.');
  const rest = reportSections(results, 'summary').flatMap(({ tables }) => tables);
  printTables(
    rest.filter(({ title }) => !first.some((printed) => printed.title === title)),
    study.units,
  );
}
