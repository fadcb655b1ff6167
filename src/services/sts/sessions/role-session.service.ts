import type { AssumedRoleUser } from '@aws-sdk/client-sts';
import { Injectable } from '@nestjs/common';
import { IssuedKeyStore, uniqueIdFrom, type StoredRole } from '../../../access/index.js';
import { globalArn, parseIamArn, remark, type RequestContext, type Session } from '../../../conventions/index.js';
import * as errors from '../sts.errors.js';
import { sessionTerms, type TermsRequest } from './session-terms.js';
import { SessionService, type IssuedSession, type TokenRequest } from './session.service.js';

export interface RoleRequest extends TermsRequest, Partial<TokenRequest> {
  RoleArn: string;
  RoleSessionName: string;
  SourceIdentity?: string;
}

/** How the caller proved who it is. */
export interface Authentication extends Pick<Session, 'mfaAuthenticated' | 'federation'> {
  /** The caller's session, if that is itself a role's. */
  chainedFrom?: Session;
}

export interface RoleSession extends IssuedSession {
  AssumedRoleUser: AssumedRoleUser;
  SourceIdentity: string | undefined;
}

type AssumableRole = Omit<StoredRole, 'trustPolicy' | 'tags'>;

const ROLE_NAME = /^[\w+=,.@-]{1,64}$/;
const ONE_HOUR_SECONDS = 3600;
const LONGEST_SESSION_SECONDS = 43_200;

export function locateRole(roleArn: string): { accountId: string; name: string } {
  const arn = parseIamArn(roleArn);
  if (arn?.type !== 'role' || !ROLE_NAME.test(arn.name)) {
    throw errors.invalidArn(roleArn);
  }
  return { accountId: arn.accountId, name: arn.name };
}

@Injectable()
export class RoleSessionService {
  constructor(
    private readonly keys: IssuedKeyStore,
    private readonly sessions: SessionService,
  ) {}

  async assume(request: RoleRequest, authentication: Authentication, context: RequestContext): Promise<RoleSession> {
    const { chainedFrom, ...proof } = authentication;
    const {
      RoleSessionName,
      DurationSeconds = ONE_HOUR_SECONDS,
      SourceIdentity = chainedFrom?.sourceIdentity,
    } = request;
    const { accountId, role } = await this.roleAt(request.RoleArn, context);
    if (chainedFrom && DurationSeconds > ONE_HOUR_SECONDS) {
      throw errors.longerThanChainingAllows();
    }
    if (DurationSeconds > role.maxSessionSeconds) {
      throw errors.longerThanRoleAllows();
    }
    if (SourceIdentity !== (chainedFrom?.sourceIdentity ?? SourceIdentity)) {
      throw errors.sourceIdentityAlreadySet();
    }

    const Arn = globalArn('sts', { accountId, region: context.region }, `assumed-role/${role.name}/${RoleSessionName}`);
    const AssumedRoleId = `${role.uniqueId}:${RoleSessionName}`;
    const origin = { issuerArn: role.arn, issuerId: role.uniqueId, sourceIdentity: SourceIdentity };
    const issued = await this.sessions.issue(
      { kind: 'assumed-role', accountId, arn: Arn, userId: AssumedRoleId },
      { ...sessionTerms(request, chainedFrom), ...origin, ...proof },
      { ...request, DurationSeconds },
    );
    return { ...issued, AssumedRoleUser: { Arn, AssumedRoleId }, SourceIdentity };
  }

  /** Applications in local set-ups assume roles that nobody created, so such a role is made up. */
  private async roleAt(roleArn: string, context: RequestContext): Promise<{ accountId: string; role: AssumableRole }> {
    const { accountId, name } = locateRole(roleArn);
    const stored = await this.keys.findRole(accountId, name);
    context.notes.resource = stored?.arn ?? roleArn;
    if (stored) {
      return { accountId, role: stored };
    }
    remark(context, `The role ${roleArn} does not exist; AWS would refuse to assume it.`);
    const uniqueId = uniqueIdFrom('AROA', roleArn);
    return { accountId, role: { arn: roleArn, name, uniqueId, maxSessionSeconds: LONGEST_SESSION_SECONDS } };
  }
}
