import type { ReactNode } from 'react';
import { countOf } from '../../../data/findings.ts';
import type { WindowOptions, WindowPlan } from '../../../model/studies/backtest/windows.ts';
import { Checkbox, NumberField, Select } from '../../ui/index.ts';
import { useChoices } from './choices.ts';

const METHOD_SETS = [
  { value: 'all', label: 'All that the table allows' },
  { value: 'chosen', label: 'The chosen ones, ME panel and trend' },
] as const;

export function Options({
  years,
  plan,
  rules,
}: {
  years: number[];
  plan: WindowPlan | null;
  rules: number;
}): ReactNode {
  const { windows, methods, withPolicy } = useChoices();
  const set = (key: keyof WindowOptions, value?: number): void =>
    useChoices.setState({ windows: { ...windows, [key]: value } });
  const count = (key: 'length' | 'gap', label: string): ReactNode => (
    <NumberField
      label={label}
      value={windows[key] ?? plan?.[key] ?? null}
      integer
      min={1}
      max={99}
      step={1}
      onChange={(value) => set(key, value)}
      onClear={() => set(key)}
    />
  );
  const options = years.map((year) => ({ value: year, label: String(year) }));
  return (
    <div className="stack tight">
      <div className="row">
        {count('length', 'Years in a period')}
        {count('gap', 'Years from base to target')}
        <Select
          label="First year"
          value={windows.from ?? years[0]}
          options={options}
          onChange={(year) => set('from', year)}
        />
        <Select
          label="Last year"
          value={windows.to ?? years[years.length - 1]}
          options={options}
          onChange={(year) => set('to', year)}
        />
      </div>
      <p className="hint">
        From base to target is counted from start to start. ME panel and the trend also learn from the years before the
        first.
      </p>
      <div className="row">
        <Select
          label="Methods"
          value={methods}
          options={METHOD_SETS}
          onChange={(chosen) => useChoices.setState({ methods: chosen })}
        />
        {rules > 0 && (
          <Checkbox
            label={`Apply the ex-post policy (${countOf(rules, 'rule')}) in every window`}
            checked={withPolicy}
            onChange={(checked) => useChoices.setState({ withPolicy: checked })}
          />
        )}
      </div>
    </div>
  );
}
