import type { ReactNode } from 'react';
import { Button } from '../ui/Button.tsx';
import { dismiss, useNotices } from './notices.ts';

export function NoticeList(): ReactNode {
  return useNotices(({ notices }) => notices).map((notice) => (
    <div key={notice.message} className={`notice ${notice.severity}`}>
      <p role="alert">{notice.message}</p>
      <Button small onClick={() => dismiss(notice)}>
        Dismiss
      </Button>
    </div>
  ));
}
