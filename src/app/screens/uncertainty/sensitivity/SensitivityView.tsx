import { type ReactNode, useMemo } from 'react';
import { create } from 'zustand';
import type { SupportBlock } from '../../../../model/priors.ts';
import {
  type SweepRange,
  type SweptSupport,
  defaultRange,
  isLogarithmic,
  sweepValues,
  sweptValue,
  withSweptValue,
} from '../../../../model/studies/uncertainty/sweep.ts';
import { useJob } from '../../../engine/useJob.ts';
import { BLOCK_TEXTS } from '../../../priors/readings.ts';
import { useSettings } from '../../../store.ts';
import { Card, NumberField, ResultFrame, Segmented, Select } from '../../../ui/index.ts';
import { expostSettings, priorOutcomeQuery } from '../queries.ts';
import { useNoChange } from '../useNoChange.ts';
import { SweepResults } from './SweepResults.tsx';

const BLOCKS = (Object.keys(BLOCK_TEXTS) as SupportBlock[]).map((value) => ({ value, label: BLOCK_TEXTS[value].name }));
const ASPECTS = [
  { value: 'centre', label: 'Centre' },
  { value: 'spread', label: 'Spread' },
] as const;
const LEAST_ON_LOG_SCALE = 0.000001;

const choiceOf = (swept: SweptSupport): { swept: SweptSupport; range: SweepRange } => ({
  swept,
  range: defaultRange(swept),
});
const useChoice = create(() => choiceOf({ block: 'diagonal', aspect: 'centre' }));

export function SensitivityView(): ReactNode {
  const settings = expostSettings(useSettings());
  const { swept, range } = useChoice();
  const job = useJob(
    priorOutcomeQuery,
    sweepValues(settings, swept, range).map((value) => ({
      settings: withSweptValue(settings, swept, value),
      point: { swept, value, present: sweptValue(settings, swept) },
    })),
    { auto: true },
  );
  const noChange = useNoChange(settings);
  const { values: outcomes, parts } = job;
  const body = useMemo(
    () =>
      outcomes &&
      parts && (
        <SweepResults
          sweep={{ ...parts[0].point!, values: parts.map(({ point }) => point!.value), outcomes }}
          hasTarget={parts[0].settings.target !== null}
          noChange={noChange}
        />
      ),
    [outcomes, parts, noChange],
  );
  const sweep = (change: Partial<SweptSupport>): void => useChoice.setState(choiceOf({ ...swept, ...change }));
  const end = (key: keyof SweepRange, label: string): ReactNode => (
    <NumberField
      label={label}
      value={range[key]}
      min={isLogarithmic(swept) ? LEAST_ON_LOG_SCALE : undefined}
      onChange={(value) => useChoice.setState({ range: { ...range, [key]: value } })}
    />
  );

  return (
    <>
      <Card>
        <div className="row">
          <Select label="Support" value={swept.block} options={BLOCKS} onChange={(block) => sweep({ block })} />
          <Segmented
            label="What to sweep"
            value={swept.aspect}
            options={ASPECTS}
            onChange={(aspect) => sweep({ aspect })}
          />
          {end('from', 'From')}
          {end('to', 'To')}
        </div>
        {swept.block === 'diagonal' && settings.diagonalPrior === 'elasticities' && (
          <p className="hint">
            The prior comes from stated elasticities. For those crops the centre sets only the support’s relative width,
            so expect flat lines.
          </p>
        )}
      </Card>
      <ResultFrame of={job} label="Sweeping">
        {body}
      </ResultFrame>
    </>
  );
}
