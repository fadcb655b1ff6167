import type { DescribeBackupInput, DescribeBackupOutput } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { DynamoDbAction } from '../../../../generated/actions/dynamodb.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { BackupService } from '../../backups/backup.service.js';
import { backupArn } from '../../dynamodb.schemas.js';

@Injectable()
export class DescribeBackupHandler extends AbstractActionHandler<DescribeBackupInput, DescribeBackupOutput> {
  readonly action = DynamoDbAction.DescribeBackup;
  override readonly access = { on: 'backup' };
  readonly validator = Joi.object({ BackupArn: backupArn.required() });

  constructor(private readonly backups: BackupService) {
    super();
  }

  protected async handle(input: Valid<DescribeBackupInput>, context: RequestContext): Promise<DescribeBackupOutput> {
    return { BackupDescription: (await this.backups.atArn(input.BackupArn, context)).describe() };
  }
}
