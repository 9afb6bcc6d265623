import { type ReactNode, Suspense, lazy, memo } from 'react';
import { METHOD_IDS } from '../../model/methods.ts';
import { useProject } from '../store.ts';
import { Fold } from '../ui/Fold.tsx';
import './methods.css';

// It lies outside this folder, all of which is in the first load.
const MethodList = lazy(() => import('../shell/MethodList.tsx'));

export const MethodChooser = memo(function MethodChooser({ open }: { open: boolean }): ReactNode {
  const count = useProject((state) => state.project.settings.methods.length);
  return (
    <div className="methods">
      <Fold title="Methods" note={`${count} of ${METHOD_IDS.length} compared`} defaultOpen={open}>
        <Suspense fallback={<div aria-busy />}>
          <MethodList />
        </Suspense>
      </Fold>
    </div>
  );
});
