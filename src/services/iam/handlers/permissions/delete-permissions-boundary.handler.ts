import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { identityNames } from '../../iam.schemas.js';
import { IdentityDirectory, type IdentityNames } from '../../identities/identity-directory.js';
import { IdentityService } from '../../identities/identity.service.js';

@Injectable()
export class DeletePermissionsBoundaryHandler extends AbstractActionHandler<IdentityNames, void> {
  readonly action = [IamAction.DeleteUserPermissionsBoundary, IamAction.DeleteRolePermissionsBoundary];
  override readonly access = { on: 'named' };
  readonly validator = Joi.object({ ...identityNames });

  constructor(
    private readonly identities: IdentityService,
    private readonly directory: IdentityDirectory,
  ) {
    super();
  }

  protected async handle(input: Valid<IdentityNames>, context: RequestContext): Promise<void> {
    await this.identities.setBoundary(context, await this.directory.subjectOf(input, context), undefined);
  }
}
