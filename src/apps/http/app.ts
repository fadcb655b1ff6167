import type { INestApplication, Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { Logger } from '../../platform/index.js';
import { Database } from '../../storage/index.js';
import { NEST_OPTIONS, type Core } from '../core.js';
import { HttpAdapter } from './http-adapter.js';
import { Listener } from './listener.js';

/** An app's catch-all. It stands before Express and Nest's router, which would add half again to a request. */
export interface Endpoint {
  /** `next` hands the request to the app's controllers. */
  handle(request: IncomingMessage, response: ServerResponse, next: () => void): Promise<void>;
}

const ABSOLUTE_TARGET = /^https?:\/\/([^/?]*)\/?(.*)$/is;

/** A client that has this server as its proxy sends the whole URL, whose host outranks the header (RFC 9112, 3.2.2). */
function toOriginForm(request: IncomingMessage): void {
  const [, host, rest] = ABSOLUTE_TARGET.exec(request.url ?? '') ?? [];
  if (host === undefined) {
    return;
  }
  request.headers.host = host;
  request.url = `/${rest}`;
}

export class App {
  private constructor(
    readonly nest: INestApplication,
    readonly listener: Listener,
  ) {}

  static async create(core: Core, module: Type, endpointType: Type<Endpoint>): Promise<App> {
    const adapter = new HttpAdapter();
    const root = { module, imports: [core.asModule()] };
    const nest = await NestFactory.create(root, adapter, { ...NEST_OPTIONS, bodyParser: false });
    const endpoint = nest.get(endpointType);
    const logger = nest.get(Logger);
    const controllers = adapter.getInstance<RequestListener>();
    const database = nest.get(Database);
    const handle = (request: IncomingMessage, response: ServerResponse): Promise<void> =>
      endpoint.handle(request, response, () => controllers(request, response));
    const serve: RequestListener = (request, response) => {
      toOriginForm(request);
      // The clock, the faults and the access mode are read from memory, before any transaction.
      const answered = database.peers
        ? database.catchUp().then(() => handle(request, response))
        : handle(request, response);
      answered.catch((error: unknown) => {
        logger.error('A request could not be answered', error);
        response.destroy();
      });
    };
    await nest.init();
    return new App(nest, new Listener(() => adapter.createServer(serve)));
  }

  async close(): Promise<void> {
    await this.listener.close();
    await this.nest.close();
  }
}
