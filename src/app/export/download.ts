import { fileStem } from '../../report/names.ts';
import { useProject } from '../store.ts';

/** Long enough for a slow "Save as" dialogue. */
const KEEP_ADDRESS_MS = 120_000;

export const isSynthetic = (): boolean => useProject.getState().project.synthetic;

/** Says "synthetic" where the open project is. */
export function exportName(title: string, extension: string): string {
  const stem = fileStem(title);
  return `${stem}${isSynthetic() && !stem.includes('synthetic') ? '-synthetic' : ''}.${extension}`;
}

export function download(name: string, content: BlobPart, type: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_ADDRESS_MS);
}
