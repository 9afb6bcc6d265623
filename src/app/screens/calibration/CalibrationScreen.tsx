import { type ReactNode, useMemo } from 'react';
import type { Baseline, Calibration } from '../../../model/results.ts';
import { calibrationSummaryTable, methodTables } from '../../../report/tables/calibration.ts';
import { METHOD_COLOURS } from '../../charts/colours.ts';
import { baselineQuery, calibrationQuery } from '../../engine/queries.ts';
import { sameData } from '../../engine/sameData.ts';
import { useEngine, useEngineEach, useValues } from '../../engine/useEngine.ts';
import { useCalibratedMethods } from '../../methods/useMethods.ts';
import { useSettings } from '../../store.ts';
import { Card, DataTable, Findings, Fold, InView, ResultFrame, Screen } from '../../ui/index.ts';
import { CostFunctions } from './CostFunctions.tsx';
import { SharedMatrix } from './SharedMatrix.tsx';
import { Step1 } from './Step1.tsx';

export default function CalibrationScreen(): ReactNode {
  const settings = useSettings();
  const methods = useCalibratedMethods();
  const step1 = useEngine(baselineQuery, { settings });
  const results = useEngineEach(
    calibrationQuery,
    methods.map((method) => ({ settings, method })),
  );
  const baseline = step1.value;
  // Costs are laid out by the base period's regions and crops, so those of another base period must wait.
  const calibrations = useValues(
    results.filter(({ args }) => sameData(args?.settings.base, step1.args?.settings.base)),
  );
  const body = useMemo(() => baseline && <Steps {...{ baseline, calibrations }} />, [baseline, calibrations]);

  return (
    <Screen
      title="Calibration"
      note="Step 1 finds the marginal costs at which the base areas are optimal. Step 2 fits a cost function that has them."
    >
      <ResultFrame of={[step1, ...results]}>{body}</ResultFrame>
    </Screen>
  );
}

function Steps({ baseline, calibrations }: { baseline: Baseline; calibrations: Calibration[] }): ReactNode {
  const estimated = calibrations.filter(({ estimate }) => estimate);
  return (
    <>
      <Findings compact findings={[baseline, ...calibrations].flatMap(({ findings }) => findings)} />
      {calibrations.length > 0 && (
        <Card>
          <DataTable
            table={{ ...calibrationSummaryTable(calibrations), title: 'Does each model return the base areas?' }}
            look={(r, c) => (c === 0 ? { swatch: METHOD_COLOURS[calibrations[r].method] } : undefined)}
          />
        </Card>
      )}
      {estimated.length > 0 && (
        <InView>
          <SharedMatrix baseline={baseline} calibrations={estimated} />
        </InView>
      )}
      <Step1 baseline={baseline} />
      {calibrations.length > 0 && (
        <InView>
          <CostFunctions base={baseline.base} calibrations={calibrations} />
        </InView>
      )}
      {calibrations.flatMap(methodTables).map((table) => (
        <Fold key={table.title} boxed title={table.title}>
          <DataTable table={table} heading="none" />
        </Fold>
      ))}
    </>
  );
}
