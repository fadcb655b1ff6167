import type {
  APIErrorType,
  BatchGetSecretValueRequest,
  BatchGetSecretValueResponse,
  GetSecretValueRequest,
  GetSecretValueResponse,
  SecretValueEntry,
} from '@aws-sdk/client-secrets-manager';
import { Injectable } from '@nestjs/common';
import { Authorizer } from '../../../access/index.js';
import {
  entryFailure,
  isServiceError,
  splitBatch,
  type Page,
  type RequestContext,
  type Scope,
} from '../../../conventions/index.js';
import type { SecretsManagerVersion } from '../../../generated/prisma/client.js';
import { Clock, DAY } from '../../../platform/index.js';
import type { Valid } from '../../../runtime/index.js';
import { SecretDirectory } from '../secrets/secret-directory.js';
import { SecretRowService } from '../secrets/secret-row.service.js';
import { SecretSearch } from '../secrets/secret-search.js';
import { Secret } from '../secrets/secret.entity.js';
import * as errors from '../secretsmanager.errors.js';
import { describeValue } from './secret-value.js';
import { CURRENT } from './stages.js';
import { ValueCipher } from './value-cipher.js';
import { VersionRowService } from './version-row.service.js';

type VersionChoice = Pick<GetSecretValueRequest, 'VersionId' | 'VersionStage'>;

const MAX_BATCH = 20;

@Injectable()
export class ValueReader {
  constructor(
    private readonly directory: SecretDirectory,
    private readonly search: SecretSearch,
    private readonly secrets: SecretRowService,
    private readonly versions: VersionRowService,
    private readonly cipher: ValueCipher,
    private readonly authorizer: Authorizer,
    private readonly clock: Clock,
  ) {}

  async read(secret: Secret, choice: VersionChoice, context: RequestContext): Promise<GetSecretValueResponse> {
    secret.assertNotDeleted();
    const { VersionId, VersionStage = CURRENT } = choice;
    const id = VersionId ?? secret.stages.holderOf(VersionStage);
    const version = id === undefined ? undefined : await this.versions.find(secret, id);
    const value = version && (await this.cipher.open(version, context));
    if (!value) {
      throw VersionId === undefined ? errors.stageNotFound(VersionStage) : errors.versionNotFound(VersionId);
    }
    if (choice.VersionStage !== undefined && secret.stages.holderOf(VersionStage) !== id) {
      throw errors.invalidRequest('You provided a VersionStage that is not associated to the provided VersionId.');
    }
    await this.noteAccess(secret, version);
    return {
      ...secret.identity,
      ...describeValue(value),
      VersionId: id,
      VersionStages: secret.stages.of(version.versionId),
      CreatedDate: version.createdAt,
    };
  }

  async readBatch(
    request: Valid<BatchGetSecretValueRequest>,
    context: RequestContext,
  ): Promise<BatchGetSecretValueResponse> {
    const { items, nextToken } = await this.idsOf(request, context);
    const [SecretValues, Errors]: [SecretValueEntry[], APIErrorType[]] = [[], []];
    const [spared, struck] = splitBatch(items, context);
    for (const SecretId of spared) {
      try {
        await this.authorizer.authorizeItem({ SecretId }, context);
        const secret = await this.directory.get(SecretId, context);
        if (secret.row.deletedAt) {
          throw errors.markedDeleted();
        }
        SecretValues.push(await this.read(secret, {}, context));
      } catch (error) {
        if (!isServiceError(error)) {
          throw error;
        }
        Errors.push({ SecretId, ErrorCode: error.code, Message: error.message });
      }
    }
    const { Code: ErrorCode, Message } = entryFailure(context);
    Errors.push(...struck.map((SecretId) => ({ SecretId, ErrorCode, Message })));
    return { SecretValues, Errors, NextToken: nextToken };
  }

  private async idsOf(
    { SecretIdList, Filters, MaxResults, NextToken }: BatchGetSecretValueRequest,
    scope: Scope,
  ): Promise<Page<string>> {
    if (!SecretIdList === !Filters) {
      throw errors.invalidParameter("Either 'SecretIdList' or 'Filters' must be provided, but not both.");
    }
    if (SecretIdList && MaxResults !== undefined) {
      throw errors.invalidParameter(
        "'Filters' not specified. 'Filters' must also be specified when 'MaxResults' is provided.",
      );
    }
    if (SecretIdList) {
      return { items: [...new Set(SecretIdList)] };
    }
    const { items, nextToken } = await this.search.list(scope, {
      Filters,
      NextToken,
      MaxResults: MaxResults ?? MAX_BATCH,
    });
    return { items: items.map(({ arn }) => arn), nextToken };
  }

  /** AWS keeps only the day, so only a day's first read writes. */
  private async noteAccess(secret: Secret, version: SecretsManagerVersion): Promise<void> {
    const today = Math.floor(this.clock.now() / DAY) * DAY;
    if (version.accessedAt?.getTime() === today) {
      return;
    }
    const accessedAt = new Date(today);
    await this.versions.save(secret, version.versionId, { accessedAt });
    await this.secrets.update(secret, { accessedAt, changedAt: secret.row.changedAt });
  }
}
