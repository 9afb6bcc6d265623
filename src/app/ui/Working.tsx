import type { ReactNode } from 'react';
import { Button } from './Button.tsx';
import { useLate } from './useLate.ts';

const PATIENCE_MS = 500;

interface WorkingProps {
  label: string;
  progress: number | null;
  onCancel?(): void;
}

/** Progress and a way out. It appears only once the work has taken a moment. */
export function Working({ label, progress, onCancel }: WorkingProps): ReactNode {
  if (!useLate(true, PATIENCE_MS)) return null;
  return (
    <div className="working">
      <span role="status">{label}</span>
      <progress aria-label={label} value={progress ?? undefined} />
      {onCancel && <Button onClick={onCancel}>Cancel</Button>}
    </div>
  );
}
