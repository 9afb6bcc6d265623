import type { ZoneChoice } from '../data/farmSample.ts';

/** What a rule covers. With neither key it covers all crops; with both, their union. An empty list covers nothing. */
export interface CropScope {
  crops?: string[];
  groups?: string[];
}

export interface RegionScope {
  /** All regions when left out. */
  regions?: string[];
  /** Narrows those regions to some zones. */
  zones?: ZoneChoice;
}

/** Multiplies a figure. `price` changes revenue alone; `yield` changes revenue and production. */
export interface ScaleRule extends CropScope, RegionScope {
  rule: 'scale';
  what: 'price' | 'yield' | 'cost' | 'premium' | 'land';
  factor: number;
}

/** Replaces a figure: a premium or cost per area, a price per unit of yield, a yield, or each region's land. */
export interface SetRule extends CropScope, RegionScope {
  rule: 'set';
  what: ScaleRule['what'];
  value: number;
}

/** `factor` (times each region's base figure, 1 by default) or `value` (the figure itself, for each region). */
export interface Amount {
  factor?: number;
  value?: number;
}

/** With `shared`, the regions in scope have one constraint and one shadow price, as if they traded. A `value` is then their total. */
export interface Shareable {
  /** The name of a zoning makes it so within each of its zones, and a `value` is then each zone's. */
  shared?: boolean | string;
}

/** Caps the use of a resource, which is a `use:NAME` column. */
export interface LimitRule extends RegionScope, Amount, Shareable {
  rule: 'limit';
  resource: string;
}

/** Caps the summed production (yield × area) of the crops. */
export interface QuotaRule extends CropScope, RegionScope, Amount, Shareable {
  rule: 'quota';
}

/** Bounds the summed area of the crops. */
export interface BoundRule extends CropScope, RegionScope, Shareable {
  rule: 'bound';
  /** `area`: in the table's unit. `share`: a fraction of the region's land. `base`: times the base area. */
  unit: 'area' | 'share' | 'base';
  min?: number;
  max?: number;
}

/** Fixes each crop's area. With no amount it is the observed one: the target's in an ex-post run, else the base's. */
export interface FixRule extends CropScope, RegionScope, Amount {
  rule: 'fix';
}

/** A payment per unit of a resource used, or a subsidy if negative. It replaces an earlier one on the same use. */
export interface ChargeRule extends CropScope, RegionScope {
  rule: 'charge';
  resource: string;
  value: number;
}

export type LandUse = 'fully-used' | 'at-most';

/** Says whether land may lie idle in this simulation. The calibration stays as it is. */
export interface LandRule extends RegionScope {
  rule: 'land';
  use: LandUse;
}

/** Set-aside for the programme crops in scope. The programme area is those crops plus all set-aside. */
export interface SetAsideRule extends CropScope, RegionScope {
  rule: 'set-aside';
  /** Obligatory set-aside and non-food crops, as a fraction of the programme area. */
  rate: number;
  /** The crop whose cost function set-aside shares. Without it, set-aside costs nothing. */
  like?: string;
  /** The most that all set-aside may take of the programme area. The default is 0.33, or `rate` if that is more. */
  cap?: number;
  /** Per area. The default is the table's premium for these two activities, or 0. */
  premium?: number;
  voluntaryPremium?: number;
  /** Crops grown on set-aside. They count towards it, and keep their observed area unless a `fix` rule gives one. */
  nonFood?: string[];
}

/**
 * Scales the premiums of the crops in scope by base area / claims, where claims exceed the base area. Set-aside
 * claims too, and is cut too, where the scope holds all the programme crops.
 */
export interface BaseAreaRule extends CropScope, RegionScope, Amount, Shareable {
  rule: 'base-area';
}

/** The rules that can hold in the base period, and so enter Step 1. */
export type ConstraintRule = LimitRule | QuotaRule | BoundRule | FixRule;

/** Rules apply in order. A constraint replaces an earlier one of the same kind on the same resource or crops. */
export type Rule = ConstraintRule | ScaleRule | SetRule | ChargeRule | LandRule | SetAsideRule | BaseAreaRule;

export const OBLIGATORY_SET_ASIDE = 'obligatory set-aside';
export const VOLUNTARY_SET_ASIDE = 'voluntary set-aside';
export const SET_ASIDE_NAMES = [OBLIGATORY_SET_ASIDE, VOLUNTARY_SET_ASIDE];
export const DEFAULT_SET_ASIDE_CAP = 0.33;
