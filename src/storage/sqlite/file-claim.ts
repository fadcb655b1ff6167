import { hash } from 'node:crypto';
import { once } from 'node:events';
import { realpathSync, rmSync } from 'node:fs';
import { connect, createServer, Server } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Where the system has one, a name that ends with its process. */
function addressOf(path: string): string {
  const name = `local-aws-${hash('sha256', realpathSync(path)).slice(0, 24)}`;
  const byPlatform: Partial<Record<NodeJS.Platform, string>> = { linux: `\0${name}`, win32: `\\\\.\\pipe\\${name}` };
  return byPlatform[process.platform] ?? join(tmpdir(), `${name}.sock`);
}

async function listenAt(address: string): Promise<Server | NodeJS.ErrnoException> {
  const server = createServer((socket) => socket.destroy()).unref();
  return once(server.listen(address), 'listening').then(
    () => server,
    (error: unknown) => error as Error,
  );
}

async function isAnswered(address: string): Promise<boolean> {
  const socket = connect(address);
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

/**
 * Keeps other instances off a state file, and resolves to the function that lets them on. SQLite's own lock is not
 * enough: POSIX drops it when any code of the process closes the file, as copying it does.
 */
export async function claimFile(path: string): Promise<() => Promise<void>> {
  const address = addressOf(path);
  let claim = await listenAt(address);
  if (claim instanceof Server || claim.code !== 'EADDRINUSE') {
    return releaseOf(claim);
  }
  if (!address.endsWith('.sock') || (await isAnswered(address))) {
    throw new Error('another process is using it');
  }
  rmSync(address, { force: true });
  claim = await listenAt(address);
  return releaseOf(claim);
}

/** A sandbox may forbid sockets, and then SQLite's lock must do. */
function releaseOf(claim: Server | Error): () => Promise<void> {
  return async () => {
    if (claim instanceof Server) {
      await once(claim.close(), 'close');
    }
  };
}
