import { type ReactNode, useEffect, useId, useRef } from 'react';
import { Button } from '../ui/Button.tsx';
import { NoticeList } from './NoticeList.tsx';

export interface DialogProps {
  onClose(): void;
}

/** Modal. The browser gives it Escape, and hands the focus back when it closes. */
export function Dialog({ title, onClose, children }: DialogProps & { title: string; children: ReactNode }): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  useEffect(() => dialog.current?.showModal(), []);
  const close = (): void => dialog.current?.close();
  return (
    <dialog
      ref={dialog}
      className="dialog"
      aria-labelledby={heading}
      onClose={onClose}
      onMouseDown={({ target }) => target === dialog.current && close()}
    >
      <div className="stack">
        <div className="dialog-head">
          <h2 id={heading}>{title}</h2>
          <Button variant="quiet" onClick={close}>
            Close
          </Button>
        </div>
        <NoticeList />
        {children}
      </div>
    </dialog>
  );
}
