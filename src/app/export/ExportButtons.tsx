import { type ReactNode, useEffect, useState } from 'react';
import { reportFailure } from '../storage/notices.ts';
import { Button } from '../ui/Button.tsx';
import './export.css';

export interface ExportAction {
  label: string;
  /** The full name, which holds the label. */
  name: string;
  /** Shown for a moment afterwards, where nothing else shows that it worked. */
  done?: string;
  run(): Promise<void>;
}

const DONE_MS = 1800;

export function ExportButtons({ actions }: { actions: ExportAction[] }): ReactNode {
  const [finished, setFinished] = useState<ExportAction | null>(null);
  useEffect(() => {
    if (!finished) return;
    const timer = setTimeout(() => setFinished(null), DONE_MS);
    return () => clearTimeout(timer);
  }, [finished]);
  return (
    <span className="export-buttons">
      <span className="export-done" aria-live="polite">
        {finished?.done}
      </span>
      {actions.map((action) => (
        <Button
          key={action.label}
          variant="quiet"
          small
          aria-label={action.name}
          title={action.name}
          onClick={() => action.run().then(() => setFinished(action), reportFailure('The export failed.'))}
        >
          {action.label}
        </Button>
      ))}
    </span>
  );
}
