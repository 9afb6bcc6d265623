import type { Period } from '../../data/period.ts';
import type { ReportTable } from '../../report/table.ts';
import { baseTotals, largestCrop } from './baseFigures.ts';

/** Filled in with the base period's own figures: the use of each resource, or else the area of the largest crop. */
export function limitTemplate(base: Period): ReportTable {
  const crop = largestCrop(base);
  const limits = base.use.map(({ name, values }) => ({ name, crop: '', totals: baseTotals(base, {}, values) }));
  if (limits.length === 0) limits.push({ name: 'max area', crop, totals: baseTotals(base, { crops: [crop] }) });
  return {
    title: 'Limits',
    columns: ['region', 'limit', 'crop', 'value'].map((label) => ({ label })),
    rows: limits.flatMap(({ name, crop: subject, totals }) =>
      base.regions.map((region, r) => [region, name, subject, totals[r]]),
    ),
  };
}
