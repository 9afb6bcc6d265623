import { type ReactNode, Suspense, lazy, useEffect, useState } from 'react';
import { isQuestion } from '../../data/readFindings.ts';
import { releaseLargeFiles, useTable } from '../data/tableStore.ts';
import { useEngineTable } from '../engine/table.ts';
import { useProject } from '../store.ts';
import { classes } from '../ui/classes.ts';
import { Context } from './Context.tsx';
import { ErrorBoundary } from './ErrorBoundary.tsx';
import { FileDrop } from './FileDrop.tsx';
import { Masthead } from './Masthead.tsx';
import { NoTable } from './NoTable.tsx';
import { openFiles } from './openFiles.ts';
import { SECTIONS, useSection } from './route.ts';
import { SCREENS } from './screens.ts';
import { useSidebar } from './useSidebar.ts';
import { MethodChooser } from '../methods/MethodChooser.tsx';
import { PriorsPanel } from '../priors/PriorsPanel.tsx';

const OpenQuestions = lazy(() => import('../screens/data/OpenQuestions.tsx'));

const PRIORS = <PriorsPanel />;

export function App(): ReactNode {
  const section = useSection();
  const opened = useProject((state) => state.opened);
  const hasTable = useEngineTable() !== null;
  const questions = useTable((state) => state.read)?.findings.filter(isQuestion) ?? [];
  const isReading = useTable((state) => state.busy !== null);
  const [sheetOpen, setSheetOpen] = useState(false);
  const showsResults = section !== 'data';
  const sidebar = useSidebar(section);
  const hasSidebar = sidebar.methods || sidebar.priors;
  const Screen = SCREENS[section];

  useEffect(() => {
    document.title = `${SECTIONS[section]} · PMP Workbench`;
    scrollTo(0, 0);
  }, [section]);

  useEffect(() => {
    if (showsResults && !isReading) releaseLargeFiles();
  }, [showsResults, isReading]);

  return (
    <>
      <Masthead section={section} />
      <div className={classes('workspace', hasSidebar && 'with-priors')}>
        {hasSidebar && (
          <aside aria-label="Methods and priors" className={classes(sheetOpen && 'open')}>
            <button
              type="button"
              className="priors-toggle"
              aria-expanded={sheetOpen}
              onClick={() => setSheetOpen(!sheetOpen)}
            >
              {sheetOpen ? 'Hide' : 'Show'} methods and priors
            </button>
            <ErrorBoundary what="The priors">
              <Suspense>
                {opened > 0 && sidebar.methods && <MethodChooser key={opened} open={!sidebar.priors} />}
                {opened > 0 && sidebar.priors && PRIORS}
              </Suspense>
            </ErrorBoundary>
          </aside>
        )}
        <main tabIndex={-1} className="stack">
          <Context section={section} />
          <ErrorBoundary key={`${section} ${showsResults && opened}`} what={SECTIONS[section]}>
            <Suspense fallback={<div aria-busy />}>
              {showsResults && hasTable && questions.length > 0 && <OpenQuestions questions={questions} />}
              {showsResults && !hasTable ? <NoTable /> : <Screen />}
            </Suspense>
          </ErrorBoundary>
        </main>
      </div>
      <FileDrop onFiles={openFiles} />
    </>
  );
}
