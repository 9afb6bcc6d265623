// What ties regions together. Each tie is one constraint with one price, in which every member has a part.
import { type RegionCropTable, cellAt } from '../../data/regionCrop.ts';
import { ABSENT, type Conditions, type PremiumCeiling } from '../policy/conditions.ts';
import type { Market } from '../settings.ts';
import { AREA, type InputModel, YIELD } from '../supply/inputChoice.ts';
import { type Limit, type Usage, signOf, usageOf } from '../supply/pricedRows.ts';

/** What responds besides areas. With neither key, prices and inputs per area are given. */
export interface Economy {
  markets?: readonly Market[];
  inputs?: InputModel;
  /** The areas, on the grid of the conditions, whose harvest sells at the conditions' prices. The default is the base's. */
  demandAreas?: RegionCropTable;
}

export interface Link extends Pick<Limit, 'limit' | 'give' | 'isEquality'> {
  name: string;
  kind: 'market' | 'shared' | 'ceiling';
  price: number;
}

/** Its use is the harvest's value before the price moves, and its price is 1 − φ. */
export interface MarketLink extends Link {
  kind: 'market';
  crop: number;
  elasticity: number;
}

/** Its use is the premiums claimed, and its price the part of them that is cut. */
export interface CeilingLink extends Link {
  kind: 'ceiling';
  ceiling: PremiumCeiling;
  /** The part that is paid, as of the last round. */
  factor: number;
}

export interface Part {
  link: Link;
  usage: Usage;
  /** Of a shared constraint: its place among the region's duals, and the region's entitlement. */
  dual?: number;
  entitlement?: number;
}

export class Links {
  readonly markets: MarketLink[] = [];
  private readonly pools = new Map<number, Link>();
  private readonly claims = new Map<number, { link: CeilingLink; activities: number[] }[]>();

  constructor(
    private readonly conditions: Conditions,
    private readonly economy: Economy,
  ) {
    const { activities: grid, perArea, limits } = conditions;
    const areas = economy.demandAreas ?? grid.baseArea;
    const elasticities = new Map(
      economy.markets?.flatMap(({ crops, elasticity }) => crops.map((crop) => [crop, elasticity])),
    );
    for (const [name, elasticity] of elasticities) {
      const crop = grid.crops.indexOf(name);
      let sales = 0;
      for (let r = 0; crop >= 0 && r < grid.regions.length; r++) {
        const cell = cellAt(grid, r, crop);
        if (areas[cell] > 0) sales += areas[cell] * perArea.normalRevenue[cell];
      }
      if (sales > 0)
        this.markets.push({
          name,
          kind: 'market',
          crop,
          elasticity,
          limit: sales,
          give: -elasticity * sales,
          isEquality: true,
          price: 0,
        });
    }
    for (const { constraints } of limits.policies) {
      for (const constraint of constraints) {
        const { pool, name, limit } = constraint;
        if (pool === undefined) continue;
        if (!this.pools.has(pool))
          this.pools.set(pool, { name, kind: 'shared', limit: 0, give: 0, isEquality: false, price: 0 });
        this.pools.get(pool)!.limit += signOf(constraint) * limit;
      }
    }
    for (const ceiling of limits.premiumCeilings) {
      const link: CeilingLink = {
        name: ceiling.name,
        kind: 'ceiling',
        ceiling,
        factor: 1,
        limit: 0,
        give: 0,
        isEquality: false,
        price: 0,
      };
      for (const { region, activities } of ceiling.claimants)
        this.claims.set(region, [...(this.claims.get(region) ?? []), { link, activities }]);
    }
  }

  /** The links in which region r has a part. */
  of(r: number): Link[] {
    const links: Link[] = this.markets.filter((market) => this.salesIn(r, market) !== 0);
    for (const { pool } of this.conditions.limits.policies[r].constraints)
      if (pool !== undefined) links.push(this.pools.get(pool)!);
    for (const { link } of this.claims.get(r) ?? []) links.push(link);
    return links;
  }

  /** How many ceilings region r claims against. */
  ceilingsOf(r: number): number {
    return this.claims.get(r)?.length ?? 0;
  }

  private salesIn(r: number, { crop }: MarketLink): number {
    const { activities, perArea } = this.conditions;
    const cell = cellAt(activities, r, crop);
    return activities.costFunction[cell] === ABSENT ? 0 : perArea.revenue[cell];
  }

  /** Region r's parts, over its variables. Its ceilings come last. */
  partsOf(r: number, variables: number[]): Part[] {
    const { activities: grid, perArea, limits } = this.conditions;
    const parts: Part[] = [];
    for (const link of this.markets) {
      const revenue = this.salesIn(r, link);
      if (revenue !== 0)
        parts.push({ link, usage: { at: [variables.indexOf(link.crop)], weight: [revenue], quantity: YIELD } });
    }
    limits.policies[r].constraints.forEach((constraint, k) => {
      if (constraint.pool === undefined) return;
      const usage = usageOf(constraint, variables, this.economy.inputs);
      parts.push({
        link: this.pools.get(constraint.pool)!,
        usage,
        dual: k + 1,
        entitlement: signOf(constraint) * constraint.limit,
      });
    });
    const claims = this.claims.get(r);
    if (!claims) return parts;
    // Ceilings that overlap multiply their factors, so each cuts what the earlier ones have left.
    const left = variables.map((i) => perArea.premium[cellAt(grid, r, i)]);
    for (const { link, activities } of claims) {
      const at = activities.map((i) => variables.indexOf(i)).sort((a, b) => a - b);
      parts.push({ link, usage: { at, weight: at.map((a) => left[a]), quantity: AREA } });
      for (const a of at) left[a] *= link.factor;
    }
    return parts;
  }
}

export const isCeiling = (link: Link): link is CeilingLink => link.kind === 'ceiling';

/** What is claimed against one ceiling: area, premiums, and premiums without their signs. */
export type Claims = Record<'area' | 'premiums' | 'size', number>;

/**
 * The cut asks for factor·claims = base area, which is no condition of an optimum. Each round puts in its place a demand
 * curve for premiums that touches it at the last answer. Returns how far that answer was from the true condition.
 */
export function aimCeiling(link: CeilingLink, { area, premiums, size }: Claims, isFirst: boolean): number {
  const ceiling = link.ceiling.area;
  const due = area > ceiling ? ceiling / area : ceiling > 0 ? 1 : 0;
  const paid = 1 - link.price;
  const miss = Math.max(Math.abs(paid - due) / (due || 1), Math.abs(paid - link.factor));
  link.factor = isFirst || ceiling === 0 ? due : Math.max(paid, link.factor / 2);
  link.price = 1 - link.factor;
  const mean = size > 0 ? size / area : 1;
  // With no base area nothing is paid, whatever is claimed: the curve is as good as level.
  link.give = ceiling > 0 ? (mean * ceiling) / link.factor ** 2 : 1e3 * (size || 1);
  link.limit = premiums + (ceiling > 0 ? mean * (ceiling / link.factor - area) : 0) - link.give * link.price;
  return miss;
}
