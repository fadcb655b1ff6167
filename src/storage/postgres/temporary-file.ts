import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** `use` gets a path in a folder that only the user can read, and that is removed afterwards. */
export async function withTemporaryFile<Result>(use: (path: string) => Promise<Result>): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), 'local-aws-'));
  return use(join(folder, 'file')).finally(() => rm(folder, { recursive: true, force: true }));
}
