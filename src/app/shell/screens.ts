import { type ComponentType, lazy } from 'react';
import type { Section } from './route.ts';

const found = import.meta.glob<{ default: ComponentType }>('../screens/*/*Screen.tsx');
const screen = (path: string): ComponentType => lazy(found[`../screens/${path}Screen.tsx`]);

export const SCREENS: Record<Section, ComponentType> = {
  data: screen('data/Data'),
  calibration: screen('calibration/Calibration'),
  elasticities: screen('elasticities/Elasticities'),
  expost: screen('expost/Expost'),
  scenarios: screen('scenarios/Scenarios'),
  uncertainty: screen('uncertainty/Uncertainty'),
  backtests: screen('backtest/Backtest'),
};
