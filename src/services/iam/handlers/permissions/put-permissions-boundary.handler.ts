import type { PutRolePermissionsBoundaryRequest, PutUserPermissionsBoundaryRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { arn, identityNames } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';
import { IdentityService } from '../../identities/identity.service.js';

@Injectable()
export class PutPermissionsBoundaryHandler extends AbstractActionHandler<
  PutUserPermissionsBoundaryRequest | PutRolePermissionsBoundaryRequest,
  void
> {
  readonly action = [IamAction.PutUserPermissionsBoundary, IamAction.PutRolePermissionsBoundary];
  override readonly access = { on: 'named' };
  readonly validator = Joi.object({ ...identityNames, PermissionsBoundary: arn.required() });

  constructor(
    private readonly directory: IdentityDirectory,
    private readonly identities: IdentityService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<PutUserPermissionsBoundaryRequest | PutRolePermissionsBoundaryRequest>,
    context: RequestContext,
  ): Promise<void> {
    const identity = await this.directory.subjectOf(input, context);
    await this.identities.setBoundary(context, identity, input.PermissionsBoundary);
  }
}
