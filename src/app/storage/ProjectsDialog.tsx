import { type ReactNode, useRef } from 'react';
import { changeProject, openProject, useProject } from '../store.ts';
import { Button, FileButton } from '../ui/Button.tsx';
import { Dialog, type DialogProps } from './Dialog.tsx';
import { ProjectList } from './ProjectList.tsx';
import { StoreWarning } from './StoreWarning.tsx';
import { openProjectFile, saveProjectFile } from './projectFiles.ts';

export default function ProjectsDialog({ onClose }: DialogProps): ReactNode {
  const project = useProject((state) => state.project);
  const content = useRef<HTMLElement>(null);
  const close = (): void => content.current?.closest('dialog')?.close();
  return (
    <Dialog title="Projects" onClose={onClose}>
      <StoreWarning />
      <section ref={content} className="stack tight">
        <h3>This project</h3>
        <label className="field project-name">
          <span className="field-label">Name</span>
          <input
            className="input"
            value={project.name}
            onChange={({ target }) => changeProject({ name: target.value })}
            onBlur={() => project.name.trim() || changeProject({ name: 'Untitled' })}
          />
        </label>
        <div className="row">
          <Button variant="primary" onClick={() => saveProjectFile(project)}>
            Save project file
          </Button>
          <Button onClick={() => openProject({ ...project, name: `${project.name} (copy)` })}>Make a copy</Button>
        </div>
        <p className="hint">
          Your work saves itself in this browser, but clearing the browser’s data removes it. A project file holds the
          data, mapping, settings and scenarios, to back up or to send.
        </p>
      </section>
      <section className="stack tight">
        <div className="dialog-head">
          <h3>Kept in this browser</h3>
          <FileButton accept=".json" onFiles={async ([file]) => (await openProjectFile(file)) && close()}>
            Open project file
          </FileButton>
        </div>
        <ProjectList onOpened={close} />
      </section>
    </Dialog>
  );
}
