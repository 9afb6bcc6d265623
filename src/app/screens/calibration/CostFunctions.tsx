import { type ReactNode, useState } from 'react';
import type { Period } from '../../../data/period.ts';
import type { CalibratedId } from '../../../model/methods/ids.ts';
import type { Calibration } from '../../../model/results.ts';
import { regionCostTable } from '../../../report/tables/calibration.ts';
import { MethodSwitch } from '../../methods/MethodSwitch.tsx';
import { Card, DataTable, RegionSelect, useRegion } from '../../ui/index.ts';

export function CostFunctions({ base, calibrations }: { base: Period; calibrations: Calibration[] }): ReactNode {
  const [method, setMethod] = useState<CalibratedId>();
  const [chosen, setRegion] = useRegion(base.regions);
  const region = chosen ?? base.regions[0];
  const shown = calibrations.find((each) => each.method === method) ?? calibrations[0];
  return (
    <Card
      title="Step 2: each region’s cost function"
      actions={
        <>
          <MethodSwitch methods={calibrations.map((each) => each.method)} value={shown.method} onChange={setMethod} />
          {base.regions.length > 1 && <RegionSelect regions={base.regions} value={region} onChange={setRegion} />}
        </>
      }
    >
      <DataTable
        matrix
        heading={3}
        table={regionCostTable(base, shown, base.regions.indexOf(region))}
        look={(r, c) => ({ strong: r === c - 2 })}
      />
    </Card>
  );
}
