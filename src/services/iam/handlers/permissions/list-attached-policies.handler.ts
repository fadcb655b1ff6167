import type { ListAttachedUserPoliciesResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { listAll, type PathPaging } from '../../iam.paging.js';
import { identityNames, paging, policyPath } from '../../iam.schemas.js';
import { IdentityDirectory, type IdentityNames } from '../../identities/identity-directory.js';
import { AttachmentService, describeAttachment } from '../../policies/attachment.service.js';

@Injectable()
export class ListAttachedPoliciesHandler extends AbstractActionHandler<
  IdentityNames & PathPaging,
  ListAttachedUserPoliciesResponse
> {
  readonly action = [
    IamAction.ListAttachedUserPolicies,
    IamAction.ListAttachedGroupPolicies,
    IamAction.ListAttachedRolePolicies,
  ];
  override readonly access = { on: 'named' };
  readonly validator = Joi.object({ ...identityNames, PathPrefix: policyPath, ...paging });

  constructor(
    private readonly attachments: AttachmentService,
    private readonly directory: IdentityDirectory,
  ) {
    super();
  }

  protected async handle(
    input: Valid<IdentityNames & PathPaging>,
    context: RequestContext,
  ): Promise<ListAttachedUserPoliciesResponse> {
    const attached = await this.attachments.arnsOf(await this.directory.subjectOf(input, context));
    const matching = attached.filter((policyArn) => policyArn.includes(`:policy${input.PathPrefix ?? '/'}`));
    const [arns, continuation] = await listAll(input, matching, (policyArn) => policyArn);
    return { AttachedPolicies: arns.map(describeAttachment), ...continuation };
  }
}
