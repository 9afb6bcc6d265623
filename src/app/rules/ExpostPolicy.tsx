import type { ReactNode } from 'react';
import { countOf } from '../../data/findings.ts';
import { changeSettings, useProject } from '../store.ts';
import { Fold } from '../ui/index.ts';
import { RuleList } from './RuleList.tsx';

export function ExpostPolicy(): ReactNode {
  const rules = useProject((state) => state.project.settings.scenario);
  return (
    <Fold
      boxed
      title="Policy in the target period"
      note={rules.length > 0 ? countOf(rules.length, 'rule') : 'No rules'}
    >
      <p className="hint">
        Every method, and the forecast of no change, runs under these rules. The target period’s prices, yields, costs,
        premiums and land come from the table, so a rule that changes them comes on top.
      </p>
      <RuleList place="expost" rules={rules} onChange={(scenario) => changeSettings({ scenario })} />
    </Fold>
  );
}
