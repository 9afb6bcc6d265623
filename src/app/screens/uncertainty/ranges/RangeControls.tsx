import type { ReactNode } from 'react';
import { type CalibratedId, METHOD_LABELS } from '../../../../model/methods.ts';
import { RANGE_LIMITS, RESAMPLED, replicateRanges } from '../../../../model/studies/uncertainty/plan.ts';
import type { RangeRequest } from '../../../../model/studies/uncertainty/refit.ts';
import { useProject, useSettings } from '../../../store.ts';
import { Button, NumberField, Select } from '../../../ui/index.ts';
import { rangeSettings } from '../queries.ts';
import { useRangeOptions } from '../view.ts';

/** Enough to keep four workers busy to the end. */
const PARTS = 8;
const LEVELS = [80, 90, 95].map((value) => ({ value, label: `${value} %` }));

export const BOOTSTRAP_METHODS = Object.keys(RESAMPLED) as CalibratedId[];

const choose = useRangeOptions.setState;

/** The parts of a job for the chosen one of these methods; by default the first that the project compares. */
export function useRangeParts(methods: readonly CalibratedId[]): (RangeRequest & { draws: number })[] {
  const settings = useSettings();
  const scenarios = useProject((state) => state.project.scenarios);
  const { replicates, seed, method: chosen, scenarioName } = useRangeOptions();
  const compared = methods.filter((id) => settings.methods.includes(id));
  // These two have no assumption of their own to vary.
  const usual = compared.find((id) => id !== 'standard' && id !== 'original') ?? compared.at(0) ?? methods[0];
  const method = methods.find((id) => id === chosen) ?? usual;
  const scenario = scenarios.find(({ name }) => name === scenarioName) ?? null;
  const shared = { settings: rangeSettings(settings), method, seed, scenario, draws: replicates };
  return replicateRanges(replicates, PARTS).map((range) => ({ ...shared, ...range }));
}

interface RangeControlsProps {
  methods: readonly CalibratedId[];
  request: RangeRequest;
  action: string;
  onRun(): void;
}

export function RangeControls({ methods, request, action, onRun }: RangeControlsProps): ReactNode {
  const scenarios = useProject((state) => state.project.scenarios);
  const { replicates, seed, level } = useRangeOptions();
  return (
    <>
      <div className="row">
        <Select
          label="Method"
          value={request.method}
          options={methods.map((value) => ({ value, label: METHOD_LABELS[value] }))}
          onChange={(method) => choose({ method })}
        />
        <Select
          label="Scenario"
          value={request.scenario?.name ?? null}
          options={[{ value: null, label: 'None' }, ...scenarios.map(({ name }) => ({ value: name, label: name }))]}
          onChange={(scenarioName) => choose({ scenarioName })}
        />
      </div>
      <div className="row">
        <NumberField
          label="Draws"
          value={replicates}
          integer
          {...RANGE_LIMITS.replicates}
          onChange={(replicates) => choose({ replicates })}
        />
        <NumberField label="Seed" value={seed} integer {...RANGE_LIMITS.seed} onChange={(seed) => choose({ seed })} />
        <Select label="Interval" value={level} options={LEVELS} onChange={(level) => choose({ level })} />
        <Button variant="primary" onClick={onRun}>
          {action}
        </Button>
      </div>
    </>
  );
}
