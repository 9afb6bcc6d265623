import { countOf } from '../../../../data/findings.ts';
import { type Form, expressed } from '../../../../model/studies/scenario/compare.ts';
import { type Measure, SURPLUS, measureLabel } from '../../../../model/studies/scenario/measures.ts';
import type { Bootstrap, Intervals } from '../../../../model/studies/uncertainty/intervals.ts';
import { type LegendItem, METHOD_COLOURS } from '../../../../report/chart/colours.ts';
import type { ReportColumn, ReportTable } from '../../../../report/table.ts';
import { ELASTICITY_DIGITS } from '../figures.ts';

export type ScenarioLayout = NonNullable<Bootstrap['scenario']>;

export const FORM_LABELS: Record<Form, string> = { percent: 'Change (%)', difference: 'Change', level: 'Level' };

/** Goes with every table and chart, so that an export says how it was made. */
export function runNote({ level, replicates, failed }: Bootstrap, seed: number): string {
  const lost = failed.length > 0 ? `, of which ${failed.length} failed` : '';
  return (
    `ME-PMP, with ${level} % percentile intervals from ${countOf(replicates, 'replicate')}${lost} (seed ${seed}). ` +
    `They leave out uncertainty in the prior.`
  );
}

/** An exported chart keeps its legend, so that is where the whiskers are explained. */
export const intervalStyle = ({ level }: Bootstrap): LegendItem => ({
  label: `ME-PMP, with ${level} % bootstrap intervals for given priors`,
  color: METHOD_COLOURS.me,
});

function intervalColumns(label: string, level: number, digits?: number): ReportColumn[] {
  return [label, `Low (${level} %)`, `High (${level} %)`].map((each) => ({ label: each, digits }));
}

const figuresAt = ({ estimate, low, high }: Intervals, k: number): number[] => [estimate[k], low[k], high[k]];

export function ownIntervals({ crops, intervals: { elasticities } }: Bootstrap): Intervals {
  const own = (values: Float64Array): Float64Array =>
    Float64Array.from(crops, (_, i) => values[i * (crops.length + 1)]);
  return { estimate: own(elasticities.estimate), low: own(elasticities.low), high: own(elasticities.high) };
}

export function ownIntervalTable(bootstrap: Bootstrap, note: string): ReportTable {
  const { crops, level, missing } = bootstrap;
  const own = ownIntervals(bootstrap);
  const gaps = missing.some((count) => count > 0);
  return {
    title: 'Own-price elasticities with intervals',
    caption: note,
    columns: [
      { label: 'Crop' },
      ...intervalColumns('Elasticity', level, ELASTICITY_DIGITS),
      ...(gaps ? [{ label: 'Samples without the crop' }] : []),
    ],
    rows: crops.map((crop, i) => [crop, ...figuresAt(own, i), ...(gaps ? [missing[i]] : [])]),
  };
}

export function allIntervalTable({ crops, level, intervals }: Bootstrap, note: string): ReportTable {
  return {
    title: 'All elasticities with intervals',
    caption: note,
    columns: [
      { label: 'Supply of' },
      { label: 'Price of' },
      ...intervalColumns('Elasticity', level, ELASTICITY_DIGITS),
    ],
    rowHeaders: 2,
    rows: crops.flatMap((supply, i) =>
      crops.map((price, j) => [supply, price, ...figuresAt(intervals.elasticities, i * crops.length + j)]),
    ),
  };
}

export interface ScenarioLine {
  name: string;
  base: number;
  /** The estimate, the low end and the high end. */
  figures: number[];
}

/** All replicates share the base, so the ends of a change's interval follow from those of the level's. */
export function scenarioLines(
  { intervals }: Bootstrap,
  { measures, crops, base }: ScenarioLayout,
  measure: Measure,
  form: Form,
): ScenarioLine[] {
  const first = measures.indexOf(measure) * (crops.length + 1);
  return (measure === 'production' ? crops : [...crops, 'Total']).flatMap((name, k) => {
    const levels = figuresAt(intervals.scenario, first + k);
    const reference = base[first + k];
    if (k < crops.length && reference === 0 && !levels.some(Boolean)) return [];
    return [{ name, base: reference, figures: levels.map((level) => expressed(level, reference, form)) }];
  });
}

export function scenarioIntervalTable(
  lines: ScenarioLine[],
  { scenario, measure, form, level }: { scenario: string; measure: Measure; form: Form; level: number },
  note: string,
): ReportTable {
  const blank =
    form === 'percent' && lines.some(({ base }) => base === 0) ? ' From a base of 0 there is no percentage.' : '';
  return {
    title: `${measureLabel(measure)} with intervals: ${scenario}`,
    caption: `National${form === 'level' ? '' : ', against the base'}.${blank} ${note}`,
    columns: [
      { label: 'Crop' },
      ...(measure === SURPLUS ? [] : [{ label: 'Base' }]),
      ...intervalColumns(FORM_LABELS[form], level, form === 'percent' ? 2 : undefined),
    ],
    rows: lines.map(({ name, base, figures }) => [name, ...(measure === SURPLUS ? [] : [base]), ...figures]),
  };
}

export function failureTable({ failed }: Bootstrap): ReportTable {
  return {
    title: 'Why each replicate failed',
    columns: [{ label: 'Replicate' }, { label: 'Cause' }],
    rows: failed.map(({ index, message }) => [index + 1, message]),
  };
}
