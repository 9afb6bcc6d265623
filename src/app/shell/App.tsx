import { type ReactNode, Suspense, lazy, useEffect, useState } from 'react';
import { isQuestion } from '../../data/readFindings.ts';
import { useTable } from '../data/tableStore.ts';
import { useEngineTable } from '../engine/table.ts';
import { useProject } from '../store.ts';
import { classes } from '../ui/classes.ts';
import { Context } from './Context.tsx';
import { ErrorBoundary } from './ErrorBoundary.tsx';
import { FileDrop } from './FileDrop.tsx';
import { Masthead } from './Masthead.tsx';
import { NoTable } from './NoTable.tsx';
import { openFiles } from './openFiles.ts';
import { SECTIONS, type Section, useSection } from './route.ts';
import { SCREENS } from './screens.ts';
import { MethodChooser } from '../methods/MethodChooser.tsx';
import { PriorsPanel } from '../priors/PriorsPanel.tsx';

const OpenQuestions = lazy(() => import('../screens/data/OpenQuestions.tsx'));

/** These run ME-PMP whatever methods are compared. */
const ALWAYS_WITH_PRIORS: Section[] = ['uncertainty', 'backtests'];

const PRIORS = <PriorsPanel />;

export function App(): ReactNode {
  const section = useSection();
  const opened = useProject((state) => state.opened);
  const hasTable = useEngineTable() !== null;
  const questions = useTable((state) => state.read)?.findings.filter(isQuestion) ?? [];
  const [sheetOpen, setSheetOpen] = useState(false);
  const showsResults = section !== 'data';
  // The priors are ME-PMP's, and give way where it plays no part. The outlook has one method, and chooses it itself.
  const usesPriors = useProject(({ project: { settings } }) =>
    section === 'outlook'
      ? settings.outlook.method === 'me'
      : settings.methods.includes('me') || ALWAYS_WITH_PRIORS.includes(section),
  );
  const hasSidebar = showsResults && (usesPriors || section !== 'outlook');
  const Screen = SCREENS[section];

  useEffect(() => {
    document.title = `${SECTIONS[section]} · PMP Workbench`;
    scrollTo(0, 0);
  }, [section]);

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
                {opened > 0 && section !== 'outlook' && <MethodChooser key={opened} open={!usesPriors} />}
                {opened > 0 && usesPriors && PRIORS}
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
