import type { ReactNode } from 'react';
import { MethodChooser } from '../methods/MethodChooser.tsx';
import { PriorsPanel } from '../priors/PriorsPanel.tsx';

export default function Sidebar(): ReactNode {
  return (
    <>
      <MethodChooser />
      <PriorsPanel />
    </>
  );
}
