// The calibrated model as one GAMS file: its data, then the programme that it shares with the workbench.
import { grownCrops } from '../../data/period.ts';
import { cellAt, regionOf } from '../../data/regionCrop.ts';
import type { Baseline } from '../../model/calibration/step1/duals.ts';
import { type CalibratedId, METHOD_LABELS } from '../../model/methods.ts';
import { conditionsUnder } from '../../model/policy/apply.ts';
import { type Constraint, activitiesOf } from '../../model/policy/conditions.ts';
import type { SupplyModel } from '../../model/supply/supplyModel.ts';
import { VERSION } from '../../project/version.ts';
import { headline } from '../about.ts';
import type { Study } from '../results.ts';
import { wrapWords } from '../text.ts';
import { gamsLabels, gamsText } from './labels.ts';
import { SENSES, programme } from './programme.ts';

/** Its lines come in one group for each region or set, so that a large model is never held whole. */
function* statement<T>(head: string, text: string, groups: T[], lines: (group: T) => string[]): Generator<string> {
  yield `${head} "${text}" /\n`;
  for (const group of groups) yield lines(group).join('');
  yield '/;\n\n';
}

const member = (key: string): string => `  ${key}\n`;

/** GAMS takes a missing entry for 0. JavaScript writes the shortest figure that reads back exactly. */
const entry = (key: string, value: number): string => (value === 0 ? '' : `  ${key} ${value}\n`);

/** A label that had to be changed has the name beside it. */
function labelSet(name: string, text: string, labels: string[], names: readonly string[]): Generator<string> {
  return statement(`Set ${name}`, text, [...labels.keys()], (k) => {
    const original = `"${gamsText(names[k])}"`;
    return [member(labels[k] === original ? original : `${labels[k]} ${original}`)];
  });
}

function preamble(study: Study, baseline: Baseline, method: CalibratedId): string {
  const about = [
    `${METHOD_LABELS[method]}, calibrated by PMP Workbench ${VERSION}.`,
    headline({ study: { ...study, name: gamsText(study.name).slice(0, 100) }, baseline }),
    'Solved as it is, the model returns the base areas x0. For a scenario, change revenue, premium, land or a limit ' +
      'before the loop. A change in accounting cost shifts d by the same amount.',
  ];
  const comments = about.flatMap((text) => wrapWords(gamsText(text), 100).map((line) => `* ${line}\n`));
  return `${comments.join('')}\n* Allow figures with 17 digits, and empty lists.\n$offDigit\n$onEmpty\n$offListing\n\n`;
}

/** The file's text, in pieces. */
export function* gamsModel(
  study: Study,
  baseline: Baseline,
  method: CalibratedId,
  model: SupplyModel,
): Generator<string> {
  const { base } = baseline;
  const {
    activities,
    perArea,
    limits: { land, policies },
  } = conditionsUnder(base, study.settings);
  const { crops, costFunction, baseArea } = activities;
  const costs = model.statement();
  const limits = [...new Set(policies.flatMap(({ constraints }) => constraints.map(({ name }) => name)))];
  const [R, I, K] = [gamsLabels(base.regions, 'region'), gamsLabels(crops, 'crop'), gamsLabels(limits, 'limit')];

  const byRegion = (head: string, text: string, lines: (r: number) => string[]): Generator<string> =>
    statement(head, text, [...R.keys()], lines);
  const byCrop = (name: string, text: string, values: Float64Array): Generator<string> =>
    byRegion(`Parameter ${name}(r,i)`, text, (r) =>
      activitiesOf(activities, r).map((i) => entry(`${R[r]}.${I[i]}`, values[cellAt(activities, r, i)])),
    );
  const byLimit = (
    head: string,
    text: string,
    lines: (key: string, row: Constraint, r: number) => string[],
  ): Generator<string> =>
    byRegion(head, text, (r) =>
      policies[r].constraints.flatMap((row) => lines(`${R[r]}.${K[limits.indexOf(row.name)]}`, row, r)),
    );
  // An activity that a rule adds has its accounting cost alone.
  const d = perArea.cost.map((cost, cell) =>
    costFunction[cell] < 0 ? cost : costs.d[cellAt(base, regionOf(activities, cell), costFunction[cell])],
  );

  yield preamble(study, baseline, method);
  yield* labelSet('r', 'regions', R, base.regions);
  yield* labelSet('i', 'crops', I, crops);
  yield 'Alias (i, j);\n\n';
  yield* byRegion('Set grown(r,i)', 'the crops of each region', (r) =>
    activitiesOf(activities, r).map((i) => member(`${R[r]}.${I[i]}`)),
  );
  yield* byRegion('Parameter land(r)', 'available land', (r) => [entry(R[r], land[r])]);
  yield* byCrop('x0', 'base area', baseArea);
  yield* byCrop('revenue', 'revenue per area', perArea.revenue);
  yield* byCrop('premium', 'premium per area', perArea.premium);
  yield* byCrop('cost', 'accounting cost per area, for reference: d already holds it', perArea.cost);
  yield* byCrop('d', 'linear term of the cost function', d);
  for (const { symbol, meaning, by, valuesIn } of costs.parameters) {
    yield* byRegion(`Parameter ${symbol}(r,i${by === 'crop' ? '' : ',j'})`, meaning, (r) => {
      const grown = grownCrops(base, r).map((i) => I[i]);
      const keys = by === 'crop' ? grown : grown.flatMap((i) => (by === 'pair' ? grown : [i]).map((j) => `${i}.${j}`));
      return Array.from(valuesIn(r), (value, k) => entry(`${R[r]}.${keys[k]}`, value));
    });
  }
  if (limits.length > 0) {
    yield* labelSet('k', 'constraints other than land', K, limits);
    for (const { set, text, sense } of SENSES) {
      yield* byLimit(`Set ${set}(r,k)`, text, (key, row) => (row.sense === sense ? [member(key)] : []));
    }
    yield* byLimit('Parameter a(r,k,i)', 'use of a limit per area', (key, { coefficients }, r) =>
      activitiesOf(activities, r).map((i) => entry(`${key}.${I[i]}`, coefficients[i])),
    );
    yield* byLimit('Parameter b(r,k)', 'limits', (key, { limit }) => [entry(key, limit)]);
  }
  yield programme(study.settings.land, limits.length > 0, costs.algebra);
}
