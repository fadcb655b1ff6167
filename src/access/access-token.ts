import { Injectable } from '@nestjs/common';
import { hash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { Config } from '../platform/index.js';
import { splitUrl } from '../protocols/http-message.js';

/** Digests have one length, so that comparing them tells nothing of the token's. */
const digestOf = (token: string): Buffer => hash('sha256', token, 'buffer');

/** The `token` setting. */
@Injectable()
export class AccessToken {
  private readonly digest: Buffer | undefined;

  constructor({ settings: { token } }: Config) {
    this.digest = token === undefined ? undefined : digestOf(token);
  }

  get isDemanded(): boolean {
    return this.digest !== undefined;
  }

  /** It comes as a bearer token, in `header`, or in the query, which is all that a browser's stream or download has. */
  judge({ headers, url }: IncomingMessage, header?: string): 'admitted' | 'missing' | 'wrong' {
    if (!this.digest) {
      return 'admitted';
    }
    const bearer = /^Bearer +(.+)$/i.exec(headers.authorization ?? '')?.[1];
    const given =
      (header && headers[header]?.toString()) || bearer || new URLSearchParams(splitUrl(url).query).get('token');
    if (!given) {
      return 'missing';
    }
    return timingSafeEqual(digestOf(given), this.digest) ? 'admitted' : 'wrong';
  }
}
