// The calibrated model as one GAMS file: its data, then the programme that it shares with the workbench.
import { type Period, grownCrops } from '../../data/period.ts';
import { cellAt, cropOf, regionOf } from '../../data/regionCrop.ts';
import type { Baseline } from '../../model/calibration/step1/duals.ts';
import { type Economy, Links } from '../../model/equilibrium/links.ts';
import type { Simulation } from '../../model/equilibrium/simulate.ts';
import { type CalibratedId, METHOD_LABELS } from '../../model/methods.ts';
import { conditionsUnder } from '../../model/policy/apply.ts';
import { type Conditions, type Constraint, activitiesOf, chargeAt } from '../../model/policy/conditions.ts';
import type { Rule } from '../../model/rules.ts';
import { type InputModel, doseCost, elasticityAt } from '../../model/supply/inputChoice.ts';
import { signOf } from '../../model/supply/pricedRows.ts';
import type { CostStatement, SupplyModel } from '../../model/supply/supplyModel.ts';
import { VERSION } from '../../project/version.ts';
import { headline, unitsInWords } from '../about.ts';
import { fileStem, uniqueNames } from '../names.ts';
import type { Results, Study } from '../results.ts';
import { ruleSentence } from '../ruleSentences.ts';
import { wrapWords } from '../text.ts';
import { entry, labelSet, member, statement } from './data.ts';
import { gamsText } from './labels.ts';
import { SENSES, programme } from './programme.ts';

export interface GamsScenario {
  name: string;
  rules: Rule[];
  /** From its simulation, since the premium cut is no programme. */
  premiumPaid: Simulation['premiumPaid'];
}

const MOST_RULES_TOLD = 50;

function preamble(study: Study, baseline: Baseline, method: CalibratedId, scenario?: GamsScenario): string {
  const about = [
    `${METHOD_LABELS[method]}, calibrated by PMP Workbench ${VERSION}.`,
    headline({ study: { ...study, name: gamsText(study.name).slice(0, 100) }, baseline }),
    ...(study.units ? [`The table has ${unitsInWords(study.units)}.`] : []),
    scenario
      ? `The data hold the scenario "${scenario.name}", whose rules ${scenario.rules.length > MOST_RULES_TOLD ? 'begin' : 'are'}:`
      : 'Solved as it is, the model returns the base areas x0. For a scenario, change revenue, premium, land or a limit ' +
        'before the solve. A change in accounting cost shifts d by the same amount.',
    ...(scenario?.rules.slice(0, MOST_RULES_TOLD).map((rule) => `- ${ruleSentence(rule)}`) ?? []),
  ];
  const comments = about.flatMap((text) => wrapWords(gamsText(text), 100).map((line) => `* ${line}\n`));
  return `${comments.join('')}\n* Allow figures with 17 digits, and empty lists.\n$offDigit\n$onEmpty\n$offListing\n\n`;
}

/** Writes the statements whose entries go by region, by crop or by constraint. */
class DataWriter {
  constructor(
    private readonly conditions: Conditions,
    private readonly R: string[],
    readonly I: string[],
  ) {}

  byRegion(head: string, text: string, lines: (key: string, r: number) => string[]): Generator<string> {
    return statement(head, text, this.R.keys(), (r) => lines(this.R[r], r));
  }

  byCell(head: string, text: string, lines: (key: string, cell: number) => string): Generator<string> {
    const { activities } = this.conditions;
    return this.byRegion(head, text, (key, r) =>
      activitiesOf(activities, r).map((i) => lines(`${key}.${this.I[i]}`, cellAt(activities, r, i))),
    );
  }

  figures(name: string, text: string, value: (cell: number) => number): Generator<string> {
    return this.byCell(`Parameter ${name}(r,i)`, text, (key, cell) => entry(key, value(cell)));
  }

  *costs(base: Period, costs: CostStatement): Generator<string> {
    const { activities, perArea } = this.conditions;
    yield* this.figures('d', 'linear term of the cost function', (cell) => {
      const crop = activities.costFunction[cell];
      const own = cellAt(base, regionOf(activities, cell), crop);
      // An activity that a rule adds has its accounting cost alone.
      return crop < 0 ? perArea.cost[cell] : costs.d[own] + (perArea.cost[cell] - base.cost[own]);
    });
    for (const { symbol, meaning, by, valuesIn } of costs.parameters) {
      yield* this.byRegion(`Parameter ${symbol}(r,i${by === 'crop' ? '' : ',j'})`, meaning, (key, r) => {
        const grown = grownCrops(base, r).map((i) => this.I[i]);
        const values = valuesIn(r);
        if (by !== 'pair') return grown.map((i, a) => entry(`${key}.${i}${by === 'crop' ? '' : `.${i}`}`, values[a]));
        return grown.map((i, a) => {
          // Joined, the head is one flat string, which is faster to copy into each of its lines.
          const head = [key, i, ''].join('.');
          let lines = '';
          for (let b = 0; b < grown.length; b++) lines += entry(head + grown[b], values[a * grown.length + b]);
          return lines;
        });
      });
    }
  }

