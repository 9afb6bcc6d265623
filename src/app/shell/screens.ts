import { type ComponentType, lazy } from 'react';
import type { Section } from './route.ts';

const LOADERS: Record<Section, () => Promise<{ default: ComponentType }>> = {
  data: () => import('../screens/data/DataScreen.tsx'),
  calibration: () => import('../screens/calibration/CalibrationScreen.tsx'),
  elasticities: () => import('../screens/elasticities/ElasticitiesScreen.tsx'),
  expost: () => import('../screens/expost/ExpostScreen.tsx'),
  scenarios: () => import('../screens/scenarios/ScenariosScreen.tsx'),
  uncertainty: () => import('../screens/uncertainty/UncertaintyScreen.tsx'),
  backtests: () => import('../screens/backtest/BacktestScreen.tsx'),
};

export const SCREENS = Object.fromEntries(
  Object.entries(LOADERS).map(([section, load]) => [section, lazy(load)]),
) as Record<string, ComponentType>;

/** Fetches a screen's code while the table is still being read. A failure shows when the screen is drawn. */
export function preloadScreen(section: Section): void {
  LOADERS[section]().catch(() => undefined);
}
