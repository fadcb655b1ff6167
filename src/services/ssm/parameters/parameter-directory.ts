import type { ListTagsForResourceRequest } from '@aws-sdk/client-ssm';
import { Injectable } from '@nestjs/common';
import type { LRUCache } from 'lru-cache';
import { parseArn, type RequestContext } from '../../../conventions/index.js';
import type { SsmParameter } from '../../../generated/prisma/client.js';
import { unsupportedOperation, type Valid } from '../../../runtime/index.js';
import { Database } from '../../../storage/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import * as errors from '../ssm.errors.js';
import { assertReadableName, parameterArn } from './parameter-name.js';
import { StoredParameter, type ParameterVersion } from './parameter.entity.js';

const MAX_VERSION = 2 ** 31 - 1;

/** Finds parameters, by name or ARN, and their versions. Applications read the same few again and again, so they are cached. */
@Injectable()
export class ParameterDirectory {
  private readonly byArn: LRUCache<string, StoredParameter>;

  constructor(
    private readonly prisma: PrismaService,
    database: Database,
  ) {
    this.byArn = database.cache();
  }

  async find(name: string, context: RequestContext): Promise<StoredParameter | undefined> {
    const given = parseArn(name);
    const arn = given ? name : parameterArn(context, name.trim());
    context.notes.resource = arn;
    if (given && (given.region !== context.region || given.accountId !== context.accountId)) {
      return undefined;
    }
    const cached = this.byArn.get(arn);
    if (cached) {
      return cached;
    }
    const row = await this.prisma.ssmParameter.findUnique({ where: { arn } });
    return row ? this.remember(row) : undefined;
  }

  async get(name: string, context: RequestContext): Promise<StoredParameter> {
    assertReadableName(name.trim());
    const parameter = await this.find(name, context);
    if (!parameter) {
      throw errors.parameterNotFound(name);
    }
    return parameter;
  }

  async tagged(
    { ResourceType, ResourceId }: Valid<ListTagsForResourceRequest>,
    context: RequestContext,
  ): Promise<StoredParameter> {
    if (ResourceType !== 'Parameter') {
      throw unsupportedOperation(`local-aws implements ssm:${context.action} for the resource type Parameter only.`);
    }
    const parameter = await this.find(ResourceId, context);
    if (!parameter) {
      throw errors.invalidResourceId();
    }
    return parameter;
  }

  /** `selector` is a version's number or one of its labels. */
  async version(
    { arn, name, latest, labels }: StoredParameter,
    selector: string | number = latest.Version,
  ): Promise<ParameterVersion> {
    const number = /^\d+$/.test(String(selector)) ? Number(selector) : (labels.get(String(selector)) ?? 0);
    if (number === latest.Version) {
      return latest;
    }
    const row = await this.prisma.ssmParameterVersion.findUnique({
      where: { parameterArn_number: { parameterArn: arn, number: Math.min(number, MAX_VERSION) } },
    });
    if (!row) {
      throw errors.versionNotFound(name, selector);
    }
    return JSON.parse(row.content) as ParameterVersion;
  }

  remember(row: SsmParameter): StoredParameter {
    const parameter = new StoredParameter(row);
    this.byArn.set(row.arn, parameter);
    return parameter;
  }

  forget({ arn }: StoredParameter): void {
    this.byArn.delete(arn);
  }
}
