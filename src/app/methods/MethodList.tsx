import { type ReactNode, useMemo } from 'react';
import { METHOD_IDS, METHOD_LABELS, type MethodId } from '../../model/methods.ts';
import { recommendedMethod } from '../../report/recommendation.ts';
import { METHOD_COLOURS } from '../charts/colours.ts';
import { useEngineTable } from '../engine/table.ts';
import { changeSettings, useSettings } from '../store.ts';
import { Button } from '../ui/Button.tsx';
import { Swatch } from '../ui/Card.tsx';
import { Checkbox } from '../ui/choices.tsx';
import { useWords } from '../ui/farmWords.ts';
import { MarginalElasticity, OwnElasticities, PanelTuning, SingleSupports } from './methodSettings.tsx';

const METHODS: Record<MethodId, { about: string; settings?: ReactNode }> = {
  me: { about: 'Heckelei and Britz: one full cost matrix, estimated over all regions.' },
  standard: { about: 'The usual average-cost rule. It tends to overreact to prices.' },
  'no-change': { about: 'The base areas, under the target period’s rules and land.' },
  'me-panel': { about: 'ME-PMP over regions and years, with a trend and expected prices.', settings: <PanelTuning /> },
  'me-single': { about: 'Each region on its own, from one observation.', settings: <SingleSupports /> },
  original: { about: 'The first rule of PMP, which reacts more strongly still.' },
  'standard-adjusted': {
    about: 'Also gives the least profitable crop a rising cost.',
    settings: <MarginalElasticity />,
  },
  'elasticity-myopic': {
    about: 'Uses them as if land rent stood still, so it falls short.',
    settings: <OwnElasticities />,
  },
  'elasticity-exact': { about: 'Meets them after land rent has responded.', settings: <OwnElasticities /> },
  exponential: {
    about: 'OpenAg’s rule: costs grow exponentially with the area, at a pace set by given elasticities.',
    settings: <OwnElasticities />,
  },
  trend: { about: 'Carries the recent change in crop shares on, with no economics.' },
};

const GROUPS: [title: string, methods: MethodId[]][] = [
  ['With one year', ['standard', 'standard-adjusted', 'original', 'me-single']],
  ['With several regions', ['me']],
  ['With many years', ['me-panel']],
  ['With elasticities from the literature', ['elasticity-exact', 'elasticity-myopic', 'exponential']],
  ['Benchmarks for the ex-post test', ['no-change', 'trend']],
];

export const MethodSettings = ({ method }: { method: MethodId }): ReactNode => METHODS[method].settings;

/** The methods by what they need, after the one that suits the loaded table. */
export default function MethodList(): ReactNode {
  const { methods: chosen, base, elasticities } = useSettings();
  const table = useEngineTable();
  const say = useWords();
  const advice = useMemo(() => table && recommendedMethod(table, { base, elasticities }), [table, base, elasticities]);
  const toggle = (method: MethodId, on: boolean): void =>
    changeSettings({ methods: METHOD_IDS.filter((id) => (id === method ? on : chosen.includes(id))) });
  const item = (method: MethodId): ReactNode => (
    <div key={method} className="method">
      <Checkbox
        label={
          <>
            {METHOD_LABELS[method]}
            <Swatch color={METHOD_COLOURS[method]} />
          </>
        }
        checked={chosen.includes(method)}
        disabled={chosen.length === 1 && chosen[0] === method}
        onChange={(on) => toggle(method, on)}
      />
      <p className="hint">{say(METHODS[method].about)}</p>
      {chosen.includes(method) && METHODS[method].settings}
    </div>
  );
  return (
    <>
      {advice && (
        <div className="advice">
          <p>
            <strong>Recommended: {METHOD_LABELS[advice.method]}.</strong> {say(advice.reason)}
          </p>
          {!chosen.includes(advice.method) && (
            <Button small onClick={() => toggle(advice.method, true)}>
              Add it
            </Button>
          )}
        </div>
      )}
      {GROUPS.map(([title, methods]) => (
        <fieldset key={title} className="method-group">
          <legend>{say(title)}</legend>
          {methods.map(item)}
        </fieldset>
      ))}
    </>
  );
}
