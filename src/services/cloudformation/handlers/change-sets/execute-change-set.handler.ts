import type { ExecuteChangeSetInput } from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { CloudFormationAction } from '../../../../generated/actions/cloudformation.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { ChangeSetService } from '../../change-sets/change-set.service.js';
import { changeSetName, operationMembers, stackName } from '../../cloudformation.schemas.js';
import { Operations } from '../../engine/operations.js';

@Injectable()
export class ExecuteChangeSetHandler extends AbstractActionHandler<ExecuteChangeSetInput, void> {
  readonly action = CloudFormationAction.ExecuteChangeSet;
  override readonly access = { on: 'stack' };
  readonly validator = Joi.object({
    ChangeSetName: changeSetName.required(),
    StackName: stackName,
    ...operationMembers,
  });
  override readonly transactional = false;

  constructor(
    private readonly operations: Operations,
    private readonly changeSets: ChangeSetService,
  ) {
    super();
  }

  protected async handle(input: Valid<ExecuteChangeSetInput>, context: RequestContext): Promise<void> {
    await this.operations.startAndWait((transacted) => this.changeSets.execute(input, transacted), context);
  }
}
