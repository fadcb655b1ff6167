import { Injectable } from '@nestjs/common';
import { parseArn, partitionOf, type RequestContext, type Scope } from '../../../conventions/index.js';
import { aliasArn } from '../aliases/alias.entity.js';
import { AliasService } from '../aliases/alias.service.js';
import type { EnvelopeHeader } from '../cryptography/envelope.js';
import * as errors from '../kms.errors.js';
import { KeyRowService } from './key-row.service.js';
import { Key, keyArn } from './key.entity.js';
import { ManagedKeyService } from './managed-key.service.js';

const KEY_ID = /^(?:[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|mrk-[\da-f]{32})$/;

/** Finds the key that a request names. Actions differ in which names they take, and in whose keys. */
@Injectable()
export class KeyDirectory {
  constructor(
    private readonly repository: KeyRowService,
    private readonly aliases: AliasService,
    private readonly managed: ManagedKeyService,
  ) {}

  /** By id, ARN, alias or alias ARN, in any account. */
  async byIdOrAlias(name: string, context: RequestContext): Promise<Key> {
    const { scope, resource } = locate(name, context);
    if (!resource.startsWith('alias/')) {
      return this.at(scope, resource, context);
    }
    const keyId = (await this.aliases.find(scope, resource))?.keyId ?? (await this.managed.create(scope, resource))?.id;
    if (keyId === undefined) {
      context.notes.resource = aliasArn(scope, resource);
      throw errors.aliasNotFound(context.notes.resource);
    }
    return this.at(scope, `key/${keyId}`, context);
  }

  /** By id or ARN, in any account. */
  byId(name: string, context: RequestContext): Promise<Key> {
    const { scope, resource } = locate(name, context);
    return this.at(scope, resource, context);
  }

  /** By id or ARN, in the caller's account. */
  async own(name: string, context: RequestContext): Promise<Key> {
    const key = await this.byId(name, context);
    if (key.row.accountId !== context.accountId) {
      throw errors.accessDenied(key.arn, context);
    }
    return key;
  }

  /** Like `own`, but not a key that AWS manages. */
  async changeable(name: string, context: RequestContext): Promise<Key> {
    const key = await this.own(name, context);
    if (key.row.manager === 'AWS') {
      throw errors.accessDenied(key.arn, context);
    }
    return key;
  }

  async aliasTarget(name: string, context: RequestContext): Promise<Key> {
    if (locate(name, context).resource.startsWith('alias/')) {
      throw errors.validationError('Aliases must refer to keys. Not aliases');
    }
    const key = await this.changeable(name, context);
    key.assertNotPendingDeletion();
    return key;
  }

  async ofCiphertext({ accountId, keyId }: EnvelopeHeader, context: RequestContext): Promise<Key> {
    context.notes.resource = keyArn({ accountId, region: context.region }, keyId);
    const key = await this.repository.find(context.notes.resource);
    if (!key) {
      throw errors.ciphertextKeyMissing();
    }
    return key;
  }

  private async at(scope: Scope, resource: string, context: RequestContext): Promise<Key> {
    const keyId = resource.replace(/^key\//, '');
    if (!KEY_ID.test(keyId)) {
      throw errors.invalidKeyId(keyId);
    }
    context.notes.resource = keyArn(scope, keyId);
    const key = await this.repository.find(context.notes.resource);
    if (!key) {
      throw errors.keyNotFound(context.notes.resource);
    }
    return key;
  }
}

function locate(name: string, caller: Scope): { scope: Scope; resource: string } {
  if (!name.startsWith('arn:')) {
    return { scope: caller, resource: name.startsWith('alias/') ? name : `key/${name}` };
  }
  const arn = parseArn(name);
  if (arn?.service !== 'kms' || !/^(key|alias)\//.test(arn.resource)) {
    throw errors.notFound(`Invalid arn ${name}`);
  }
  if (arn.region !== caller.region || arn.partition !== partitionOf(caller.region)) {
    throw errors.notFound(`Invalid arn ${arn.region}`);
  }
  return { scope: arn, resource: arn.resource };
}
