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
import { METHOD_SETTINGS } from '../methods/methodSettings.tsx';

const ABOUT: Record<MethodId, string> = {
  me: 'Heckelei and Britz: one full cost matrix, estimated over all regions.',
  standard: 'The usual average-cost rule. It tends to overreact to prices.',
  'no-change': 'The base areas, under the target period’s rules and land.',
  'me-panel': 'ME-PMP over regions and years, with a trend and expected prices.',
  'me-single': 'Each region on its own, from one observation.',
  original: 'The first rule of PMP, which reacts more strongly still.',
  'standard-adjusted': 'Also gives the least profitable crop a rising cost.',
  'elasticity-myopic': 'Uses them as if land rent stood still, so it falls short.',
  'elasticity-exact': 'Meets them after land rent has responded.',
  exponential: 'OpenAg’s rule: costs grow exponentially with the area, at a pace set by given elasticities.',
  trend: 'Carries the recent change in crop shares on, with no economics.',
};

const GROUPS: [title: string, methods: MethodId[]][] = [
  ['With one year', ['standard', 'standard-adjusted', 'original', 'me-single']],
  ['With several regions', ['me']],
  ['With many years', ['me-panel']],
  ['With elasticities from the literature', ['elasticity-exact', 'elasticity-myopic', 'exponential']],
  ['Benchmarks for the ex-post test', ['no-change', 'trend']],
];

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
      <p className="hint">{say(ABOUT[method])}</p>
      {chosen.includes(method) && METHOD_SETTINGS[method]}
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
