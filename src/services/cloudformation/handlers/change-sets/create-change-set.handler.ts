import type { CreateChangeSetInput, CreateChangeSetOutput } from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { oneOf, text, type RequestContext } from '../../../../conventions/index.js';
import { CloudFormationAction } from '../../../../generated/actions/cloudformation.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { Database } from '../../../../storage/index.js';
import { ChangeSetService } from '../../change-sets/change-set.service.js';
import { TO_OPERATE } from '../../cloudformation.access.js';
import { newName, onFailure, operationMembers, revisionMembers, stackName } from '../../cloudformation.schemas.js';
import { TemplateReader } from '../../stacks/template-reader.js';

@Injectable()
export class CreateChangeSetHandler extends AbstractActionHandler<CreateChangeSetInput, CreateChangeSetOutput> {
  readonly action = CloudFormationAction.CreateChangeSet;
  override readonly access = TO_OPERATE;
  readonly validator = Joi.object({
    StackName: stackName.required(),
    ChangeSetName: newName.required(),
    ChangeSetType: oneOf('CREATE', 'UPDATE', 'IMPORT'),
    ClientToken: text({ min: 1, max: 128 }),
    Description: text({ min: 1, max: 1024 }),
    OnStackFailure: onFailure,
    ...revisionMembers,
    ...operationMembers,
  });
  override readonly transactional = false;

  constructor(
    private readonly reader: TemplateReader,
    private readonly changeSets: ChangeSetService,
    private readonly database: Database,
  ) {
    super();
  }

  protected async handle(input: Valid<CreateChangeSetInput>, context: RequestContext): Promise<CreateChangeSetOutput> {
    const body = await this.reader.template(input, context);
    const { row } = await this.database.within(context, (transacted) =>
      this.changeSets.create({ ...input, body }, transacted),
    );
    return { Id: row.id, StackId: row.stackId };
  }
}
