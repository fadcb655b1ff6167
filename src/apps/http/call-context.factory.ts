import { Injectable } from '@nestjs/common';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { Authenticator } from '../../access/authenticator.js';
import { PrincipalResolver } from '../../access/identity/principal-resolver.js';
import { AccessMode } from '../../access/index.js';
import { anonymousPrincipal, type CallContext, type Caller } from '../../conventions/index.js';
import { Config } from '../../platform/index.js';
import type { Credential } from '../../protocols/credential.js';
import type { SignedContent } from '../../protocols/signatures/signature.js';
import { PublicAddress } from '../../runtime/public-address.js';

export interface Exchange {
  request: IncomingMessage;
  response: ServerResponse;
  requestId: string;
}

class HttpCaller implements Caller {
  private departure: AbortSignal | undefined;

  constructor(private readonly response: ServerResponse) {}

  get gone(): boolean {
    return this.response.destroyed || !this.response.req.socket.writable;
  }

  get isObserver(): boolean {
    return this.response.req.headers['x-local-aws-observer'] !== undefined;
  }

  get signal(): AbortSignal {
    return (this.departure ??= this.gone ? AbortSignal.abort() : this.watch());
  }

  private watch(): AbortSignal {
    const controller = new AbortController();
    this.response.once('close', () => {
      if (!this.response.writableFinished) {
        controller.abort();
      }
    });
    return controller.signal;
  }
}

@Injectable()
export class CallContextFactory {
  constructor(
    private readonly principals: PrincipalResolver,
    private readonly address: PublicAddress,
    private readonly accessMode: AccessMode,
    private readonly authenticator: Authenticator,
    private readonly config: Config,
  ) {}

  /** Without `content`, as for Consul and CORS, a request is not authenticated in any mode. */
  async create(
    { request, response, requestId }: Exchange,
    credential?: Credential,
    content?: SignedContent,
  ): Promise<CallContext> {
    const region = credential?.region ?? this.config.settings.region;
    const principal = await this.principals.resolve(credential, region);
    const authentication =
      content && !this.accessMode.isOff
        ? await this.authenticator.authenticate(request, credential, content)
        : undefined;
    const isAnonymous = authentication?.isUnsigned && this.accessMode.isEnforced;
    return {
      requestId,
      traceId: requestId,
      accountId: principal.accountId,
      region,
      principal: isAnonymous ? anonymousPrincipal(principal.accountId) : principal,
      authentication,
      baseUrl: this.address.baseUrl(request),
      caller: new HttpCaller(response),
      http: request,
      xrayHeader: request.headers['x-amzn-trace-id']?.toString(),
    };
  }
}
