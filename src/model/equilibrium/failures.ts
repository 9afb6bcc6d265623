import { countOf, listOf } from '../../data/findings.ts';
import type { Fix, ModelFinding } from '../findings.ts';
import type { Conditions } from '../policy/conditions.ts';
import { rowName } from '../supply/regionProgramme.ts';
import type { RegionSolution, SupplyModel } from '../supply/supplyModel.ts';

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

/** The same conditions, with land that may lie idle in these regions; undefined where it may already. */
export function withIdleLand(conditions: Conditions, regions: number[]): Conditions | undefined {
  const policies = [...conditions.limits.policies];
  if (regions.every((r) => policies[r].landUse === 'at-most')) return undefined;
  for (const r of regions) policies[r] = { ...policies[r], landUse: 'at-most' };
  return { ...conditions, limits: { ...conditions.limits, policies } };
}

/** `unsettled` names a base area whose cut has no answer. */
export function failureOf(
  conditions: Conditions,
  r: number,
  solution: RegionSolution,
  idleLandHelps: () => boolean,
  unsettled?: string,
): Failure {
  const region = conditions.activities.regions[r];
  if (solution.status !== 'infeasible') {
    const reason =
      solution.status === 'solved'
        ? `the premium cut for the ${unsettled} cannot be worked out, because a region that shares it has no solution or overlapping base areas do not settle`
        : (solution.cause ?? `the solver stopped with the status "${solution.status}"`);
    return { region, status: 'not-solved', conflict: [], reason, idleLandHelps: false };
  }
  const { limits } = conditions;
  const policy = limits.policies[r];
  const conflict = solution.conflict.map((row) => rowName(policy, row));
  const each = conflict.map((name) => `the ${name}`);
  const names = listOf(each, 8);
  return {
    region,
    status: 'infeasible',
    conflict,
    reason: conflict.length > 1 ? `${names} cannot hold together` : `${names} cannot be met by the crops grown there`,
    idleLandHelps: policy.landUse === 'fully-used' && idleLandHelps(),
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
