import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../conventions/index.js';
import { Clock } from '../../../platform/index.js';
import { policyNotFound } from '../dynamodb.errors.js';
import { StreamDirectory } from '../streams/stream-directory.js';
import { StreamRowService } from '../streams/stream-row.service.js';
import { TableDirectory } from '../tables/table-directory.js';
import { TableRowService } from '../tables/table-row.service.js';
import { policyIn, revisePolicy, type ResourcePolicy } from './resource-policy.js';

const NO_POLICY = 'NO_POLICY';

/** A table or a stream. */
interface PolicyHolder {
  title: string;
  policy: ResourcePolicy | undefined;
  save: (column: string | null) => Promise<unknown>;
}

@Injectable()
export class PolicyService {
  constructor(
    private readonly tables: TableDirectory,
    private readonly tableRows: TableRowService,
    private readonly streams: StreamDirectory,
    private readonly streamRows: StreamRowService,
    private readonly clock: Clock,
  ) {}

  async get(arn: string, context: RequestContext): Promise<ResourcePolicy> {
    const { policy } = await this.holderAt(arn, undefined, context);
    if (!policy) {
      throw policyNotFound(arn);
    }
    return policy;
  }

  async put(
    arn: string,
    document: string,
    expectedRevision: string | undefined,
    context: RequestContext,
  ): Promise<ResourcePolicy> {
    const holder = await this.holderAt(arn, expectedRevision, context);
    const policy = revisePolicy(holder.policy, document, this.clock.now());
    await holder.save(JSON.stringify(policy));
    return policy;
  }

  async delete(
    arn: string,
    expectedRevision: string | undefined,
    context: RequestContext,
  ): Promise<ResourcePolicy | undefined> {
    const holder = await this.holderAt(arn, expectedRevision, context);
    await holder.save(null);
    return holder.policy;
  }

  private async holderAt(
    arn: string,
    expectedRevision: string | undefined,
    context: RequestContext,
  ): Promise<PolicyHolder> {
    const holder = await (arn.includes('/stream/') ? this.streamAt(arn, context) : this.tableAt(arn, context));
    const { title, policy } = holder;
    if (expectedRevision === undefined || expectedRevision === (policy?.revision ?? NO_POLICY)) {
      return holder;
    }
    if (!policy) {
      throw policyNotFound(arn);
    }
    throw policyNotFound(
      expectedRevision === NO_POLICY
        ? `Requested policy update expecting none to be present for ${title}, but a policy exists with revision id ${policy.revision}.`
        : `Requested update for policy with revision id ${expectedRevision}, but the policy associated to target ${title} has revision id ${policy.revision}.`,
    );
  }

  private async tableAt(arn: string, context: RequestContext): Promise<PolicyHolder> {
    const table = await this.tables.atArn(arn, context);
    return {
      title: `table ${table.name}`,
      policy: policyIn(table.row),
      save: (policy) => this.tableRows.save(table, { policy }),
    };
  }

  private async streamAt(arn: string, context: RequestContext): Promise<PolicyHolder> {
    const stream = await this.streams.atArn(arn, context);
    return {
      title: `stream ${arn}`,
      policy: policyIn(stream.row),
      save: (policy) => this.streamRows.save(arn, { policy }),
    };
  }
}
