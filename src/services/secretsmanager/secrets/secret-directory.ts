import { Injectable } from '@nestjs/common';
import { parseArn, type RequestContext, type Scope } from '../../../conventions/index.js';
import * as errors from '../secretsmanager.errors.js';
import { assertValidName } from '../secretsmanager.schemas.js';
import { SecretRowService } from './secret-row.service.js';
import { Secret, secretArn } from './secret.entity.js';

/** Finds the secret that a request names: by name, by ARN, or by an ARN without its random suffix. */
@Injectable()
export class SecretDirectory {
  constructor(private readonly repository: SecretRowService) {}

  async find(id: string, context: RequestContext): Promise<Secret | undefined> {
    const secret = await this.lookUp(id, context);
    context.notes.resource = secret?.arn ?? (parseArn(id) ? id : secretArn(context, id));
    return secret;
  }

  /** Also one that is marked for deletion. */
  async get(id: string, context: RequestContext): Promise<Secret> {
    const secret = await this.find(id, context);
    if (!secret) {
      throw errors.secretNotFound();
    }
    return secret;
  }

  async primary(id: string, context: RequestContext): Promise<Secret> {
    const secret = await this.get(id, context);
    if (secret.isRegionalReplica) {
      throw errors.notOnReplica();
    }
    return secret;
  }

  async changeable(id: string, context: RequestContext): Promise<Secret> {
    const secret = await this.primary(id, context);
    secret.assertNotDeleted();
    return secret;
  }

  private async lookUp(id: string, caller: Scope): Promise<Secret | undefined> {
    const arn = parseArn(id);
    if (!arn) {
      assertValidName(id);
      return this.repository.findByName(caller, id);
    }
    if (arn.service !== 'secretsmanager' || arn.region !== caller.region || !arn.resource.startsWith('secret:')) {
      return undefined;
    }
    return (await this.repository.find(id)) ?? this.repository.findByName(arn, arn.resource.slice('secret:'.length));
  }
}
