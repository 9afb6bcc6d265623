import type { ReactNode } from 'react';
import { changeSettings, useProject } from '../store.ts';
import { Card } from '../ui/index.ts';
import { RuleList } from './RuleList.tsx';

export function ExpostPolicy(): ReactNode {
  const rules = useProject((state) => state.project.settings.scenario);
  return (
    <Card
      title="Policy in the target period"
      note="Every method, and the forecast of no change, runs under these rules. The target period’s prices, yields, costs, premiums and land come from the table, so a rule that changes them comes on top."
    >
      <RuleList place="expost" rules={rules} onChange={(scenario) => changeSettings({ scenario })} />
    </Card>
  );
}
