import { clsx } from 'clsx';
import { Upload } from 'lucide-react';
import { useRef, useState, type DragEvent, type ReactNode } from 'react';
import { refreshAll } from '../../api/queries';
import { useAws } from '../../api/session';
import { bytes, counted } from '../../format';
import { Button } from '../../ui/button';
import { describeError } from '../../ui/states';
import { announce, announceFailure } from '../../ui/toasts';
import { upload } from './operations';

interface Chosen {
  path: string;
  file: File;
}

interface Progress {
  label: string;
  sent: number;
  total: number;
}

const chosenOf = (files: FileList | null): Chosen[] => Array.from(files ?? [], (file) => ({ path: file.name, file }));

async function filesUnder(entry: FileSystemEntry): Promise<Chosen[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ path: entry.fullPath.slice(1), file }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: Chosen[][] = [];
  for (;;) {
    const children = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (children.length === 0) {
      return found.flat();
    }
    found.push(...(await Promise.all(children.map(filesUnder))));
  }
}

/** Only entries can lead into folders, and only what comes from a file system has them. */
async function droppedFiles({ items, files }: DataTransfer): Promise<Chosen[]> {
  const entries = Array.from(items).flatMap((item) => item.webkitGetAsEntry() ?? []);
  return entries.length > 0 ? (await Promise.all(entries.map(filesUnder))).flat() : chosenOf(files);
}

interface DropZoneProps {
  Bucket: string;
  prefix: string;
  /** Gets the button that opens the file picker. */
  children: (uploadButton: ReactNode) => ReactNode;
}

export function DropZone({ Bucket, prefix, children }: DropZoneProps) {
  const { s3 } = useAws();
  const [isOver, setOver] = useState(false);
  const [transfers, setTransfers] = useState<ReadonlyMap<Chosen[], Progress>>(new Map());

  async function send(chosen: Chosen[]): Promise<void> {
    const total = chosen.reduce((sum, { file }) => sum + file.size, 0);
    let done = 0;
    try {
      for (const [position, { path, file }] of chosen.entries()) {
        const before = done;
        const label = `${position + 1} of ${chosen.length}: ${path}`;
        const report = (sent: number) =>
          setTransfers((all) => new Map(all).set(chosen, { label, sent: before + sent, total }));
        report(0);
        await upload(s3, { Bucket, Key: prefix + path }, file, report).catch((error: unknown) => {
          throw new Error(`Stopped at ${label}. ${describeError(error)}`);
        });
        done += file.size;
      }
      announce(`Uploaded ${counted(chosen.length, 'file')}`);
    } finally {
      setTransfers((all) => new Map([...all].filter(([files]) => files !== chosen)));
      await refreshAll();
    }
  }

  function onDrag(event: DragEvent): void {
    if (!event.dataTransfer.types.includes('Files')) {
      return;
    }
    event.preventDefault();
    setOver(event.type === 'dragover');
    if (event.type === 'drop') {
      droppedFiles(event.dataTransfer).then(send).catch(announceFailure);
    }
  }

  return (
    <div
      onDragOver={onDrag}
      onDragLeave={onDrag}
      onDrop={onDrag}
      className={clsx(
        'flex min-h-[55vh] flex-col gap-3 rounded-lg',
        isOver && 'outline-accent bg-accent/5 outline-2 outline-offset-4 outline-dashed',
      )}
    >
      {[...transfers.values()].map(({ label, sent, total }, position) => (
        <label key={position} className="card flex items-center gap-4 px-4 py-3">
          <span className="truncate">Uploading {label}</span>
          <progress value={sent} max={total} className="accent-primary min-w-32 flex-1" />
          <span className="text-muted whitespace-nowrap tabular-nums">
            {bytes(sent)} of {bytes(total)}
          </span>
        </label>
      ))}
      {children(<UploadButton onChoose={(chosen) => void send(chosen).catch(announceFailure)} />)}
      <p className="text-muted text-center text-xs">Drop files or folders here to upload them.</p>
    </div>
  );
}

function UploadButton({ onChoose }: { onChoose: (chosen: Chosen[]) => void }) {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button label="Upload" icon={Upload} tone="primary" onClick={() => picker.current?.click()} />
      <input
        ref={picker}
        type="file"
        multiple
        hidden
        onChange={({ target }) => {
          onChoose(chosenOf(target.files));
          target.value = '';
        }}
      />
    </>
  );
}
