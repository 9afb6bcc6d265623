// The code that reads a project file, and zod with it, is loaded only when it is needed. Saving needs no further load.
import type { Project } from '../../project/project.ts';
import { writeProject } from '../../project/writeProject.ts';
import { fileStem } from '../../report/names.ts';
import { download } from '../export/download.ts';
import { openProject } from '../store.ts';
import { useKeeping } from './autosave.ts';
import { noteFileSaved } from './database.ts';
import { messageOf, notify, reportFailure } from './notices.ts';

export async function saveProjectFile(project: Project): Promise<void> {
  try {
    download(`${fileStem(project.name)}.pmp.json`, writeProject(project), 'application/json');
    const { current } = useKeeping.getState();
    if (current?.project === project && current.receipt) await noteFileSaved(current.receipt.id).catch(() => undefined);
    // A file that would be refused must be known now, while the work is still in the page.
    const reader = await import('../../project/projectFile.ts').catch(() => undefined);
    const small = writeProject({ ...project, sources: [], map: null });
    reader?.readProject({ name: 'just saved', bytes: new TextEncoder().encode(small) });
  } catch (error) {
    reportFailure('The project file could not be saved whole.')(error);
  }
}

/** Opens it beside the other projects. A file that is refused gives a notice and false, and changes nothing. */
export async function openProjectFile(file: File): Promise<boolean> {
  try {
    const { readProject, refuseOversizedProject } = await import('../../project/projectFile.ts');
    refuseOversizedProject(file.name, file.size);
    openProject(readProject({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) }));
    return true;
  } catch (error) {
    notify('error', messageOf(error));
    return false;
  }
}
