import { Agent, type ClientRequestArgs, type Server } from 'node:http';

// Not the globals, which a test's fake timers replace.
import { clearTimeout, setImmediate, setTimeout } from 'node:timers';
import { Duplex } from 'node:stream';

/** One end of a connection that never leaves the process. It has as much of a socket as node:http asks for. */
class MemorySocket extends Duplex {
  readonly remoteAddress = '127.0.0.1';
  private peer: MemorySocket | undefined;
  private resumeWriter: (() => void) | undefined;
  private idleTimer: NodeJS.Timeout | undefined;

  static pair(): [MemorySocket, MemorySocket] {
    const [left, right] = [new MemorySocket(), new MemorySocket()];
    [left.peer, right.peer] = [right, left];
    return [left, right];
  }

  override _read(): void {
    const resume = this.resumeWriter;
    this.resumeWriter = undefined;
    resume?.();
  }

  override _write(chunk: Buffer, _encoding: string, done: () => void): void {
    // Delivered in a later turn, as over a network, so that neither end runs inside the other's call.
    setImmediate(() => (this.peer ? this.peer.receive(chunk, done) : done()));
    this.idleTimer?.refresh();
  }

  override _final(done: () => void): void {
    this.peer?.push(null);
    done();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    const { peer } = this;
    clearTimeout(this.idleTimer);
    setImmediate(() => (this.writableFinished ? undefined : peer?.destroy()));
    done(error);
  }

  setTimeout(milliseconds: number): this {
    clearTimeout(this.idleTimer);
    this.idleTimer = milliseconds > 0 ? setTimeout(() => this.emit('timeout'), milliseconds).unref() : undefined;
    return this;
  }

  setNoDelay(): this {
    return this;
  }

  setKeepAlive(): this {
    return this;
  }

  private receive(chunk: Buffer, done: () => void): void {
    this.idleTimer?.refresh();
    if (this.destroyed || this.push(chunk)) {
      done();
      return;
    }
    this.resumeWriter = done;
  }
}

/** Connects HTTP clients to servers that listen on no port. A host name tells which server is meant. */
export class InProcessAgent extends Agent {
  private readonly servers = new Map<string, Server>();
  private readonly connections = new Set<MemorySocket>();

  serve(host: string, server: Server): void {
    this.servers.set(host, server);
  }

  override createConnection({ host }: ClientRequestArgs): Duplex {
    const [client, accepted] = MemorySocket.pair();
    const server = [...this.servers].find(([name]) => `.${host ?? ''}`.endsWith(`.${name}`))?.[1];
    if (!server) {
      return client.destroy(new Error(`No local-aws in this process serves ${host ?? ''}.`));
    }
    this.connections.add(accepted.once('close', () => this.connections.delete(accepted)));
    server.emit('connection', accepted);
    return client;
  }

  /** Not `destroy`, which any SDK client calls on its agent when it is destroyed itself. */
  disconnect(): void {
    this.servers.clear();
    this.connections.forEach((connection) => connection.destroy());
  }

  override destroy(): void {
    // The agent is shared by every client of the instance and keeps no idle connection, so nothing is to free.
  }
}
