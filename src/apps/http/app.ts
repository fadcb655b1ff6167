import type { INestApplicationContext, Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { Express } from 'express';
import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { Logger } from '../../platform/index.js';
import { Database } from '../../storage/index.js';
import { NEST_OPTIONS, type Core } from '../core.js';
import { Listener } from './listener.js';
import { ServerFactory } from './server-factory.js';

/** An app's catch-all. It stands before Express and Nest's router, which would add half again to a request. */
export interface Endpoint {
  /** `next` hands the request to the app's controllers. */
  handle(request: IncomingMessage, response: ServerResponse, next: () => Promise<void>): Promise<void>;
}

/** Express and the controllers are a fifth of a start, so they load when a request first needs them. */
type RoutesLoader = (app: INestApplicationContext) => Promise<Express>;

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
    readonly nest: INestApplicationContext,
    readonly listener: Listener,
  ) {}

  static async create(core: Core, module: Type, endpointType: Type<Endpoint>, loadRoutes?: RoutesLoader): Promise<App> {
    const nest = await NestFactory.createApplicationContext({ module, imports: [core.asModule()] }, NEST_OPTIONS);
    const servers = new ServerFactory();
    const endpoint = nest.get(endpointType);
    const logger = nest.get(Logger);

    const database = nest.get(Database);
    let routes: Promise<Express> | undefined;
    const route = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
      routes ??= loadRoutes?.(nest).then((express) => servers.fitTo(express));
      (await routes)?.(request, response);
    };
    const handle = (request: IncomingMessage, response: ServerResponse): Promise<void> =>
      endpoint.handle(request, response, () => route(request, response));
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

    return new App(nest, new Listener(() => servers.createServer(serve)));
  }

  async close(): Promise<void> {
    await this.listener.close();
    await this.nest.close();
  }
}
