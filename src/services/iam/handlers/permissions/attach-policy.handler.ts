import type { AttachGroupPolicyRequest, AttachRolePolicyRequest, AttachUserPolicyRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { arn, identityNames } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';
import { AttachmentService } from '../../policies/attachment.service.js';

@Injectable()
export class AttachPolicyHandler extends AbstractActionHandler<
  AttachUserPolicyRequest | AttachGroupPolicyRequest | AttachRolePolicyRequest,
  void
> {
  readonly action = [IamAction.AttachUserPolicy, IamAction.AttachGroupPolicy, IamAction.AttachRolePolicy];
  override readonly access = { on: 'named' };
  readonly validator = Joi.object({ ...identityNames, PolicyArn: arn.required() });

  constructor(
    private readonly attachments: AttachmentService,
    private readonly directory: IdentityDirectory,
  ) {
    super();
  }

  protected async handle(
    input: Valid<AttachUserPolicyRequest | AttachGroupPolicyRequest | AttachRolePolicyRequest>,
    context: RequestContext,
  ): Promise<void> {
    await this.attachments.attach(context, await this.directory.subjectOf(input, context), input.PolicyArn);
  }
}
