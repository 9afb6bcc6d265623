import type { ReactNode } from 'react';
import type { Bootstrap } from '../../../../model/studies/uncertainty/intervals.ts';
import { elasticityTable } from '../../../../report/tables/elasticities.ts';
import { BarFigure } from '../../../charts/index.ts';
import { Card, type CellLook, DataTable, Fold } from '../../../ui/index.ts';
import { formatElasticity } from '../figures.ts';
import { allIntervalTable, intervalStyle, ownIntervalTable, ownIntervals } from './tables.ts';

interface ElasticityIntervalsProps {
  bootstrap: Bootstrap;
  note: string;
}

export function ElasticityIntervals({ bootstrap, note }: ElasticityIntervalsProps): ReactNode {
  const { estimate, low, high } = ownIntervals(bootstrap);
  return (
    <>
      <Card>
        <BarFigure
          title="National own-price elasticities"
          note={note}
          categories={bootstrap.crops}
          series={[{ ...intervalStyle(bootstrap), values: estimate, low, high }]}
          valueLabel="Elasticity"
          format={formatElasticity}
        />
      </Card>
      <Fold boxed title="Own-price elasticities as a table">
        <DataTable heading={3} table={ownIntervalTable(bootstrap, note)} />
      </Fold>
      <Fold boxed title="Own- and cross-price elasticities">
        <IntervalMatrix {...{ bootstrap, note }} />
      </Fold>
    </>
  );
}

function IntervalMatrix({ bootstrap, note }: ElasticityIntervalsProps): ReactNode {
  const { crops } = bootstrap;
  const { estimate, low, high } = bootstrap.intervals.elasticities;
  const exported = allIntervalTable(bootstrap, note);
  const matrix = elasticityTable({ method: 'me', region: null, crops, values: estimate, residual: 0 });
  function look(r: number, c: number): CellLook | undefined {
    const k = r * crops.length + c - 1;
    if (c === 0 || Number.isNaN(low[k])) return undefined;
    return { below: `${formatElasticity(low[k])} to ${formatElasticity(high[k])}`, strong: r === c - 1 };
  }
  const table = { ...matrix, title: exported.title, caption: `Rows are supply and columns are prices. ${note}` };
  return <DataTable heading={3} twoLines {...{ table, exported, look }} />;
}
