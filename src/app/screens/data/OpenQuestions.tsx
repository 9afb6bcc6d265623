import type { ReactNode } from 'react';
import type { ReadFinding } from '../../../data/readFindings.ts';
import { changeProject, useProject } from '../../store.ts';
import { ReadFindings } from './ReadFindings.tsx';

/** Stands beside the results until the user has answered, since they may be wrong until then. */
export default function OpenQuestions({ questions }: { questions: ReadFinding[] }): ReactNode {
  return (
    <ReadFindings
      findings={questions}
      onEdit={(edit) => changeProject({ mapping: edit(useProject.getState().project.mapping) })}
    />
  );
}
