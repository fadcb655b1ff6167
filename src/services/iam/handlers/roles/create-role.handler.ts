import type { CreateRoleRequest, CreateRoleResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import {
  arn,
  path,
  policyDocument,
  roleDescription,
  sessionDuration,
  shortName,
  signinSessionDuration,
  tags,
} from '../../iam.schemas.js';
import { describeNewRole } from '../../identities/identity.entity.js';
import { RoleService } from '../../identities/role.service.js';

@Injectable()
export class CreateRoleHandler extends AbstractActionHandler<CreateRoleRequest, CreateRoleResponse> {
  readonly action = IamAction.CreateRole;
  override readonly access = [{ on: 'role' }, { action: 'iam:TagRole', on: 'role', when: 'Tags' }];
  readonly validator = Joi.object({
    RoleName: shortName.required(),
    AssumeRolePolicyDocument: policyDocument.required(),
    Path: path,
    Description: roleDescription,
    MaxSessionDuration: sessionDuration,
    MaxSigninSessionDuration: signinSessionDuration,
    PermissionsBoundary: arn,
    Tags: tags,
  });

  constructor(private readonly roles: RoleService) {
    super();
  }

  protected async handle(input: Valid<CreateRoleRequest>, context: RequestContext): Promise<CreateRoleResponse> {
    return { Role: describeNewRole(await this.roles.create(input, context)) };
  }
}
