import type { ReactNode } from 'react';
import { cancelReading, useTable } from '../data/tableStore.ts';
import { useNotices } from '../storage/notices.ts';
import { useProject } from '../store.ts';
import { Button } from '../ui/Button.tsx';
import { Empty } from '../ui/Card.tsx';
import { Working } from '../ui/Working.tsx';
import { goTo } from './route.ts';

/** Stands in for a result screen while the project's files are read, or where they give no table. */
export function NoTable(): ReactNode {
  const { busy, read, cancelled } = useTable();
  const opened = useProject((state) => state.opened);
  const failedToStart = useNotices(({ notices }) => notices.length > 0);
  if (busy || (opened === 0 && !failedToStart)) {
    return (
      <div className="loading" aria-busy>
        <Working
          label={busy?.step ?? 'Opening'}
          progress={busy?.done ?? null}
          onCancel={busy ? cancelReading : undefined}
        />
      </div>
    );
  }
  const error = read?.findings.find(({ severity }) => severity === 'error');
  return (
    <Empty
      title="There is no table to work on"
      actions={
        <Button variant="primary" onClick={() => goTo('data')}>
          Go to Data
        </Button>
      }
    >
      {cancelled
        ? 'The reading of this project’s files was cancelled.'
        : (error?.message ?? 'Drop a CSV or Excel table anywhere on this page.')}
    </Empty>
  );
}
