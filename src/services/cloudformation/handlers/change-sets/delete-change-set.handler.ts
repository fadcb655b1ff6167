import type { DeleteChangeSetInput } from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { CloudFormationAction } from '../../../../generated/actions/cloudformation.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { ChangeSetDirectory } from '../../change-sets/change-set-directory.js';
import { ChangeSetService } from '../../change-sets/change-set.service.js';
import { changeSetName, stackName } from '../../cloudformation.schemas.js';

@Injectable()
export class DeleteChangeSetHandler extends AbstractActionHandler<DeleteChangeSetInput, void> {
  readonly action = CloudFormationAction.DeleteChangeSet;
  override readonly access = { on: 'stack' };
  readonly validator = Joi.object({ ChangeSetName: changeSetName.required(), StackName: stackName });

  constructor(
    private readonly changeSets: ChangeSetService,
    private readonly changeSetDirectory: ChangeSetDirectory,
  ) {
    super();
  }

  protected async handle(input: Valid<DeleteChangeSetInput>, context: RequestContext): Promise<void> {
    const changeSet = await this.changeSetDirectory.find(input, context);
    if (changeSet) {
      await this.changeSets.delete(changeSet);
    }
  }
}
