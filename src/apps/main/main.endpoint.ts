import { Injectable } from '@nestjs/common';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { AccessToken } from '../../access/index.js';
import { readCredential, type Credential } from '../../protocols/credential.js';
import { send, splitUrl } from '../../protocols/http-message.js';
import { toServiceError } from '../../runtime/index.js';
import type { Endpoint } from '../http/app.js';
import { BrowserGuard } from '../http/browser-guard.js';
import { S3Endpoint } from '../s3/s3.endpoint.js';
import { RestJsonEndpoint } from './rest-json.endpoint.js';
import { routeOf } from './route.js';
import { RpcEndpoint } from './rpc.endpoint.js';
import { UnservedEndpoint } from './unserved.endpoint.js';

/** Gives a stored page an origin of its own; on this port it would otherwise share the admin API's. */
const OBJECT_SANDBOX = 'sandbox allow-scripts allow-forms allow-popups allow-modals allow-downloads';

/** No bucket's name starts with an underscore, and S3 has no bare POST to an object. */
const isForAdmin = ({ method, url = '' }: IncomingMessage): boolean =>
  /^\/_local(stack)?(\/|\?|$)/.test(url) || (method === 'POST' && url === '/moto-api/reset');

/** Health, the console's own files, which hold no data, and the certificates that a topic's subscribers fetch. */
const NEEDS_NO_TOKEN = /^\/_local(stack)?\/(health\/?|ui(\/(?!settings\.json).*)?|sns\/certificates\/[^/]+)$/i;

/** Tells the admin API, S3 and the other services apart, so that one URL serves them all. */
@Injectable()
export class MainEndpoint implements Endpoint {
  constructor(
    private readonly rpc: RpcEndpoint,
    private readonly s3: S3Endpoint,
    private readonly restJson: RestJsonEndpoint,
    private readonly unserved: UnservedEndpoint,
    private readonly guard: BrowserGuard,
    private readonly token: AccessToken,
  ) {}

  async handle(request: IncomingMessage, response: ServerResponse, next: () => Promise<void>): Promise<void> {
    if (isForAdmin(request)) {
      return this.admitToAdmin(request, response, next);
    }
    let credential: Credential | undefined;
    try {
      credential = readCredential(request);
    } catch (error) {
      // Of the services here, only S3 is reached by presigned URLs, and it has its own words for a malformed one.
      if (request.headers.authorization !== undefined || routeOf(request, undefined, false).to !== 's3') {
        this.rpc.refuse(request, response, error);
        return;
      }
    }
    const route = routeOf(request, credential, this.s3.hostNamesBucket(request));
    switch (route.to) {
      case 'rpc':
        return this.rpc.handle(request, response, credential);
      case 's3':
        return this.s3.answer(request, response, OBJECT_SANDBOX);
      case 'rest-json':
        return this.restJson.handle(request, response, credential, route.services);
      case 'nobody':
        return this.unserved.handle(request, response, credential, route.name);
    }
  }

  private async admitToAdmin(
    request: IncomingMessage,
    response: ServerResponse,
    next: () => Promise<void>,
  ): Promise<void> {
    try {
      this.guard.checkHost(request);
      this.guard.checkOwnOrigin(request);
    } catch (error) {
      const body = JSON.stringify({ message: toServiceError(error).message });
      send(response, { status: 403, headers: { 'content-type': 'application/json' }, body });
      return;
    }
    const { path, query } = splitUrl(request.url);
    if (!NEEDS_NO_TOKEN.test(path) && this.token.judge(request) !== 'admitted') {
      const body = JSON.stringify({
        message: 'This instance demands its token. Send it as a bearer token, or give --token (LOCAL_AWS_TOKEN).',
      });
      send(response, {
        status: 401,
        headers: { 'content-type': 'application/json', 'www-authenticate': 'Bearer' },
        body,
      });
      return;
    }
    // The routes refuse parameters that they do not know.
    request.url = `${path}?${query
      .split('&')
      .filter((field) => !field.startsWith('token='))
      .join('&')}`;
    await next();
  }
}
