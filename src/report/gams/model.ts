// The calibrated model as one GAMS file: its data, then the programme that it shares with the workbench.
import { grownCrops } from '../../data/period.ts';
import { regionCurvature } from '../../model/costFunctions.ts';
import { METHOD_LABELS } from '../../model/methods/ids.ts';
import { conditionsUnder } from '../../model/policy/apply.ts';
import { NO_COST_FUNCTION, activitiesOf } from '../../model/policy/conditions.ts';
import type { Baseline, Calibration } from '../../model/results.ts';
import { VERSION } from '../../project/version.ts';
import { headline } from '../about.ts';
import type { Study } from '../results.ts';
import { wrapWords } from '../text.ts';
import { gamsLabels, gamsText } from './labels.ts';
import { programme } from './programme.ts';

type Entry = [key: string, value: number];

const declaration = (head: string, text: string, lines: string[]): string =>
  `${head} "${text}" /\n${lines.map((line) => `  ${line}\n`).join('')}/;\n`;

/** GAMS takes a missing entry for 0. JavaScript writes the shortest figure that reads back exactly. */
const parameter = (name: string, text: string, entries: Entry[]): string =>
  declaration(
    `Parameter ${name}`,
    text,
    entries.filter(([, value]) => value !== 0).map(([key, value]) => `${key} ${value}`),
  );

export function gamsModel(study: Study, baseline: Baseline, { method, costs }: Calibration): string {
  const { base } = baseline;
  const { land, constraints } = study.settings;
  const conditions = conditionsUnder(base, land, constraints);
  const { activities, policies } = conditions;
  const names = [...new Set(policies.flatMap((policy) => policy.constraints.map(({ name }) => name)))];
  const [R, I, K] = [gamsLabels(base.regions, 'region'), gamsLabels(activities, 'crop'), gamsLabels(names, 'limit')];
  const members = (labels: string[], originals: readonly string[]): string[] =>
    labels.map((label, k) =>
      label === `"${gamsText(originals[k])}"` ? label : `${label} "${gamsText(originals[k])}"`,
    );

  const cells = R.flatMap((region, r) =>
    activitiesOf(conditions, r).map((i) => ({ r, i, key: `${region}.${I[i]}`, cell: r * activities.length + i })),
  );
  const byCell = (values: Float64Array): Entry[] => cells.map(({ key, cell }) => [key, values[cell]]);
  const d = cells.map(({ r, i, key, cell }): Entry => [
    key,
    conditions.costFunction[cell] === NO_COST_FUNCTION ? conditions.cost[cell] : costs.d[r * base.crops.length + i],
  ]);
  const Q = R.flatMap((region, r) => {
    const grown = grownCrops(base, r);
    const values = regionCurvature(costs.curvature, base, r, grown);
    return grown.flatMap((i, a) =>
      grown.map((j, b): Entry => [`${region}.${I[i]}.${I[j]}`, values[a * grown.length + b]]),
    );
  });
  const rows = R.flatMap((region, r) =>
    policies[r].constraints.map((constraint) => ({
      ...constraint,
      r,
      key: `${region}.${K[names.indexOf(constraint.name)]}`,
    })),
  );
  const keysOf = (sense: string): string[] => rows.filter((row) => row.sense === sense).map(({ key }) => key);
  const constraintData = (): string[] => [
    declaration('Set k', 'constraints other than land', members(K, names)),
    declaration('Set atMost(r,k)', 'upper limits', keysOf('<=')),
    declaration('Set atLeast(r,k)', 'lower limits', keysOf('>=')),
    declaration('Set exactly(r,k)', 'fixed levels', keysOf('=')),
    parameter(
      'a(r,k,i)',
      'use of a limit per area',
      rows.flatMap(({ r, key, coefficients }) =>
        activitiesOf(conditions, r).map((i): Entry => [`${key}.${I[i]}`, coefficients[i]]),
      ),
    ),
    parameter(
      'b(r,k)',
      'limits',
      rows.map(({ key, limit }) => [key, limit]),
    ),
  ];

  const about = [
    `${METHOD_LABELS[method]}, calibrated by PMP Workbench ${VERSION}.`,
    headline({ study: { ...study, name: gamsText(study.name).slice(0, 100) }, baseline }),
    'Solved as it is, the model returns the base areas x0. For a scenario, change revenue, premium, land or a limit ' +
      'before the loop. A change in accounting cost shifts d by the same amount.',
  ];
  return [
    about.flatMap((text) => wrapWords(gamsText(text), 100).map((line) => `* ${line}\n`)).join(''),
    '* Allow figures with 17 digits, and empty lists.\n$offDigit\n$onEmpty\n$offListing\n',
    declaration('Set r', 'regions', members(R, base.regions)),
    declaration('Set i', 'crops', members(I, activities)),
    'Alias (i, j);\n',
    declaration(
      'Set grown(r,i)',
      'the crops of each region',
      cells.map(({ key }) => key),
    ),
    parameter(
      'land(r)',
      'available land',
      R.map((region, r) => [region, conditions.land[r]]),
    ),
    parameter('x0(r,i)', 'base area', byCell(conditions.baseArea)),
    parameter('revenue(r,i)', 'revenue per area', byCell(conditions.revenue)),
    parameter('premium(r,i)', 'premium per area', byCell(conditions.premium)),
    parameter('cost(r,i)', 'accounting cost per area, for reference: d already holds it', byCell(conditions.cost)),
    parameter('d(r,i)', 'linear term of the cost function', d),
    parameter('Q(r,i,j)', 'quadratic term of the cost function', Q),
    ...(rows.length > 0 ? constraintData() : []),
    programme(land, rows.length > 0),
  ].join('\n');
}
