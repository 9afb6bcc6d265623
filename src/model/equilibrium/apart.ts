import { type Work, inParts } from '../../numerics/team/parts.ts';
import { withScratch } from '../../numerics/vectors.ts';
import type { Progress } from '../progress.ts';
import { regionPlan } from '../regionPlan.ts';
import { type Answers, type Question, isOpen, record } from './answer.ts';
import { failureOf, withIdleLand } from './failures.ts';
import { type RegionOutcome, cutPremiums, lostPremiums, paidShares } from './premiumCut.ts';

/** Solves regions at given prices and inputs, where nothing but a premium cut ties one to another. */
export function solveApart(question: Question, answers: Answers, onProgress?: Progress): void {
  const { activities, limits } = question.conditions;
  const claimants = new Set(limits.premiumCeilings.flatMap((ceiling) => ceiling.claimants.map(({ region }) => region)));
  inParts(solveUntied, { ...question, claimants }, answers, regionPlan(activities), onProgress);

  // Only the regions under a premium ceiling are solved again, so only their models are kept.
  const waiting = new Map([...claimants].map((r) => [r, outcomeOf(question, r)]));
  cutPremiums(question.conditions, waiting);
  for (let r = 0; r < activities.regions.length; r++) {
    if (isOpen(question, answers, r))
      withScratch(() => finish(question, answers, r, waiting.get(r) ?? outcomeOf(question, r)));
  }
}

export const solveUntied: Work<Question & { claimants: Set<number> }, Answers> = (question, answers) => (r) => {
  if (!question.claimants.has(r)) finish(question, answers, r, outcomeOf(question, r));
};

function outcomeOf({ model, conditions }: Question, r: number): RegionOutcome {
  const farmers = model.region(conditions, r);
  return { farmers, solution: farmers.solve(), cuts: new Map() };
}

function finish(question: Question, answers: Answers, r: number, outcome: RegionOutcome): void {
  const { model, conditions, failures } = question;
  const { solution, farmers, unsettled } = outcome;
  if (solution.status !== 'solved' || unsettled !== undefined) {
    const idleLandHelps = (): boolean => model.region(withIdleLand(conditions, [r])!, r).solve().status === 'solved';
    return void failures.set(r, failureOf(conditions, r, solution, idleLandHelps, unsettled));
  }
  const { x, duals, residual } = solution;
  const isCut = outcome.cuts.size > 0;
  record(question, answers, r, {
    activities: farmers.activities,
    x,
    duals,
    residual,
    paid: isCut ? paidShares(outcome) : undefined,
    objective: farmers.objective(x, isCut ? lostPremiums(conditions, r, outcome) : undefined),
    baseObjective: farmers.baseObjective(),
  });
}
