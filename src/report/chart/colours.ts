import { METHOD_LABELS, type MethodId } from '../../model/methods.ts';

/** From the palettes of Okabe and Ito and of Paul Tol, which colour-blind readers can tell apart. Forecasts are grey. */
export const METHOD_COLOURS: Record<MethodId, string> = {
  me: '#0072b2',
  standard: '#e69f00',
  'no-change': '#9aa1a7',
  'me-panel': '#009e73',
  'me-single': '#56b4e9',
  original: '#d55e00',
  'standard-adjusted': '#cc79a7',
  'elasticity-myopic': '#882255',
  'elasticity-exact': '#332288',
  exponential: '#999933',
  trend: '#3d444a',
};

export interface LegendItem {
  label: string;
  color: string;
}

export function methodStyle(method: MethodId): LegendItem {
  return { label: METHOD_LABELS[method], color: METHOD_COLOURS[method] };
}

/** Set as attributes, not by style sheet, so that an exported SVG keeps them. */
export const INK = { text: '#49545c', strong: '#1b2329', axis: '#8d959b', grid: '#ebebe7', band: '#f5f5f2' };
