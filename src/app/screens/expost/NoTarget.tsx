import type { ReactNode } from 'react';
import { formatSpan, suggestPeriods } from '../../../data/years.ts';
import { useEngineTable } from '../../engine/table.ts';
import { goTo } from '../../shell/route.ts';
import { changeSettings } from '../../store.ts';
import { Button, Empty } from '../../ui/index.ts';

export function NoTarget(): ReactNode {
  const years = useEngineTable()?.years ?? [];
  const { base, target } = suggestPeriods(years);
  const idea = 'An ex-post run calibrates on one period and compares its forecast with the areas of a later one.';
  if (base && target) {
    const actions = (
      <>
        <Button variant="primary" onClick={() => changeSettings({ base, target })}>
          Compare {formatSpan(base)} with {formatSpan(target)}
        </Button>
        <Button onClick={() => goTo('data')}>Choose the periods</Button>
      </>
    );
    return (
      <Empty title="No target period is chosen" actions={actions}>
        {idea}
      </Empty>
    );
  }
  const actions = (
    <>
      <Button variant="primary" onClick={() => goTo('elasticities')}>
        See the elasticities
      </Button>
      <Button onClick={() => goTo('scenarios')}>Try a scenario</Button>
    </>
  );
  return (
    <Empty title={years.length === 1 ? `This table has only ${years[0]}` : 'This table has no years'} actions={actions}>
      {idea} For that, add the rows of a second year, with a year column. Calibration, elasticities and scenarios need
      only one.
    </Empty>
  );
}
