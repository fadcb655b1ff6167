import type { ServiceSpecificCredential, ServiceSpecificCredentialMetadata } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import { randomBytes } from 'node:crypto';
import type { IamIdentity, Prisma } from '../../../generated/prisma/client.js';
import { Clock, DAY } from '../../../platform/index.js';
import * as errors from '../iam.errors.js';
import type { Listing, Paging } from '../iam.paging.js';
import { summariseServiceCredential, usesApiKeys, type OwnedCredential } from './credential.entity.js';
import { CredentialService } from './credential.service.js';

const PASSWORD_SERVICES = ['cassandra.amazonaws.com', 'codecommit.amazonaws.com'];

function assertSupported(serviceName: string | undefined): void {
  if (serviceName !== undefined && !usesApiKeys(serviceName) && !PASSWORD_SERVICES.includes(serviceName)) {
    throw errors.serviceNotSupported(serviceName);
  }
}

/** No service here accepts these credentials, so their secrets are shown once and not kept. */
@Injectable()
export class ServiceCredentialService {
  constructor(
    private readonly credentials: CredentialService,
    private readonly clock: Clock,
  ) {}

  async create(
    owner: IamIdentity,
    serviceName: string,
    ageDays: number | undefined,
  ): Promise<ServiceSpecificCredential> {
    assertSupported(serviceName);
    if (ageDays !== undefined && !usesApiKeys(serviceName)) {
      throw errors.invalidInput(`CredentialAgeDays is not supported for ${serviceName}.`);
    }
    const first = `${owner.name}-at-${owner.accountId}`;
    const taken = await this.credentials.matching({ ownerId: owner.id, serviceName, serviceUserName: first });
    const serviceUserName = taken.length === 0 ? first : `${owner.name}+1-at-${owner.accountId}`;
    const expiresAt = ageDays === undefined ? undefined : new Date(this.clock.now() + ageDays * DAY);
    return this.withNewSecret(
      await this.credentials.add(owner, 'serviceCredential', { material: '', serviceName, serviceUserName, expiresAt }),
    );
  }

  async reset(owner: IamIdentity, id: string): Promise<ServiceSpecificCredential> {
    return this.withNewSecret(await this.credentials.get(owner, 'serviceCredential', id));
  }

  async list(
    paging: Paging,
    owner: Prisma.IamIdentityWhereInput,
    serviceName: string | undefined,
  ): Promise<Listing<ServiceSpecificCredentialMetadata>> {
    assertSupported(serviceName);
    const [found, continuation] = await this.credentials.list(paging, {
      kind: 'serviceCredential',
      owner,
      serviceName,
    });
    return [found.map((credential) => summariseServiceCredential(credential, this.clock.now())), continuation];
  }

  private withNewSecret(credential: OwnedCredential): ServiceSpecificCredential {
    const member = usesApiKeys(credential.serviceName) ? 'ServiceCredentialSecret' : 'ServicePassword';
    return {
      ...summariseServiceCredential(credential, this.clock.now()),
      [member]: randomBytes(32).toString('base64'),
    };
  }
}
