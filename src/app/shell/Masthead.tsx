import type { ReactNode } from 'react';
import { ProjectBar } from '../storage/ProjectBar.tsx';
import { SECTIONS, type Section, addressOf } from './route.ts';
import './Masthead.css';

export function Masthead({ section }: { section: Section }): ReactNode {
  return (
    <header className="masthead">
      <button type="button" className="button skip" onClick={() => document.querySelector('main')?.focus()}>
        Skip to the results
      </button>
      <div className="brand">
        <img src="./icon.svg" alt="" width={22} height={22} />
        PMP Workbench
      </div>
      <nav aria-label="Sections">
        {(Object.keys(SECTIONS) as Section[]).map((each) => (
          <a key={each} href={addressOf(each)} aria-current={each === section ? 'page' : undefined}>
            {SECTIONS[each]}
          </a>
        ))}
      </nav>
      <div className="masthead-project">
        <ProjectBar />
      </div>
    </header>
  );
}
