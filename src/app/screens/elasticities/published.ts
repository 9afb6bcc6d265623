import type { PublishedElasticity } from '../../../project/project.ts';
import type { ReportTable } from '../../../report/table.ts';

export function publishedLookup(
  list: readonly PublishedElasticity[],
): (supply: string, price: string) => number | undefined {
  const bySupply = new Map<string, Map<string, number>>();
  for (const { supply, price, value } of list)
    bySupply.set(supply, (bySupply.get(supply) ?? new Map()).set(price, value));
  return (supply, price) => bySupply.get(supply)?.get(price);
}

/** A matrix to fill in, with the figures that the project has. */
export function publishedTemplate(crops: readonly string[], list: readonly PublishedElasticity[]): ReportTable {
  const published = publishedLookup(list);
  return {
    title: 'Published elasticities',
    columns: ['Supply of', ...crops].map((label) => ({ label })),
    rows: crops.map((supply) => [supply, ...crops.map((price) => published(supply, price) ?? null)]),
  };
}
