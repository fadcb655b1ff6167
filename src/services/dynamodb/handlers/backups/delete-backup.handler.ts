import type { DeleteBackupInput, DeleteBackupOutput } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { DynamoDbAction } from '../../../../generated/actions/dynamodb.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { BackupService } from '../../backups/backup.service.js';
import { backupArn } from '../../dynamodb.schemas.js';

@Injectable()
export class DeleteBackupHandler extends AbstractActionHandler<DeleteBackupInput, DeleteBackupOutput> {
  readonly action = DynamoDbAction.DeleteBackup;
  override readonly access = { on: 'backup' };
  readonly validator = Joi.object({ BackupArn: backupArn.required() });

  constructor(private readonly backups: BackupService) {
    super();
  }

  protected async handle(input: Valid<DeleteBackupInput>, context: RequestContext): Promise<DeleteBackupOutput> {
    const backup = await this.backups.atArn(input.BackupArn, context);
    await this.backups.delete(backup);
    return { BackupDescription: backup.describe('DELETED') };
  }
}
