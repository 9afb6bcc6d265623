// The project file's code, and zod with it, is loaded only when a file is saved or opened.
import type { Project } from '../../project/project.ts';
import { fileStem } from '../../report/names.ts';
import { download } from '../export/download.ts';
import { openProject } from '../store.ts';
import { messageOf, notify, reportFailure } from './notices.ts';

export async function saveProjectFile(project: Project): Promise<void> {
  try {
    const { writeProject } = await import('../../project/projectFile.ts');
    download(`${fileStem(project.name)}.pmp.json`, writeProject(project), 'application/json');
  } catch (error) {
    reportFailure('The project file could not be written.')(error);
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
