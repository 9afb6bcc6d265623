import { create } from 'zustand';

export interface Notice {
  severity: 'error' | 'warning';
  message: string;
}

/** They stay until the user dismisses them. */
export const useNotices = create<{ notices: Notice[] }>(() => ({ notices: [] }));

export function notify(severity: Notice['severity'], message: string): void {
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter((notice) => notice.message !== message), { severity, message }],
  }));
}

export function dismiss(notice: Notice): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((each) => each !== notice) }));
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** A handler for a rejected promise. */
export function reportFailure(heading: string): (error: unknown) => void {
  return (error) => notify('error', `${heading} ${messageOf(error)}`);
}
