import { type ReactNode, useEffect, useState } from 'react';
import { Button } from './Button.tsx';

const PATIENCE_MS = 500;

interface WorkingProps {
  label: string;
  progress: number | null;
  onCancel?(): void;
}

/** Progress and a way out. It appears only once the work has taken a moment. */
export function Working({ label, progress, onCancel }: WorkingProps): ReactNode {
  const [late, setLate] = useState(false);
  useEffect(() => {
    const timer = setTimeout(setLate, PATIENCE_MS, true);
    return () => clearTimeout(timer);
  }, []);
  if (!late) return null;
  return (
    <div className="working">
      <span role="status">{label}</span>
      <progress aria-label={label} value={progress ?? undefined} />
      {onCancel && <Button onClick={onCancel}>Cancel</Button>}
    </div>
  );
}
