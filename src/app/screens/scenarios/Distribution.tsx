import { type ReactNode, memo, useMemo, useState } from 'react';
import type { CalibratedId } from '../../../model/methods.ts';
import { ALL_FARMS, distributionTable } from '../../../report/tables/distribution.ts';
import { MethodSwitch } from '../../methods/MethodSwitch.tsx';
import { changeSettings, useSettings } from '../../store.ts';
import { Card, DataTable, NumberField } from '../../ui/index.ts';
import type { TotalsProps } from './Totals.tsx';

/** Who gains and who loses among the farms, for one method at a time. */
export const Distribution = memo(function Distribution({ pairs, filter, wording }: TotalsProps): ReactNode {
  const { lossPercent } = useSettings();
  const [method, setMethod] = useState<CalibratedId>();
  const pair = pairs.find(({ scenario }) => scenario.method === method) ?? pairs[0];
  const table = useMemo(
    () => distributionTable(pair, filter, wording, lossPercent),
    [pair, filter, wording, lossPercent],
  );
  return (
    <Card>
      <div className="row">
        <MethodSwitch
          methods={pairs.map(({ scenario }) => scenario.method)}
          value={pair.scenario.method}
          onChange={setMethod}
        />
        <NumberField
          label="A large loss is over"
          unit="% of the gross margin"
          value={lossPercent}
          min={0}
          onChange={(percent) => changeSettings({ lossPercent: percent })}
        />
      </div>
      <DataTable table={table} look={(row) => ({ strong: table.rows[row][0] === ALL_FARMS })} />
    </Card>
  );
});
