import type { ServerCertificateMetadata, UploadServerCertificateRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import type { RequestContext, Scope } from '../../../conventions/index.js';
import type { IamServerCertificate } from '../../../generated/prisma/client.js';
import { Clock } from '../../../platform/index.js';
import type { Valid } from '../../../runtime/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import * as errors from '../iam.errors.js';
import { listByName, type Listing, type PathPaging } from '../iam.paging.js';
import { assertWithin } from '../iam.quotas.js';
import { namingOf, newResource } from '../naming.js';
import { assertValidChain, readCertificate, readPrivateKey } from './pem.js';

export function summariseServerCertificate(certificate: IamServerCertificate): ServerCertificateMetadata {
  return {
    Path: certificate.path,
    ServerCertificateName: certificate.name,
    ServerCertificateId: certificate.uniqueId,
    Arn: certificate.arn,
    UploadDate: certificate.createdAt,
    Expiration: certificate.expiresAt,
  };
}

@Injectable()
export class ServerCertificateService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly clock: Clock,
  ) {}

  /** The private key is checked and not kept: no action gives it back. */
  async upload(request: Valid<UploadServerCertificateRequest>, context: RequestContext): Promise<IamServerCertificate> {
    const { ServerCertificateName: name, CertificateBody: body, CertificateChain: chain } = request;
    const resource = newResource('server-certificate', name, request, context);
    const certificate = readCertificate(body);
    if (!certificate.checkPrivateKey(readPrivateKey(request.PrivateKey))) {
      throw errors.keyPairMismatch();
    }
    if (chain !== undefined) {
      assertValidChain(chain);
    }
    await this.assertNameFree(context, name);
    const count = await this.prisma.iamServerCertificate.count({ where: { accountId: context.accountId } });
    assertWithin('ServerCertificatesPerAccount', count + 1);
    return this.prisma.iamServerCertificate.create({
      data: { ...resource, body, chain, createdAt: this.clock.date(), expiresAt: new Date(certificate.validTo) },
    });
  }

  async get(name: string, context: RequestContext): Promise<IamServerCertificate> {
    const certificate = await this.find(context, name);
    context.notes.resource = certificate?.arn ?? namingOf(context, 'server-certificate', name).arn;
    if (!certificate) {
      throw errors.notFound('Server Certificate', name);
    }
    return certificate;
  }

  list(scope: Scope, paging: PathPaging): Promise<Listing<IamServerCertificate>> {
    return listByName(scope, paging, (query) => this.prisma.iamServerCertificate.findMany(query));
  }

  async move(
    scope: Scope,
    certificate: IamServerCertificate,
    name = certificate.name,
    newPath = certificate.path,
  ): Promise<void> {
    const naming = namingOf(scope, 'server-certificate', name, newPath);
    if (naming.nameKey !== certificate.nameKey) {
      await this.assertNameFree(scope, name);
    }
    await this.prisma.iamServerCertificate.update({ where: { id: certificate.id }, data: naming });
  }

  async delete({ id }: IamServerCertificate): Promise<void> {
    await this.prisma.iamServerCertificate.delete({ where: { id } });
  }

  private async assertNameFree(scope: Scope, name: string): Promise<void> {
    if (await this.find(scope, name)) {
      throw errors.nameTaken('The Server Certificate', name);
    }
  }

  private find({ accountId }: Scope, name: string): Promise<IamServerCertificate | null> {
    return this.prisma.iamServerCertificate.findUnique({
      where: { accountId_nameKey: { accountId, nameKey: name.toLowerCase() } },
    });
  }
}
