import { type OnDemand, onDemand } from './onDemand.tsx';
import type { Section } from './route.ts';

export const SCREENS: Record<Section, OnDemand> = {
  data: onDemand(() => import('../screens/data/DataScreen.tsx')),
  calibration: onDemand(() => import('../screens/calibration/CalibrationScreen.tsx')),
  elasticities: onDemand(() => import('../screens/elasticities/ElasticitiesScreen.tsx')),
  expost: onDemand(() => import('../screens/expost/ExpostScreen.tsx')),
  scenarios: onDemand(() => import('../screens/scenarios/ScenariosScreen.tsx')),
  outlook: onDemand(() => import('../screens/outlook/OutlookScreen.tsx')),
  uncertainty: onDemand(() => import('../screens/uncertainty/UncertaintyScreen.tsx')),
  backtests: onDemand(() => import('../screens/backtest/BacktestScreen.tsx')),
};
