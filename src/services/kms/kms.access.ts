import { Injectable } from '@nestjs/common';
import {
  keysFrom,
  keysUnder,
  resourcePolicy,
  withGrants,
  type AccessRules,
  type Finder,
  type Resource,
} from '../../access/index.js';
import { TagSet, type RequestContext } from '../../conventions/index.js';
import type { ContextValues } from '../../policy/index.js';
import { PrismaService } from '../../storage/prisma.service.js';
import { aliasArn } from './aliases/alias.entity.js';
import { AliasService } from './aliases/alias.service.js';
import { Envelope } from './cryptography/envelope.js';
import { granteesOf } from './grants/grant-reach.js';
import { decodeGrantToken } from './grants/grant-token.js';
import { KeyDirectory } from './keys/key-directory.js';
import type { Key } from './keys/key.entity.js';

type EncryptionContext = Record<string, string>;

interface KeyUse {
  KeyId?: string;
  CiphertextBlob?: Uint8Array;
  EncryptionContext?: EncryptionContext;
  EncryptionAlgorithm?: string;
  GrantId?: string;
}

interface Input extends KeyUse {
  AliasName: string;
  TargetKeyId: string;
  SourceKeyId?: string;
  SourceEncryptionContext?: EncryptionContext;
  DestinationKeyId: string;
  DestinationEncryptionContext?: EncryptionContext;
  GrantToken?: string;
}

const KEY_MEMBERS = {
  'kms:GranteePrincipal': 'GranteePrincipal',
  'kms:GrantOperations': 'Operations',
  'kms:KeyOrigin': 'Origin',
  'kms:KeySpec': 'KeySpec',
  'kms:KeyUsage': 'KeyUsage',
  'kms:MacAlgorithm': 'MacAlgorithm',
  'kms:MultiRegion': 'MultiRegion',
  'kms:RetiringPrincipal': 'RetiringPrincipal',
  'kms:SigningAlgorithm': 'SigningAlgorithm',
};

function callerKeys({ principal, viaService, region }: RequestContext): ContextValues {
  return {
    'kms:CallerAccount': principal.kind === 'service' ? undefined : principal.accountId,
    'kms:ViaService': viaService && `${viaService}.${region}.amazonaws.com`,
    'kms:GrantIsForAWSResource': viaService && 'true',
  };
}

function useKeys(key: Key, { KeyId = '', EncryptionContext = {}, EncryptionAlgorithm }: KeyUse): ContextValues {
  return {
    'kms:KeyOrigin': key.row.origin,
    'kms:KeySpec': key.row.spec,
    'kms:KeyUsage': key.usage,
    'kms:MultiRegion': String(key.row.primaryRegion !== null),
    'kms:RequestAlias': /alias\/.*/.exec(KeyId)?.[0],
    'kms:EncryptionAlgorithm': EncryptionAlgorithm ?? (key.isSymmetric ? key.row.spec : undefined),
    'kms:EncryptionContextKeys': Object.keys(EncryptionContext),
    ...keysUnder('kms:EncryptionContext:', TagSet.fromMap(EncryptionContext).list),
  };
}

@Injectable()
export class KmsAccess implements AccessRules<Input> {
  readonly finders: Record<string, Finder<Input>> = {
    key: (input, context, action) => this.key(input, context, action),
    sourceKey: ({ SourceKeyId: KeyId, SourceEncryptionContext: EncryptionContext, CiphertextBlob }, context, action) =>
      this.key({ KeyId, EncryptionContext, CiphertextBlob }, context, action),
    destinationKey: ({ DestinationKeyId: KeyId, DestinationEncryptionContext: EncryptionContext }, context, action) =>
      this.key({ KeyId, EncryptionContext }, context, action),
    grantedKey: (input, context, action) =>
      this.key(input.GrantToken === undefined ? input : decodeGrantToken(input.GrantToken), context, action),
    alias: (input, context, action) => this.aliasWithKeys(input, context, action),
  };

  constructor(
    private readonly directory: KeyDirectory,
    private readonly aliases: AliasService,
    private readonly prisma: PrismaService,
  ) {}

  keysOf(input: Input, context: RequestContext): ContextValues {
    return { ...keysFrom(input, KEY_MEMBERS), ...callerKeys(context) };
  }

  /** A change of an alias needs leave from the key that it leaves and from the key that it comes to. */
  private async aliasWithKeys(input: Input, context: RequestContext, action: string): Promise<Resource[]> {
    const current = await this.aliases.find(context, input.AliasName);
    const from = await this.key({ KeyId: current?.keyId }, context, action);
    const to = await this.key({ KeyId: input.TargetKeyId }, context, action);
    return [{ arn: aliasArn(context, input.AliasName) }, ...from, ...to];
  }

  private async find({ KeyId, CiphertextBlob }: KeyUse, context: RequestContext): Promise<Key | undefined> {
    if (KeyId !== undefined) {
      return this.directory.byIdOrAlias(KeyId, context);
    }
    return CiphertextBlob && this.directory.ofCiphertext(new Envelope(CiphertextBlob).header, context);
  }

  private async key(use: KeyUse, context: RequestContext, action: string): Promise<Resource[]> {
    const key = await this.find(use, context);
    if (!key) {
      return [];
    }
    const { arn, tags, row } = key;
    const { principal } = context;
    const operation = action.slice('kms:'.length);
    // Only the grant itself says who may retire it.
    const isRetiring = operation === 'RetireGrant';
    const grants = await this.prisma.kmsGrant.findMany({
      where: { keyArn: arn, grantId: isRetiring ? use.GrantId : undefined },
    });
    if (isRetiring && grants.length === 0) {
      return [];
    }
    const encryptionContext = use.EncryptionContext ?? {};
    const grantees = grants.flatMap((grant) => granteesOf(grant, { operation, encryptionContext, principal }));
    // A grant to a user or a role of another account needs no policy there.
    const isGrantee = grantees.some(({ id }) => id === principal.arn || id === principal.session?.issuerArn);
    const aliases = await this.prisma.kmsAlias.findMany({
      where: { accountId: row.accountId, region: row.region, keyId: key.id },
    });
    return [
      {
        arn,
        tags,
        accountId: isGrantee ? principal.accountId : undefined,
        policy: withGrants(isRetiring ? undefined : resourcePolicy(arn, row.policy), action, grantees),
        policyRequired: true,
        keys: { ...callerKeys(context), ...useKeys(key, use), 'kms:ResourceAliases': aliases.map(({ name }) => name) },
      },
    ];
  }
}
