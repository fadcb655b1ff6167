import type { Credentials } from '@aws-sdk/client-sts';
import { Injectable } from '@nestjs/common';
import { randomBytes } from 'node:crypto';
import { AccessMode, isRecentCodeSequence, IssuedKeyStore, newSecretKey, newUniqueId } from '../../../access/index.js';
import type { Principal, RequestContext, Session } from '../../../conventions/index.js';
import { Clock, SECOND } from '../../../platform/index.js';
import * as errors from '../sts.errors.js';
import { MAX_TOKEN_SIZE } from '../sts.schemas.js';
import { packedPercent, sessionTerms, type TermsRequest } from './session-terms.js';

export interface MfaProof {
  SerialNumber?: string;
  TokenCode?: string;
}

export interface TokenRequest {
  DurationSeconds: number;
  MinimumSessionTokenSize?: number;
}

export interface IssuedSession {
  Credentials: Credentials;
  PackedPolicySize: number | undefined;
  SessionTokenSize: number;
  SessionTokenUtilization: number;
}

const ACCESS_KEY_ID_LENGTH = 20;
const USUAL_TOKEN_SIZE = 352;
const MAX_ROOT_SECONDS = 3600;

@Injectable()
export class SessionService {
  constructor(
    private readonly keys: IssuedKeyStore,
    private readonly mode: AccessMode,
    private readonly clock: Clock,
  ) {}

  async issue(holder: Principal, session: Omit<Session, 'issuedAt'>, request: TokenRequest): Promise<IssuedSession> {
    const tokenLength = Math.max(USUAL_TOKEN_SIZE, request.MinimumSessionTokenSize ?? 0);
    const PackedPolicySize = packedPercent(session);
    const issuedAt = Math.floor(this.clock.now() / SECOND) * SECOND;
    const key = {
      accessKeyId: newUniqueId('ASIA', ACCESS_KEY_ID_LENGTH),
      secretAccessKey: newSecretKey(),
      sessionToken: randomBytes(tokenLength).toString('base64').slice(0, tokenLength),
      principal: { ...holder, session: { ...session, issuedAt } },
      active: true,
      expiresAt: issuedAt + request.DurationSeconds * SECOND,
    };
    await this.keys.saveSession(key);
    const Credentials = {
      AccessKeyId: key.accessKeyId,
      SecretAccessKey: key.secretAccessKey,
      SessionToken: key.sessionToken,
      Expiration: new Date(key.expiresAt),
    };
    const SessionTokenUtilization = Math.ceil((100 * tokenLength) / MAX_TOKEN_SIZE);
    return { Credentials, PackedPolicySize, SessionTokenSize: tokenLength, SessionTokenUtilization };
  }

  /** For GetSessionToken and GetFederationToken, which need long-term credentials and give the root an hour at most. */
  async issueFromCaller(
    holder: Principal,
    request: TermsRequest & MfaProof & TokenRequest,
    { principal, action, notes }: RequestContext,
  ): Promise<IssuedSession> {
    notes.resource = holder.arn;
    if (principal.session) {
      throw errors.calledWithSession(action);
    }
    const mfaAuthenticated = await this.verifyMfa(principal, request);
    const session = {
      ...sessionTerms(request),
      issuerArn: principal.arn,
      issuerId: principal.userId,
      mfaAuthenticated,
    };
    const limit = principal.kind === 'root' ? MAX_ROOT_SECONDS : Infinity;
    return this.issue(holder, session, { ...request, DurationSeconds: Math.min(request.DurationSeconds, limit) });
  }

  /** Whether MFA was used. Like a role, a device that was never created is taken on trust, unless enforcing. */
  async verifyMfa(caller: Principal, { SerialNumber, TokenCode }: MfaProof): Promise<boolean> {
    if (SerialNumber === undefined && TokenCode === undefined) {
      return false;
    }
    if (SerialNumber === undefined || TokenCode === undefined) {
      throw errors.incompleteMfa();
    }
    const device = await this.keys.findMfaDevice(caller.accountId, SerialNumber);
    if ((device ?? this.mode.isEnforced) && device?.userUniqueId !== caller.userId) {
      throw errors.foreignMfaDevice();
    }
    if (device?.seed && !isRecentCodeSequence(device.seed, [TokenCode])) {
      throw errors.wrongMfaCode();
    }
    return true;
  }
}
