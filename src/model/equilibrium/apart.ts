import type { Conditions } from '../policy/conditions.ts';
import type { Progress } from '../progress.ts';
import type { SupplyModel } from '../supply/supplyModel.ts';
import type { Recorder } from './answer.ts';
import { failureOf, withIdleLand } from './failures.ts';
import { type RegionOutcome, cutPremiums, lostPremiums, paidShares } from './premiumCut.ts';

/** Solves regions at given prices and inputs, where nothing but a premium cut ties one to another. */
export function solveApart(model: SupplyModel, conditions: Conditions, record: Recorder, onProgress?: Progress): void {
  const { regions } = conditions.activities;
  const finish = (r: number, outcome: RegionOutcome): void => {
    const { solution, farmers, unsettled } = outcome;
    if (solution.status !== 'solved' || unsettled !== undefined) {
      const idleLandHelps = (): boolean => model.region(withIdleLand(conditions, [r])!, r).solve().status === 'solved';
      return record.failure(r, failureOf(conditions, r, solution, idleLandHelps, unsettled));
    }
    const { x, duals, residual } = solution;
    const objective = farmers.objective(x, lostPremiums(conditions, r, outcome));
    const { activities } = farmers;
    record.answer(r, {
      activities,
      x,
      duals,
      residual,
      paid: paidShares(outcome),
      objective,
      baseObjective: farmers.baseObjective(),
    });
  };

  // Only the regions under a premium ceiling are solved again, so only their models are kept.
  const claimants = new Set(
    conditions.limits.premiumCeilings.flatMap((ceiling) => ceiling.claimants.map(({ region }) => region)),
  );
  const waiting = new Map<number, RegionOutcome>();
  for (let r = 0; r < regions.length; r++) {
    const farmers = model.region(conditions, r);
    const outcome: RegionOutcome = { farmers, solution: farmers.solve(), cuts: new Map() };
    if (claimants.has(r)) waiting.set(r, outcome);
    else finish(r, outcome);
    onProgress?.((r + 1) / regions.length);
  }
  cutPremiums(conditions, waiting);
  waiting.forEach((outcome, r) => finish(r, outcome));
}
