import { METHOD_LABELS } from '../../model/methods/ids.ts';
import type { ElasticityTable } from '../../model/results.ts';
import type { ReportTable } from '../table.ts';
import { matrixOf } from './matrix.ts';

const DIGITS = 3;

export function elasticityTable({ method, region, crops, values }: ElasticityTable): ReportTable {
  return {
    title: `Elasticities: ${METHOD_LABELS[method]}, ${region ?? 'national'}`,
    caption: 'The percentage change in the row’s area for 1 % more revenue of the column’s crop, from a rise of 10 %.',
    ...matrixOf('Supply of', crops, values, DIGITS),
  };
}

/** The diagonals of several methods' tables for one place, side by side. */
export function ownElasticityTable(tables: readonly ElasticityTable[]): ReportTable {
  const crops = tables[0]?.crops ?? [];
  return {
    title: `Own-price elasticities: ${tables[0]?.region ?? 'national'}`,
    caption: 'The percentage change in a crop’s area for 1 % more of its own revenue, from a rise of 10 %.',
    columns: [{ label: 'Crop' }, ...tables.map(({ method }) => ({ label: METHOD_LABELS[method], digits: DIGITS }))],
    rows: crops.map((crop, i) => [crop, ...tables.map(({ values }) => values[i * crops.length + i])]),
  };
}
