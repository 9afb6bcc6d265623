import { type ReactNode, memo, useMemo } from 'react';
import type { Baseline } from '../../../model/results.ts';
import { formatNumber } from '../../../report/format.ts';
import { shadowPriceTable, step1CropTable, step1RegionTable } from '../../../report/tables/step1.ts';
import { Badge, Card, DataTable, RegionSelect, useRegion } from '../../ui/index.ts';
import './calibration.css';

/** Past this many rows, the table by crop starts on one region. */
const MOST_CELLS = 20_000;
const HEIGHT = 300;

export const Step1 = memo(function Step1({ baseline }: { baseline: Baseline }): ReactNode {
  const { base, step1 } = baseline;
  const [chosen, setRegion] = useRegion(base.regions);
  const small = base.area.length <= MOST_CELLS;
  const region = chosen ?? (small ? null : base.regions[0]);
  const byRegion = useMemo(() => step1RegionTable(baseline), [baseline]);
  const byCrop = useMemo(
    () => step1CropTable(baseline, region === null ? undefined : baseline.base.regions.indexOf(region)),
    [baseline, region],
  );
  return (
    <Card
      title="Step 1: land rent and marginal costs"
      note={`One linear program for each region. The largest optimality residual is ${formatNumber(step1.residual)}.`}
      actions={<Badge tone="good">solved</Badge>}
    >
      <div className="step1-tables">
        <DataTable heading={3} maxHeight={HEIGHT} table={byRegion} />
        <DataTable
          heading={3}
          maxHeight={HEIGHT}
          table={byCrop}
          actions={
            base.regions.length > 1 && (
              <RegionSelect
                regions={base.regions}
                value={region}
                onChange={setRegion}
                all={small ? 'All regions' : undefined}
              />
            )
          }
        />
      </div>
      {step1.shadowPrices.length > 0 && (
        <DataTable heading={3} maxHeight={200} table={shadowPriceTable(base.regions, step1.shadowPrices)} />
      )}
    </Card>
  );
});
