import type { CreateBackupInput, CreateBackupOutput } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { DynamoDbAction } from '../../../../generated/actions/dynamodb.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { BackupService } from '../../backups/backup.service.js';
import { tableNotFound } from '../../dynamodb.errors.js';
import { resourceName, tableName } from '../../dynamodb.schemas.js';
import { TableDirectory } from '../../tables/table-directory.js';

@Injectable()
export class CreateBackupHandler extends AbstractActionHandler<CreateBackupInput, CreateBackupOutput> {
  readonly action = DynamoDbAction.CreateBackup;
  override readonly access = { on: 'table' };
  readonly validator = Joi.object({ TableName: tableName.required(), BackupName: resourceName.required() });

  constructor(
    private readonly directory: TableDirectory,
    private readonly backups: BackupService,
  ) {
    super();
  }

  protected async handle(input: Valid<CreateBackupInput>, context: RequestContext): Promise<CreateBackupOutput> {
    const table = await this.directory.named(input.TableName, context, tableNotFound);
    return { BackupDetails: (await this.backups.create(table, input.BackupName)).details() };
  }
}
