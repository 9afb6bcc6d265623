import { formatNumber } from '../../../report/format.ts';
import { ELASTICITY_DIGITS } from '../../../report/tables/ranges.ts';

export { ELASTICITY_DIGITS };
export const formatElasticity = (value: number): string => formatNumber(value, ELASTICITY_DIGITS);

/** Beside ME-PMP's blue, and distinct from it for colour-blind readers. */
export const SECOND_COLOUR = '#5b3a1e';
