import type { StatusType } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import { newUniqueId } from '../../../access/index.js';
import { numericKey } from '../../../conventions/index.js';
import type { IamIdentity, Prisma } from '../../../generated/prisma/client.js';
import { Clock } from '../../../platform/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import * as errors from '../iam.errors.js';
import { listAll, type Listing, type Paging } from '../iam.paging.js';
import { assertWithin } from '../iam.quotas.js';
import { CREDENTIAL_KINDS, type CredentialKind, type OwnedCredential } from './credential.entity.js';
import { readCertificate } from './pem.js';
import { sshFingerprint } from './ssh-public-key.js';

type Details = Pick<Prisma.IamCredentialCreateInput, 'material' | 'serviceName' | 'serviceUserName' | 'expiresAt'>;

const WITH_OWNER = { owner: true } as const;

/** What access keys, SSH keys, signing certificates and service-specific credentials have in common. */
@Injectable()
export class CredentialService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly clock: Clock,
  ) {}

  async add(owner: IamIdentity, kind: CredentialKind, details: Details): Promise<OwnedCredential> {
    const { idPrefix, idLength, quota } = CREDENTIAL_KINDS[kind];
    const existing = await this.allOf(owner, kind);
    assertWithin(quota, existing.filter(({ serviceName }) => serviceName === (details.serviceName ?? null)).length + 1);
    const key = { ownerId: owner.id, credentialId: newUniqueId(idPrefix, idLength) };
    const position = (existing.at(-1)?.position ?? 0) + 1;
    return this.prisma.iamCredential.create({
      data: { ...key, ...details, kind, position, status: 'Active', createdAt: this.clock.date() },
      include: WITH_OWNER,
    });
  }

  async addSshKey(owner: IamIdentity, body: string): Promise<OwnedCredential> {
    const fingerprint = sshFingerprint(body);
    if ((await this.allOf(owner, 'sshPublicKey')).some(({ material }) => sshFingerprint(material) === fingerprint)) {
      throw errors.duplicatePublicKey();
    }
    return this.add(owner, 'sshPublicKey', { material: body });
  }

  async addSigningCertificate(owner: IamIdentity, body: string): Promise<OwnedCredential> {
    readCertificate(body);
    const same = await this.matching({
      kind: 'signingCertificate',
      material: body,
      owner: { accountId: owner.accountId },
    });
    if (same.length > 0) {
      throw errors.duplicateCertificate();
    }
    return this.add(owner, 'signingCertificate', { material: body });
  }

  /** `owner` narrows the search from an account to one of its users. */
  async get(
    owner: { accountId: string; id?: string },
    kind: CredentialKind,
    credentialId: string,
  ): Promise<OwnedCredential> {
    const [credential] = await this.matching({
      credentialId,
      kind,
      owner: { accountId: owner.accountId, id: owner.id },
    });
    if (!credential) {
      throw errors.noSuchEntity(
        kind === 'serviceCredential'
          ? `No such credential ${credentialId} exists`
          : `The ${CREDENTIAL_KINDS[kind].noun} with id ${credentialId} cannot be found.`,
      );
    }
    return credential;
  }

  /** Oldest first. */
  matching(where: Prisma.IamCredentialWhereInput): Promise<OwnedCredential[]> {
    return this.prisma.iamCredential.findMany({ where, include: WITH_OWNER, orderBy: { position: 'asc' } });
  }

  allOf({ id }: IamIdentity, kind: CredentialKind): Promise<OwnedCredential[]> {
    return this.matching({ ownerId: id, kind });
  }

  async list(paging: Paging, where: Prisma.IamCredentialWhereInput): Promise<Listing<OwnedCredential>> {
    return listAll(
      paging,
      await this.matching(where),
      ({ owner, position }) => `${owner.nameKey} ${numericKey(position)}`,
    );
  }

  async setStatus(owner: IamIdentity, kind: CredentialKind, id: string, status: StatusType): Promise<void> {
    const { ownerId, credentialId } = await this.get(owner, kind, id);
    await this.prisma.iamCredential.updateMany({ where: { ownerId, credentialId }, data: { status } });
  }

  async delete(owner: IamIdentity, kind: CredentialKind, id: string): Promise<void> {
    const { ownerId, credentialId } = await this.get(owner, kind, id);
    await this.prisma.iamCredential.deleteMany({ where: { ownerId, credentialId } });
  }
}
