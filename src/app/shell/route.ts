import { useSyncExternalStore } from 'react';

/** The keys are the addresses: `#/elasticities`. */
export const SECTIONS = {
  data: 'Data',
  calibration: 'Calibration',
  elasticities: 'Elasticities',
  expost: 'Ex-post',
  scenarios: 'Scenarios',
  outlook: 'Outlook',
  uncertainty: 'Uncertainty',
  backtests: 'Back-tests',
} as const;

export type Section = keyof typeof SECTIONS;

export const FIRST_VIEW: Section = 'expost';

export function addressOf(section: Section): string {
  return `#/${section}`;
}

export function goTo(section: Section): void {
  location.hash = addressOf(section);
}

export function currentSection(): Section {
  const name = location.hash.slice(2);
  return Object.hasOwn(SECTIONS, name) ? (name as Section) : FIRST_VIEW;
}

function subscribe(onChange: () => void): () => void {
  addEventListener('hashchange', onChange);
  return () => removeEventListener('hashchange', onChange);
}

export function useSection(): Section {
  return useSyncExternalStore(subscribe, currentSection);
}
