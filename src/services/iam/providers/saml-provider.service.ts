import type {
  AssertionEncryptionModeType,
  CreateSAMLProviderRequest,
  GetSAMLProviderResponse,
  UpdateSAMLProviderRequest,
} from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { newUniqueId } from '../../../access/index.js';
import { globalArn, TagSet, type RequestContext, type Scope } from '../../../conventions/index.js';
import type { IamSamlProvider } from '../../../generated/prisma/client.js';
import { Clock } from '../../../platform/index.js';
import type { Valid } from '../../../runtime/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import { readPrivateKey } from '../credentials/pem.js';
import * as errors from '../iam.errors.js';
import { assertWithin } from '../iam.quotas.js';
import { readValidUntil } from './saml-metadata.js';

interface PrivateKeyEntry {
  id: string;
  addedAt: number;
}

type KeyChange = Pick<UpdateSAMLProviderRequest, 'AddPrivateKey' | 'RemovePrivateKey'>;

const KEY_ID_LENGTH = 22;

const keysOf = (provider: IamSamlProvider): PrivateKeyEntry[] => JSON.parse(provider.privateKeys) as PrivateKeyEntry[];

export function describeSamlProvider(provider: IamSamlProvider): GetSAMLProviderResponse {
  return {
    SAMLProviderUUID: provider.uniqueId,
    SAMLMetadataDocument: provider.metadata,
    CreateDate: provider.createdAt,
    ValidUntil: provider.validUntil,
    Tags: TagSet.parse(provider.tags).toList(),
    AssertionEncryptionMode: (provider.encryptionMode ?? undefined) as AssertionEncryptionModeType | undefined,
    PrivateKeyList: keysOf(provider).map(({ id, addedAt }) => ({ KeyId: id, Timestamp: new Date(addedAt) })),
  };
}

@Injectable()
export class SamlProviderService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly clock: Clock,
  ) {}

  async create(request: Valid<CreateSAMLProviderRequest>, context: RequestContext): Promise<IamSamlProvider> {
    const { Name: name, SAMLMetadataDocument: metadata } = request;
    const key = { accountId: context.accountId, nameKey: name.toLowerCase() };
    const providerArn = (context.notes.resource = globalArn('iam', context, `saml-provider/${name}`));
    const createdAt = this.clock.date();
    const validUntil = readValidUntil(metadata, createdAt);
    const existing = await this.all(context);
    if (existing.some(({ nameKey }) => nameKey === key.nameKey)) {
      throw errors.alreadyExists(`SAMLProvider ${name} already exists.`);
    }
    assertWithin('SAMLProvidersPerAccount', existing.length + 1);
    return this.prisma.iamSamlProvider.create({
      data: {
        ...key,
        id: randomUUID(),
        arn: providerArn,
        uniqueId: newUniqueId('SAML', KEY_ID_LENGTH),
        metadata,
        encryptionMode: request.AssertionEncryptionMode,
        privateKeys: this.keyColumn([], request),
        tags: TagSet.of(request.Tags).toColumn(),
        createdAt,
        validUntil,
      },
    });
  }

  async get(providerArn: string, { accountId, notes }: RequestContext): Promise<IamSamlProvider> {
    notes.resource = providerArn;
    const provider = await this.prisma.iamSamlProvider.findFirst({ where: { accountId, arn: providerArn } });
    if (!provider) {
      throw errors.noSuchEntity(`Manifest not found for arn ${providerArn}`);
    }
    return provider;
  }

  all({ accountId }: Scope): Promise<Omit<IamSamlProvider, 'metadata'>[]> {
    return this.prisma.iamSamlProvider.findMany({
      where: { accountId },
      omit: { metadata: true },
      orderBy: { nameKey: 'asc' },
    });
  }

  async update(provider: IamSamlProvider, request: UpdateSAMLProviderRequest): Promise<void> {
    const { SAMLMetadataDocument: metadata, AssertionEncryptionMode } = request;
    const validUntil = metadata === undefined ? undefined : readValidUntil(metadata, this.clock.date());
    const privateKeys = this.keyColumn(keysOf(provider), request);
    await this.prisma.iamSamlProvider.update({
      where: { id: provider.id },
      data: { metadata, validUntil, privateKeys, encryptionMode: AssertionEncryptionMode },
    });
  }

  async delete({ id }: IamSamlProvider): Promise<void> {
    await this.prisma.iamSamlProvider.delete({ where: { id } });
  }

  private keyColumn(current: PrivateKeyEntry[], { AddPrivateKey, RemovePrivateKey }: KeyChange): string {
    const keys = current.filter(({ id }) => id !== RemovePrivateKey);
    if (RemovePrivateKey !== undefined && keys.length === current.length) {
      throw errors.invalidInput(`The private key with id ${RemovePrivateKey} cannot be found.`);
    }
    if (AddPrivateKey !== undefined) {
      readPrivateKey(AddPrivateKey, errors.invalidInput);
      keys.push({ id: newUniqueId('SAMLPK', KEY_ID_LENGTH), addedAt: this.clock.now() });
    }
    assertWithin('PrivateKeysPerSAMLProvider', keys.length);
    return JSON.stringify(keys);
  }
}
