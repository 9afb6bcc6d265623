// The project file's code, and zod with it, is loaded only when a file is saved or opened.
import type { Project } from '../../project/project.ts';
import { fileStem } from '../../report/names.ts';
import { download } from '../export/download.ts';
import { openProject } from '../store.ts';
import { messageOf, notify, reportFailure } from './notices.ts';

export async function saveProjectFile(project: Project): Promise<void> {
  try {
    const { readProject, writeProject } = await import('../../project/projectFile.ts');
    download(`${fileStem(project.name)}.pmp.json`, writeProject(project), 'application/json');
    // A file that would be refused must be known now, while the work is still in the page.
    const small = writeProject({ ...project, sources: [], map: null });
    readProject({ name: 'just saved', bytes: new TextEncoder().encode(small) });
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
