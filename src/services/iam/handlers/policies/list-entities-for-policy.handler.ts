import type { ListEntitiesForPolicyRequest, ListEntitiesForPolicyResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import type { IamIdentity } from '../../../../generated/prisma/client.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { arn, entityType, paging, path, policyUsage } from '../../iam.schemas.js';
import type { IdentityKind } from '../../identities/identity.entity.js';
import { AttachmentService } from '../../policies/attachment.service.js';
import { PolicyDirectory } from '../../policies/policy-directory.js';

@Injectable()
export class ListEntitiesForPolicyHandler extends AbstractActionHandler<
  ListEntitiesForPolicyRequest,
  ListEntitiesForPolicyResponse
> {
  readonly action = IamAction.ListEntitiesForPolicy;
  override readonly access = { on: 'policy' };
  readonly validator = Joi.object({
    PolicyArn: arn.required(),
    EntityFilter: entityType,
    PathPrefix: path,
    PolicyUsageFilter: policyUsage,
    ...paging,
  });

  constructor(
    private readonly policyDirectory: PolicyDirectory,
    private readonly attachments: AttachmentService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<ListEntitiesForPolicyRequest>,
    context: RequestContext,
  ): Promise<ListEntitiesForPolicyResponse> {
    const policy = await this.policyDirectory.get(input.PolicyArn, context);
    const [entities, continuation] = await this.attachments.entitiesUsing(context, policy, input);
    const ofKind = (wanted: IdentityKind): IamIdentity[] => entities.filter(({ kind }) => kind === wanted);
    return {
      PolicyUsers: ofKind('user').map(({ name, uniqueId }) => ({ UserName: name, UserId: uniqueId })),
      PolicyGroups: ofKind('group').map(({ name, uniqueId }) => ({ GroupName: name, GroupId: uniqueId })),
      PolicyRoles: ofKind('role').map(({ name, uniqueId }) => ({ RoleName: name, RoleId: uniqueId })),
      ...continuation,
    };
  }
}
