import { expect, it } from 'vitest';
import { randomEconomy } from '../../bench/randomEconomies.ts';
import { noAnswers } from '../../src/model/equilibrium/answer.ts';
import { Links } from '../../src/model/equilibrium/links.ts';
import { solveMarketsAlone } from '../../src/model/equilibrium/marketsAlone.ts';
import { attempt } from '../../src/model/findings.ts';
import { conditionsUnder } from '../../src/model/policy/apply.ts';
import { analysisOf, farm, settingsWith } from './support.ts';

function alone(analysis, settings, method, rules) {
  const conditions = conditionsUnder(analysis.baseline(settings).base, settings, rules);
  const economy = analysis.economy(settings);
  const links = new Links(conditions, economy);
  const setting = { model: analysis.supplyModel(settings, method), conditions, economy, links, failures: new Map() };
  const answers = noAnswers(setting);
  return { isSolved: solveMarketsAlone(setting, answers), answers, links, setting };
}

it('the solver for many farms finds the prices, areas and surplus of the general one', () => {
  let compared = 0;
  for (let seed = 0; seed < 120; seed++) {
    const { rows, method, ...random } = randomEconomy(seed);
    if (random.settings.markets.length === 0) continue;
    const settings = { ...random.settings, yieldResponse: null };
    const rules = [{ rule: 'scale', what: 'yield', crops: ['crop 0'], factor: 0.7 }, ...random.rules];
    const analysis = analysisOf(rows);
    const general = attempt(() => analysis.simulate(settings, method, rules));
    if (general instanceof Error) continue;
    const { isSolved, answers, links, setting } = alone(analysis, settings, method, rules);
    if (!isSolved) {
      expect(answers, `seed ${seed}`).toEqual(noAnswers(setting));
      continue;
    }
    compared++;
    expect(general.failures, `seed ${seed}`).toEqual([]);
    links.markets.forEach(({ price }, k) => expect(1 - price).toBeCloseTo(general.markets[k].priceFactor, 7));
    general.land.forEach((land, r) => {
      expect(answers.residual[r]).toBeLessThan(1e-7);
      expect((answers.producerSurplusChange[r] - general.producerSurplusChange[r]) / land).toBeCloseTo(0, 3);
      // Where costs are linear, areas that tie may be shared in any way.
      if (method === 'original') return;
      for (let cell = r * general.crops.length; cell < (r + 1) * general.crops.length; cell++)
        expect((answers.area[cell] - general.area[cell]) / land, `seed ${seed}`).toBeCloseTo(0, 6);
    });
  }
  expect(compared).toBeGreaterThan(15);
}, 120_000);

it('over 3,000 copies of a farm have its prices, and one without a solution is named', () => {
  const settings = settingsWith({ markets: [{ crops: ['wheat', 'barley'], elasticity: -0.5 }] });
  const rules = [{ rule: 'scale', what: 'yield', crops: ['wheat'], factor: 0.8 }];
  const one = analysisOf(farm()).simulate(settings, 'standard', rules);
  const copies = analysisOf(Array.from({ length: 3001 }, (_, r) => farm(`farm ${r}`)).flat());
  const many = copies.simulate(settings, 'standard', rules);
  expect(one.markets[0].priceFactor).toBeGreaterThan(1.1);
  many.markets.forEach(({ priceFactor }, k) => expect(priceFactor).toBeCloseTo(one.markets[k].priceFactor, 8));
  expect(many.area.at(-3)).toBeCloseTo(one.area[0], 6);

  const tooMuch = { rule: 'fix', crops: ['wheat'], regions: ['farm 7'], factor: 3 };
  const { failures } = copies.simulate(settings, 'standard', [tooMuch]);
  expect(failures.filter(({ status }) => status === 'infeasible').map(({ region }) => region)).toEqual(['farm 7']);
}, 120_000);
