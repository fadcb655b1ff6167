import { Injectable } from '@nestjs/common';
import type { IncomingMessage } from 'node:http';
import { Config } from '../platform/index.js';

const PORT_SUFFIX = /:\d+$/;

/** The base of the URLs that responses and notifications hold. */
@Injectable()
export class PublicAddress {
  /** Host and port of the main app, set once it listens. */
  listeningOn = '127.0.0.1';

  constructor(private readonly config: Config) {}

  baseUrl(request?: IncomingMessage): string {
    const { host, proto = 'http' } = this.config.settings;
    const asked = request?.headers.host ?? this.listeningOn;
    if (host === undefined) {
      return `${proto}://${asked}`;
    }
    const port = PORT_SUFFIX.test(host) ? '' : (PORT_SUFFIX.exec(asked)?.[0] ?? '');
    return `${proto}://${host}${port}`;
  }
}
