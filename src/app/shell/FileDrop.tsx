import { type ReactNode, useEffect, useState } from 'react';

const carriesFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

/** Takes files dropped anywhere on the page, unless a drop target of its own has called `preventDefault`. */
export function FileDrop({ onFiles }: { onFiles(files: File[]): void }): ReactNode {
  const [over, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const listen = (type: 'dragover' | 'dragleave' | 'drop', listener: (event: DragEvent) => void): void =>
      addEventListener(type, (event) => carriesFiles(event) && listener(event), { signal: listening.signal });
    listen('dragover', (event) => {
      setOver(!event.defaultPrevented);
      event.preventDefault();
    });
    listen('dragleave', (event) => event.relatedTarget === null && setOver(false));
    listen('drop', (event) => {
      setOver(false);
      if (event.defaultPrevented) return;
      event.preventDefault();
      const files = [...event.dataTransfer!.files];
      if (files.length > 0) onFiles(files);
    });
    return () => listening.abort();
  }, [onFiles]);
  return (
    over && (
      <div className="drop-veil">
        <strong>Drop to open</strong>
        The file is read in this browser, and is not sent anywhere.
      </div>
    )
  );
}
