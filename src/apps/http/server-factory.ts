import type { Express, Request, Response } from 'express';
import { createServer, IncomingMessage, ServerResponse, type RequestListener, type Server } from 'node:http';

/** Longer than clients keep an idle connection, so that they never reuse one that is being closed. */
const KEEP_ALIVE_MS = 120_000;
const MAX_HEADER_BYTES = 64 * 1024;

export class ServerFactory {
  private readonly requestClass = class extends IncomingMessage {};
  private readonly responseClass = class<Incoming extends IncomingMessage> extends ServerResponse<Incoming> {};

  /**
   * Express re-parents every request and response, which ruins V8's inline caches and triples the cost of a
   * request. Objects that already have its prototypes need no re-parenting.
   */
  fitTo(express: Express): Express {
    express.request = Object.setPrototypeOf(this.requestClass.prototype, express.request) as Request;
    express.response = Object.setPrototypeOf(this.responseClass.prototype, express.response) as Response;
    return express;
  }

  /** One app needs a server for each address that it listens on. */
  createServer(listener: RequestListener): Server {
    const options = {
      IncomingMessage: this.requestClass,
      ServerResponse: this.responseClass,
      keepAliveTimeout: KEEP_ALIVE_MS,
      maxHeaderSize: MAX_HEADER_BYTES,
    };
    return createServer(options, listener)
      .on('checkExpectation', listener)
      .on('checkContinue', continueOnFirstRead)
      .on('checkContinue', listener);
  }
}

/** So that a client which sent `Expect: 100-continue` is spared the upload of a body that will be refused. */
function continueOnFirstRead(request: IncomingMessage, response: ServerResponse): void {
  const hasBody = 'transfer-encoding' in request.headers || Number(request.headers['content-length']) > 0;
  if (!hasBody) {
    response.writeContinue();
    return;
  }
  const onListener = (event: string): void => {
    if ((event === 'data' || event === 'readable') && !response.headersSent) {
      request.off('newListener', onListener);
      response.writeContinue();
    }
  };
  request.on('newListener', onListener);
}