  /** Returns the inputs' labels. */
  *inputs(model: InputModel): Generator<string, string[]> {
    const { conditions } = this;
    const { inputs, substitution } = model;
    const N = yield* labelSet(
      'n',
      'inputs that yields respond to',
      inputs.map(({ resource }) => resource),
      'input',
    );
    yield `Scalar rho "1 - 1 / the elasticity of substitution" / ${1 - 1 / substitution} /;\n\n`;
    for (const end of ['least', 'most'] as const) {
      yield* statement(`Parameter ${end}(n)`, `the ${end} use per area, over the base's`, N.keys(), (j) => [
        entry(N[j], inputs[j][end]),
      ]);
    }
    const byInput = (name: string, text: string, value: typeof doseCost): Generator<string> =>
      this.byCell(`Parameter ${name}(r,i,n)`, text, (key, cell) =>
        N.map((n, j) =>
          elasticityAt(model, j, conditions, cell) > 0 ? entry(`${key}.${n}`, value(model, j, conditions, cell)) : '',
        ).join(''),
      );
    yield* byInput('share', 'elasticity of yield to the input, in the base', elasticityAt);
    yield* byInput('inputCost', 'cost per area of as much again as the base use, with any charge', doseCost);
    return N;
  }

  *limits(all: Constraint[], inputs: string[], N: string[]): Generator<string> {
    const { activities, limits } = this.conditions;
    const kinds = [...new Map(all.map((row) => [row.name, row])).values()];
    const K = yield* labelSet(
      'k',
      'constraints other than land',
      kinds.map(({ name }) => name),
      'limit',
    );
    const labelOf = new Map(kinds.map(({ name }, k) => [name, K[k]]));
    const byLimit = (
      head: string,
      text: string,
      lines: (key: string, row: Constraint, r: number) => string[],
    ): Generator<string> =>
      this.byRegion(head, text, (key, r) =>
        limits.policies[r].constraints.flatMap((row) => lines(`${key}.${labelOf.get(row.name)}`, row, r)),
      );
    for (const { set, text, sense } of SENSES) {
      yield* byLimit(`Set ${set}(r,k)`, text, (key, row) =>
        row.sense === sense && row.pool === undefined ? [member(key)] : [],
      );
    }
    yield* byLimit('Parameter a(r,k,i)', 'use of a limit per area', (key, { coefficients }, r) =>
      activitiesOf(activities, r).map((i) => entry(`${key}.${this.I[i]}`, coefficients[i])),
    );
    yield* byLimit('Parameter b(r,k)', 'limits, or entitlements where they are shared', (key, { limit }) => [
      entry(key, limit),
    ]);
    if (inputs.length > 0) {
      yield* statement('Set isQuota(k)', 'limits on production', K.keys(), (k) =>
        kinds[k].isQuota ? [member(K[k])] : [],
      );
      yield* statement('Set limits(k,n)', 'limits on an input', K.keys(), (k) =>
        N.flatMap((n, j) => (inputs[j] === kinds[k].resource ? member(`${K[k]}.${n}`) : [])),
      );
    }
    const pools = new Map(all.flatMap(({ pool, name }) => (pool === undefined ? [] : [[pool, name]])));
    if (pools.size === 0) return;
    const P = yield* labelSet('p', 'shared constraints', [...pools.values()], 'pool');
    const poolLabel = new Map([...pools.keys()].map((pool, p) => [pool, P[p]]));
    yield* byLimit('Parameter pooled(r,k,p)', 'who shares: 1 for a maximum, -1 for a minimum', (key, row) =>
      row.pool === undefined ? [] : [entry(`${key}.${poolLabel.get(row.pool)}`, signOf(row))],
    );
  }

  *ceilings(paid: Float64Array): Generator<string> {
    const ceilings = this.conditions.limits.premiumCeilings;
    const C = yield* labelSet(
      'c',
      'base areas',
      ceilings.map(({ name }) => name),
      'ceiling',
    );
    yield* statement('Parameter baseArea(c)', 'the area up to which premiums are paid in full', C.keys(), (c) => [
      entry(C[c], ceilings[c].area),
    ]);
    yield* statement('Set claims(c,r,i)', 'what claims against it', C.keys(), (c) =>
      ceilings[c].claimants.flatMap(({ region, activities }) =>
        activities.map((i) => member(`${C[c]}.${this.R[region]}.${this.I[i]}`)),
      ),
    );
    yield* this.figures('paid', 'the part of the premium that is paid', (cell) => paid[cell]);
  }
}

