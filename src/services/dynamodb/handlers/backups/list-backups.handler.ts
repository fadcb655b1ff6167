import type { ListBackupsInput, ListBackupsOutput } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { integer, oneOf, type RequestContext } from '../../../../conventions/index.js';
import { DynamoDbAction } from '../../../../generated/actions/dynamodb.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { BackupService } from '../../backups/backup.service.js';
import { backupArn, tableName } from '../../dynamodb.schemas.js';

const MAX_LISTED = 100;

@Injectable()
export class ListBackupsHandler extends AbstractActionHandler<ListBackupsInput, ListBackupsOutput> {
  readonly action = DynamoDbAction.ListBackups;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({
    TableName: tableName,
    Limit: integer({ min: 1, max: MAX_LISTED }),
    ExclusiveStartBackupArn: backupArn,
    BackupType: oneOf('USER', 'SYSTEM', 'AWS_BACKUP', 'ALL'),
  });

  constructor(private readonly backups: BackupService) {
    super();
  }

  protected async handle(input: Valid<ListBackupsInput>, context: RequestContext): Promise<ListBackupsOutput> {
    const { Limit = MAX_LISTED, BackupType = 'USER' } = input;
    const found =
      BackupType === 'USER' || BackupType === 'ALL' ? await this.backups.list(input, context, Limit + 1) : [];
    return {
      BackupSummaries: found.slice(0, Limit).map((backup) => backup.summarise()),
      LastEvaluatedBackupArn: found.length > Limit ? found[Limit - 1]?.row.arn : undefined,
    };
  }
}
