import type { SSESpecification, StreamSpecification, TableDescription } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { checkTags, isServiceError, MAX_TAGS, TagSet, type RequestContext } from '../../../conventions/index.js';
import { Clock } from '../../../platform/index.js';
import { Dispatcher } from '../../../runtime/index.js';
import { invalid, invalidParameter, tableInUse, tableIsProtected, unusableKey } from '../dynamodb.errors.js';
import { Indexer } from '../items/indexer.js';
import { ItemStore, type Usage } from '../items/item.store.js';
import { revisePolicy } from '../policies/resource-policy.js';
import { StreamService } from '../streams/stream.service.js';
import { assertValidLayout } from './layout-rules.js';
import type { TableDefinition } from './table-definition.js';
import { describeTable, type ReportedStatus } from './table-description.js';
import { addressOf, TableDirectory } from './table-directory.js';
import { TableRowService } from './table-row.service.js';
import { updatedDefinition, type TableUpdate } from './table-update.js';
import { Table, tableArn } from './table.entity.js';

const AWS_MANAGED_KEY = 'alias/aws/dynamodb';

export interface NewTable {
  name: string;
  definition: TableDefinition;
  stream?: StreamSpecification;
  encryption?: SSESpecification;
  tags?: TagSet;
  policy?: string;
}

@Injectable()
export class TableService {
  constructor(
    private readonly directory: TableDirectory,
    private readonly tableRows: TableRowService,
    private readonly items: ItemStore,
    private readonly indexer: Indexer,
    private readonly streams: StreamService,
    private readonly dispatcher: Dispatcher,
    private readonly clock: Clock,
  ) {}

  async create(asked: NewTable, context: RequestContext, exists = tableInUse): Promise<Table> {
    const { definition, stream, encryption, tags = TagSet.EMPTY, policy } = asked;
    const { accountId, region } = context;
    const address = { accountId, region, name: addressOf(asked.name, context).name };
    context.notes.resource = tableArn(address, address.name);
    assertValidLayout(definition);
    assertValidTags(tags);
    if (await this.directory.find(address)) {
      throw exists(address.name);
    }
    const now = this.clock.now();
    const complete: TableDefinition = {
      ...definition,
      onDemandSince: definition.BillingMode === 'PAY_PER_REQUEST' ? now : undefined,
      kmsKeyArn: encryption ? await this.keyFor(encryption, context) : definition.kmsKeyArn,
    };
    const table = await this.tableRows.add({
      id: randomUUID(),
      ...address,
      definition: JSON.stringify(complete),
      tags: tags.toColumn(),
      policy: policy === undefined ? null : JSON.stringify(revisePolicy(undefined, policy, now)),
      createdAt: new Date(now),
    });
    return stream?.StreamEnabled
      ? this.tableRows.redefine(table, { stream: await this.streams.open(table, stream) })
      : table;
  }

  async update(table: Table, update: TableUpdate, context: RequestContext): Promise<Table> {
    const { StreamSpecification: stream, SSESpecification: encryption } = update;
    const definition = updatedDefinition(table.definition, update);
    if (definition.BillingMode === 'PAY_PER_REQUEST' && table.definition.BillingMode === 'PROVISIONED') {
      definition.onDemandSince = this.clock.now();
    }
    if (encryption) {
      definition.kmsKeyArn = await this.keyFor(encryption, context);
    }
    if (stream) {
      definition.stream = await (stream.StreamEnabled ? this.streams.open(table, stream) : this.streams.close(table));
    }
    const updated = await this.tableRows.save(table, { definition: JSON.stringify(definition) });
    await this.indexer.reconcile(table.orderings, updated);
    return updated;
  }

  async delete(table: Table): Promise<void> {
    if (table.definition.DeletionProtectionEnabled) {
      throw tableIsProtected();
    }
    if (table.definition.stream?.viewType) {
      await this.streams.close(table);
    }
    await this.tableRows.remove(table);
  }

  async setTags(table: Table, tags: TagSet): Promise<void> {
    assertValidTags(tags);
    await this.tableRows.save(table, { tags: tags.toColumn() });
  }

  async describe(table: Table, status: ReportedStatus = 'ACTIVE'): Promise<TableDescription> {
    const usages = new Map<string | undefined, Usage>();
    for (const indexName of [undefined, ...table.indexes.map(({ name }) => name)]) {
      usages.set(indexName, await this.items.usage(table.id, indexName));
    }
    return describeTable(table, usages, status);
  }

  /** Undefined for the key that AWS owns. */
  private async keyFor(
    { Enabled, SSEType, KMSMasterKeyId }: SSESpecification,
    context: RequestContext,
  ): Promise<string | undefined> {
    if (!Enabled && (SSEType ?? KMSMasterKeyId)) {
      throw invalidParameter(`${SSEType ? 'SSEType' : 'KMSMasterKeyId'} can not be specified if Enabled is false`);
    }
    if (!Enabled) {
      return undefined;
    }
    if (SSEType === 'AES256') {
      throw invalidParameter('SSEType AES256 is not supported');
    }
    const { KeyMetadata: key } = await this.dispatcher
      .invoke('kms', 'DescribeKey', { KeyId: KMSMasterKeyId ?? AWS_MANAGED_KEY }, context)
      .catch((error: unknown) => {
        throw isServiceError(error, 'NotFoundException') ? unusableKey(error.code, error.message) : error;
      });
    if (!key?.Enabled) {
      throw unusableKey('DisabledException', `${key?.Arn ?? ''} is disabled.`);
    }
    return key.Arn;
  }
}

function assertValidTags(tags: TagSet): void {
  if (tags.size > MAX_TAGS) {
    throw invalidParameter('Number of Tags exceed the current limit for the provided ResourceArn');
  }
  checkTags(tags.list, {
    malformed: (key) => invalid(`The Tag provided is invalid, Key: ${key}`),
    reserved: (key) => invalid(`Tag Key cannot be prefixed with aws:, Key: ${key}`),
  });
}
