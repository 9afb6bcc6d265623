import type { ReactNode } from 'react';
import { TABLE_FILES, addFiles, removeFile } from '../../data/files.ts';
import { useShown } from '../../data/tableStore.ts';
import { download } from '../../export/download.ts';
import { Button, FileButton } from '../../ui/index.ts';
import { PasteButton } from './OpenCard.tsx';

const sizeOf = ({ length }: Uint8Array): string =>
  length < 1e6 ? `${Math.ceil(length / 1e3)} kB` : `${(length / 1e6).toFixed(1)} MB`;

export function FileList(): ReactNode {
  const sources = useShown('sources');
  return (
    <div className="stack tight">
      <ul className="file-list" aria-label="Files">
        {sources.map(({ name, bytes }) => (
          <li key={name}>
            <span>
              {name} <span className="muted">{sizeOf(bytes)}</span>
            </span>
            <Button
              small
              variant="quiet"
              aria-label={`Download ${name}`}
              onClick={() =>
                download(name.includes('.') ? name : `${name}.txt`, bytes as BlobPart, 'application/octet-stream')
              }
            >
              Download
            </Button>
            {sources.length > 1 && (
              <Button small variant="quiet" aria-label={`Remove ${name}`} onClick={() => removeFile(name)}>
                Remove
              </Button>
            )}
          </li>
        ))}
      </ul>
      <div className="row">
        <FileButton small multiple accept={TABLE_FILES} onFiles={addFiles}>
          Add files
        </FileButton>
        <PasteButton small label="Add pasted cells" onFiles={addFiles} />
        <span className="hint">Such as prices or costs per crop. A file of the same name is replaced.</span>
      </div>
    </div>
  );
}