/** The file's text, in pieces. Without a scenario it holds the base period. */
export function* gamsModel(
  study: Study,
  baseline: Baseline,
  method: CalibratedId,
  model: SupplyModel,
  economy: Economy,
  scenario?: GamsScenario,
): Generator<string> {
  const { base } = baseline;
  const conditions = conditionsUnder(base, study.settings, scenario?.rules);
  const { activities, perArea } = conditions;
  const { land, policies } = conditions.limits;
  const { costFunction } = activities;
  const costs = model.statement();
  const constraints = policies.flatMap((policy) => policy.constraints);
  const { markets } = new Links(conditions, economy);
  const isMixed = policies.some(({ landUse }) => landUse !== policies[0].landUse);
  const hasCharges = perArea.use.some(({ charge }) => charge);
  const hasSharedCosts = costFunction.some((crop, cell) => crop >= 0 && crop !== cropOf(activities, cell));

  yield preamble(study, baseline, method, scenario);
  const R = yield* labelSet('r', 'regions', base.regions, 'region');
  const I = yield* labelSet('i', 'crops', activities.crops, 'crop');
  const data = new DataWriter(conditions, R, I);
  yield 'Alias (i, j);\n\n';
  yield* data.byCell('Set grown(r,i)', 'the crops of each region', member);
  yield* data.byRegion('Parameter land(r)', 'available land', (key, r) => [entry(key, land[r])]);
  if (isMixed)
    yield* data.byRegion('Set fullyUsed(r)', 'where no land may lie idle', (key, r) =>
      policies[r].landUse === 'at-most' ? [] : [member(key)],
    );
  yield* data.figures('x0', 'base area', (cell) => activities.baseArea[cell]);
  yield* data.figures('revenue', 'revenue per area', (cell) => perArea.revenue[cell]);
  yield* data.figures('premium', 'premium per area', (cell) => perArea.premium[cell]);
  yield* data.figures(
    'cost',
    'accounting cost per area, for reference: d already holds it',
    (cell) => perArea.cost[cell],
  );
  if (hasCharges) yield* data.figures('charge', 'charges per area, at the base use', (cell) => chargeAt(perArea, cell));
  yield* data.costs(base, costs);
  if (hasSharedCosts) {
    yield* data.byCell('Set costedAs(r,j,i)', 'j has the cost function of i', (key, cell) =>
      costFunction[cell] < 0 ? '' : member(`${key}.${I[costFunction[cell]]}`),
    );
  }
  const N = economy.inputs ? yield* data.inputs(economy.inputs) : [];
  if (constraints.length > 0)
    yield* data.limits(constraints, economy.inputs?.inputs.map(({ resource }) => resource) ?? [], N);
  if (markets.length > 0) {
    yield* statement(
      'Parameter sales(i)',
      'base production at these prices, for crops with a market',
      markets,
      ({ crop, limit }) => [entry(I[crop], limit)],
    );
    yield* statement('Parameter demandElasticity(i)', 'of demand to price', markets, ({ crop, elasticity }) => [
      entry(I[crop], elasticity),
    ]);
  }
  if (scenario?.premiumPaid) yield* data.ceilings(scenario.premiumPaid);
  yield programme({
    land: isMixed ? 'mixed' : policies[0].landUse,
    cost: costs.algebra,
    substitution: economy.inputs?.substitution,
    isBase: !scenario,
    hasLimits: constraints.length > 0,
    hasPools: constraints.some(({ pool }) => pool !== undefined),
    hasMarkets: markets.length > 0,
    hasCeilings: scenario?.premiumPaid !== undefined,
    hasCharges,
    hasSharedCosts,
  });
}

/** For each calibrated method: its base period, and each scenario that it solved. */
export function* gamsFiles({
  study,
  baseline,
  economy,
  calibrations,
  scenarios,
}: Results): Generator<[name: string, text: Iterable<string>]> {
  const files = calibrations.flatMap(({ method, model }) => [
    { stem: method, text: gamsModel(study, baseline, method, model, economy) },
    ...scenarios.flatMap(({ name, rules, simulations }) =>
      simulations
        .filter((simulation) => simulation.method === method)
        .map(({ premiumPaid }) => ({
          stem: `${method}.${fileStem(name ?? 'scenario')}`,
          text: gamsModel(study, baseline, method, model, economy, { name: name ?? 'Scenario', rules, premiumPaid }),
        })),
    ),
  ]);
  const stems = uniqueNames(
    files.map(({ stem }) => stem),
    100,
  );
  for (const [k, { text }] of files.entries()) yield [`model-${stems[k]}.gms`, text];
}
