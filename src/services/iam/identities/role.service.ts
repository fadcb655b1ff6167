import type { CreateRoleRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import { parsedOrRefused, parseIamArn, type RequestContext, type Scope } from '../../../conventions/index.js';
import type { IamIdentity } from '../../../generated/prisma/client.js';
import { parseTrustPolicy } from '../../../policy/index.js';
import type { Valid } from '../../../runtime/index.js';
import * as errors from '../iam.errors.js';
import { assertWithin } from '../iam.quotas.js';
import { sizeOfDocument } from '../policies/policy-document.js';
import { IdentityDirectory } from './identity-directory.js';
import { SERVICE_ROLE_PATH } from './identity.entity.js';
import { IdentityService } from './identity.service.js';

export const DEFAULT_SESSION_SECONDS = 3600;

@Injectable()
export class RoleService {
  constructor(
    private readonly directory: IdentityDirectory,
    private readonly identities: IdentityService,
  ) {}

  async create(request: Valid<CreateRoleRequest>, context: RequestContext): Promise<IamIdentity> {
    if (request.Path?.startsWith(SERVICE_ROLE_PATH)) {
      throw errors.invalidInput(`Path prefix '${SERVICE_ROLE_PATH}' can only be used for AWS Service linked Roles`);
    }
    await this.assertValidTrust(context, request.AssumeRolePolicyDocument);
    return this.identities.create('role', request.RoleName, request, context, {
      trustPolicy: request.AssumeRolePolicyDocument,
      description: request.Description,
      maxSessionSeconds: request.MaxSessionDuration ?? DEFAULT_SESSION_SECONDS,
    });
  }

  async setTrustPolicy(scope: Scope, role: IamIdentity, trustPolicy: string): Promise<void> {
    await this.assertValidTrust(scope, trustPolicy);
    await this.identities.update(role, { trustPolicy });
  }

  private async assertValidTrust(scope: Scope, document: string): Promise<void> {
    const { statements } = parsedOrRefused(() => parseTrustPolicy(document), errors.invalidDocument);
    assertWithin('ACLSizePerRole', sizeOfDocument(document));
    for (const { type, id } of statements.flatMap(({ principal }) => principal?.values ?? [])) {
      if (type === 'AWS' && (await this.isUnknown(scope, id))) {
        throw errors.malformedPolicy(`Invalid principal in policy: "AWS":"${id}"`);
      }
    }
  }

  /** Another account's principal is taken on trust: a local set-up seldom has that account. */
  private async isUnknown(scope: Scope, principalArn: string): Promise<boolean> {
    const { accountId, type, name = '' } = parseIamArn(principalArn) ?? {};
    const isOwn = accountId === scope.accountId && (type === 'user' || type === 'role');
    return isOwn && !(await this.directory.find(scope, type, name));
  }
}
