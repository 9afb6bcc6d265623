import { countOf, listOf } from '../../data/findings.ts';
import type { Fix, ModelFinding } from '../findings.ts';
import type { Conditions } from '../policy/conditions.ts';
import { rowName } from '../supply/regionProgramme.ts';
import type { SupplyModel } from '../supply/supplyModel.ts';
import type { RegionOutcome } from './premiumCut.ts';

export interface RegionFailure {
  region: string;
  status: 'infeasible' | 'not-solved';
  /** The constraints that cannot hold together. */
  conflict: string[];
}

export interface Failure extends RegionFailure {
  /** Completes "No solution in …: ". */
  reason: string;
  idleLandHelps: boolean;
}

export function failureOf(model: SupplyModel, conditions: Conditions, r: number, outcome: RegionOutcome): Failure {
  const { solution, unsettled } = outcome;
  const region = conditions.activities.regions[r];
  if (solution.status !== 'infeasible') {
    const reason =
      solution.status === 'solved'
        ? `the premium cut for the ${unsettled} cannot be worked out, because a region that shares it has no solution or overlapping base areas do not settle`
        : `the solver stopped with the status "${solution.status}"`;
    return { region, status: 'not-solved', conflict: [], reason, idleLandHelps: false };
  }
  const { limits } = conditions;
  const policy = limits.policies[r];
  const conflict = solution.conflict.map((row) => rowName(policy, row));
  const idling = {
    ...conditions,
    limits: { ...limits, policies: limits.policies.with(r, { ...policy, landUse: 'at-most' }) },
  };
  const each = conflict.map((name) => `the ${name}`);
  const names = listOf(each, 8);
  return {
    region,
    status: 'infeasible',
    conflict,
    reason: conflict.length > 1 ? `${names} cannot hold together` : `${names} cannot be met by the crops grown there`,
    idleLandHelps: policy.landUse === 'fully-used' && model.region(idling, r).solve().status === 'solved',
  };
}

/** One error for each cause, naming its regions. */
export function failureFindings(failures: Failure[], model: SupplyModel): ModelFinding[] {
  const causes = new Map<string, Failure[]>();
  for (const failure of failures) {
    const key = `${failure.idleLandHelps} ${failure.reason}`;
    if (!causes.has(key)) causes.set(key, []);
    causes.get(key)!.push(failure);
  }
  // With a negative rent, idle land pays even in the base period, so the model must be calibrated for it.
  const label = 'Let land lie idle ("at most")';
  const idleLand: Fix =
    !model.whyRentIsLower && model.baseRent.some((rent) => rent < 0)
      ? { label, settings: { land: 'at-most' } }
      : { label, rule: { rule: 'land', use: 'at-most' } };
  return [...causes.values()].map((group) => {
    const { status, reason, idleLandHelps } = group[0];
    const regions = group.map(({ region }) => region);
    const names = listOf(regions, 12);
    const where = group.length > 1 ? `${countOf(group.length, 'region')} (${names})` : names;
    const advice = idleLandHelps ? ' If land may lie idle ("at most"), the limits hold.' : '';
    return {
      severity: 'error',
      code: `region-${status}`,
      message: `${status === 'infeasible' ? 'Infeasible' : 'No solution'} in ${where}: ${reason}.${advice}`,
      fix: idleLandHelps ? idleLand : undefined,
    };
  });
}
