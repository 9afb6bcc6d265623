import { type ReactNode, useMemo } from 'react';
import { create } from 'zustand';
import type { BootstrapPart } from '../../../../model/studies/uncertainty/bootstrap.ts';
import { bootstrapIntervals } from '../../../../model/studies/uncertainty/intervals.ts';
import { BOOTSTRAP_LIMITS, replicateRanges, tooFewRegions } from '../../../../model/studies/uncertainty/plan.ts';
import { baselineQuery } from '../../../engine/queries.ts';
import { useEngine } from '../../../engine/useEngine.ts';
import { useJob } from '../../../engine/useJob.ts';
import { useProject, useSettings } from '../../../store.ts';
import { Button, Card, DataTable, Empty, Findings, Fold, NumberField, ResultFrame, Select } from '../../../ui/index.ts';
import { bootstrapQuery, calibrationSettings } from '../queries.ts';
import { ElasticityIntervals } from './ElasticityIntervals.tsx';
import { ScenarioIntervals } from './ScenarioIntervals.tsx';
import { failureTable, runNote } from './tables.ts';

/** Enough to keep four workers busy to the end. */
const PARTS = 8;
const LEVELS = [80, 90, 95].map((value) => ({ value, label: `${value} %` }));

/** Outlives the screen, as the job does. */
const useOptions = create(() => ({ replicates: 200, seed: 1, level: 90, scenarioName: null as string | null }));
const choose = useOptions.setState;

export function BootstrapView(): ReactNode {
  const settings = calibrationSettings(useSettings());
  const scenarios = useProject((state) => state.project.scenarios);
  const { replicates, seed, level, scenarioName } = useOptions();
  const scenario = scenarios.find(({ name }) => name === scenarioName) ?? null;
  const job = useJob(
    bootstrapQuery,
    replicateRanges(replicates, PARTS).map((range) => ({ settings, seed, scenario, ...range })),
  );
  const regions = useEngine(baselineQuery, { settings }).value?.base.regions.length;
  const refusal = regions === undefined ? null : tooFewRegions(regions);
  const usedSeed = job.parts?.[0].seed ?? seed;
  const body = useMemo(
    () => job.values && <Results parts={job.values} seed={usedSeed} level={level} />,
    [job.values, usedSeed, level],
  );
  if (refusal) return <Empty title="Too few regions for a bootstrap">{refusal}</Empty>;

  return (
    <>
      <Card
        title="Bootstrap over regions"
        note="Each replicate estimates B and g from regions drawn at random, and calibrates d to the real ones."
      >
        <div className="row">
          <NumberField
            label="Replicates"
            value={replicates}
            integer
            {...BOOTSTRAP_LIMITS.replicates}
            onChange={(replicates) => choose({ replicates })}
          />
          <NumberField
            label="Seed"
            value={seed}
            integer
            {...BOOTSTRAP_LIMITS.seed}
            onChange={(seed) => choose({ seed })}
          />
          <Select label="Interval" value={level} options={LEVELS} onChange={(level) => choose({ level })} />
          <Select
            label="Scenario"
            value={scenario?.name ?? null}
            options={[{ value: null, label: 'None' }, ...scenarios.map(({ name }) => ({ value: name, label: name }))]}
            onChange={(scenarioName) => choose({ scenarioName })}
          />
          <Button variant="primary" onClick={job.start}>
            Run the bootstrap
          </Button>
        </div>
        <p className="finding note">
          The intervals leave out uncertainty in the prior, which is usually far greater. A narrow interval does not
          show that the figure comes from the data: see Sensitivity for that.
        </p>
      </Card>
      <ResultFrame of={job} label="Running the bootstrap">
        {body}
      </ResultFrame>
    </>
  );
}

function Results({ parts, seed, level }: { parts: BootstrapPart[]; seed: number; level: number }): ReactNode {
  const bootstrap = bootstrapIntervals(parts, level);
  const note = runNote(bootstrap, seed);
  return (
    <>
      <Findings findings={bootstrap.findings} />
      {bootstrap.failed.length > 0 && (
        <Fold boxed title="Failed replicates" note={bootstrap.failed.length}>
          <DataTable heading={3} table={failureTable(bootstrap)} />
        </Fold>
      )}
      {bootstrap.scenario && <ScenarioIntervals {...{ bootstrap, note }} layout={bootstrap.scenario} />}
      <ElasticityIntervals {...{ bootstrap, note }} />
    </>
  );
}
