import { formatNumber } from '../../../report/format.ts';

export const ELASTICITY_DIGITS = 3;
export const formatElasticity = (value: number): string => formatNumber(value, ELASTICITY_DIGITS);

/** Beside ME-PMP's blue, and distinct from it for colour-blind readers. */
export const SECOND_COLOUR = '#5b3a1e';
