import { Injectable } from '@nestjs/common';
import {
  accessDenied,
  IssuedKeyStore,
  keysFrom,
  messageOf,
  namedPolicy,
  notAuthorized,
  requestTagKeys,
  type AccessRules,
  type Denial,
  type Finder,
  type Resource,
} from '../../access/index.js';
import {
  globalArn,
  parseArn,
  TagSet,
  type RequestContext,
  type ServiceError,
  type Tag,
} from '../../conventions/index.js';
import { StsAction } from '../../generated/actions/sts.js';
import type { ContextValues } from '../../policy/index.js';
import { readSamlAssertion } from './federation/saml-assertion.js';
import { readWebIdentity } from './federation/web-identity-token.js';
import { locateRole } from './sessions/role-session.service.js';

interface Terms {
  RoleArn: string;
  RoleSessionName?: string;
  Tags?: readonly Tag[];
  SourceIdentity?: string;
}

interface Input extends Terms {
  Name: string;
  WebIdentityToken: string;
  ProviderId?: string;
  SAMLAssertion: string;
  PrincipalArn: string;
}

const FEDERATED: string[] = [StsAction.AssumeRoleWithSAML, StsAction.AssumeRoleWithWebIdentity];
const KEY_MEMBERS = Object.fromEntries(
  ['DurationSeconds', 'ExternalId', 'RoleSessionName', 'SourceIdentity', 'TransitiveTagKeys'].map((member) => [
    `sts:${member}`,
    member,
  ]),
);

function isNeeded(action: string, { Tags = [], SourceIdentity }: Terms): boolean {
  if (action === 'sts:TagSession') {
    return Tags.length > 0;
  }
  return action !== 'sts:SetSourceIdentity' || SourceIdentity !== undefined;
}

/** The role as a provider's user asks for it, who has no policies of their own. */
function throughProvider(roles: Resource[], provider: string, keys: ContextValues): Resource[] {
  const requester = { kind: 'identity-provider', arn: provider, issuerArn: undefined } as const;
  return roles.map((role) => ({ ...role, requester, keys: { ...role.keys, ...keys } }));
}

@Injectable()
export class StsAccess implements AccessRules<Input> {
  readonly finders: Record<string, Finder<Input>> = {
    role: (input, context, action) => this.chainedRole(input, context, action),
    webIdentityRole: (input, context, action) => this.webIdentityRole(input, context, action),
    samlRole: (input, _, action) => this.samlRole(input, action),
    federatedUser: ({ Name }, context) => ({ arn: globalArn('sts', context, `federated-user/${Name}`) }),
  };

  constructor(private readonly keys: IssuedKeyStore) {}

  admitsUnsigned(action: string): boolean {
    return FEDERATED.includes(action);
  }

  /** STS does not say why a role cannot be assumed, nor whether it exists. */
  refusal(denial: Denial): ServiceError {
    if (denial.requester.kind === 'identity-provider') {
      return accessDenied(`Not authorized to perform ${denial.action}`);
    }
    return accessDenied(denial.resource.policyRequired ? notAuthorized(denial) : messageOf(denial));
  }

  private async chainedRole(input: Input, { principal }: RequestContext, action: string): Promise<Resource[]> {
    const { kind, session } = principal;
    const inherited = session?.tags.filter(({ Key }) => session.transitiveTagKeys.includes(Key)) ?? [];
    const { Tags = [], SourceIdentity = session?.sourceIdentity } = input;
    const roles = await this.role({ ...input, Tags: [...inherited, ...Tags], SourceIdentity }, action);
    // No role can trust a federated user.
    return kind === 'federated-user' ? roles.map((role) => ({ ...role, policy: undefined })) : roles;
  }

  private async webIdentityRole(input: Input, { region }: RequestContext, action: string): Promise<Resource[]> {
    const { issuer, subject, audience, attributes } = readWebIdentity(input.WebIdentityToken, input.ProviderId);
    const host = issuer.replace(/^https:\/\//, '');
    const isBuiltIn = /^(accounts\.google|cognito-identity\.amazonaws|graph\.facebook|www\.amazon)\.com$/.test(host);
    const { accountId } = locateRole(input.RoleArn);
    const provider = isBuiltIn ? host : globalArn('iam', { accountId, region }, `oidc-provider/${host}`);
    const roles = await this.role({ ...input, ...attributes }, action);
    return throughProvider(roles, provider, { [`${host}:sub`]: subject, [`${host}:aud`]: audience });
  }

  private async samlRole(input: Input, action: string): Promise<Resource[]> {
    const { RoleArn, PrincipalArn, SAMLAssertion } = input;
    if (!parseArn(PrincipalArn)) {
      return [];
    }
    const { subject, audience, attributes, sessionName } = readSamlAssertion(SAMLAssertion, RoleArn, PrincipalArn);
    const roles = await this.role({ ...input, ...attributes, RoleSessionName: sessionName }, action);
    return throughProvider(roles, PrincipalArn, { 'saml:sub': subject, 'saml:aud': audience });
  }

  /** A role that does not exist has no trust policy, so nobody may assume it. */
  private async role(terms: Terms, action: string): Promise<Resource[]> {
    if (!isNeeded(action, terms)) {
      return [];
    }
    const { accountId, name } = locateRole(terms.RoleArn);
    const role = await this.keys.findRole(accountId, name);
    return [
      {
        arn: role?.arn ?? terms.RoleArn,
        policy: role && namedPolicy(`of ${role.arn}, its trust policy`, role.trustPolicy),
        policyRequired: true,
        tags: role && TagSet.parse(role.tags),
        keys: { ...keysFrom(terms, KEY_MEMBERS), ...requestTagKeys(terms) },
      },
    ];
  }
}
