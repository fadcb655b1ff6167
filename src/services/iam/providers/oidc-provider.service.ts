import type { CreateOpenIDConnectProviderRequest, GetOpenIDConnectProviderResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { globalArn, TagSet, type RequestContext, type Scope } from '../../../conventions/index.js';
import type { IamOidcProvider } from '../../../generated/prisma/client.js';
import { Clock } from '../../../platform/index.js';
import type { Valid } from '../../../runtime/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import * as errors from '../iam.errors.js';
import { assertWithin } from '../iam.quotas.js';

const MAX_THUMBPRINTS = 5;
const ISSUER = /^https?:\/\/([^/?#\s][^?#\s]*)/;

const listIn = (column: string): string[] => JSON.parse(column) as string[];

function thumbprintColumn(list: string[]): string {
  if (list.length > MAX_THUMBPRINTS) {
    throw errors.invalidInput(`Thumbprint list must contain fewer than ${MAX_THUMBPRINTS} entries.`);
  }
  return JSON.stringify(list);
}

function clientIdColumn(list: string[]): string {
  const distinct = [...new Set(list)];
  assertWithin('ClientIdsPerOpenIdConnectProvider', distinct.length);
  return JSON.stringify(distinct);
}

export function describeOidcProvider(provider: IamOidcProvider): GetOpenIDConnectProviderResponse {
  return {
    Url: provider.arn.slice(provider.arn.indexOf('/') + 1),
    ClientIDList: listIn(provider.clientIds),
    ThumbprintList: listIn(provider.thumbprints),
    CreateDate: provider.createdAt,
    Tags: TagSet.parse(provider.tags).toList(),
  };
}

@Injectable()
export class OidcProviderService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly clock: Clock,
  ) {}

  async create(request: Valid<CreateOpenIDConnectProviderRequest>, context: RequestContext): Promise<IamOidcProvider> {
    const { Url, ClientIDList = [], ThumbprintList = [], Tags } = request;
    const issuer = ISSUER.exec(Url)?.[1];
    if (issuer === undefined) {
      throw errors.validationError('Invalid Open ID Connect Provider URL');
    }
    const key = { accountId: context.accountId, arn: globalArn('iam', context, `oidc-provider/${issuer}`) };
    context.notes.resource = key.arn;
    const lists = { thumbprints: thumbprintColumn(ThumbprintList), clientIds: clientIdColumn(ClientIDList) };
    const existing = await this.all(context);
    if (existing.some((provider) => provider.arn === key.arn)) {
      throw errors.alreadyExists(`Provider with url ${Url} already exists.`);
    }
    assertWithin('OpenIdConnectProvidersPerAccount', existing.length + 1);
    return this.prisma.iamOidcProvider.create({
      data: { ...key, ...lists, id: randomUUID(), tags: TagSet.of(Tags).toColumn(), createdAt: this.clock.date() },
    });
  }

  async get(providerArn: string, { accountId, notes }: RequestContext): Promise<IamOidcProvider> {
    notes.resource = providerArn;
    const provider = await this.prisma.iamOidcProvider.findUnique({
      where: { accountId_arn: { accountId, arn: providerArn } },
    });
    if (!provider) {
      throw errors.noSuchEntity(`OpenIDConnect Provider not found for arn ${providerArn}`);
    }
    return provider;
  }

  all({ accountId }: Scope): Promise<IamOidcProvider[]> {
    return this.prisma.iamOidcProvider.findMany({ where: { accountId }, orderBy: { arn: 'asc' } });
  }

  async changeClientIds({ id, clientIds }: IamOidcProvider, change: (current: string[]) => string[]): Promise<void> {
    await this.prisma.iamOidcProvider.update({
      where: { id },
      data: { clientIds: clientIdColumn(change(listIn(clientIds))) },
    });
  }

  async setThumbprints({ id }: IamOidcProvider, list: string[]): Promise<void> {
    await this.prisma.iamOidcProvider.update({ where: { id }, data: { thumbprints: thumbprintColumn(list) } });
  }

  /** Deleting one that is not there succeeds. */
  async delete(providerArn: string, { accountId, notes }: RequestContext): Promise<void> {
    notes.resource = providerArn;
    await this.prisma.iamOidcProvider.deleteMany({ where: { accountId, arn: providerArn } });
  }
}
