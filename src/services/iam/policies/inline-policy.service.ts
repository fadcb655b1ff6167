import { Injectable } from '@nestjs/common';
import { parsedOrRefused } from '../../../conventions/index.js';
import type { IamIdentity, IamInlinePolicy } from '../../../generated/prisma/client.js';
import { parseIdentityPolicy } from '../../../policy/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import * as errors from '../iam.errors.js';
import { assertModifiable, IDENTITY_KINDS, kindOf } from '../identities/identity.entity.js';
import { sizeOfDocument } from './policy-document.js';

@Injectable()
export class InlinePolicyService {
  constructor(private readonly prisma: PrismaService) {}

  async put(identity: IamIdentity, name: string, document: string): Promise<void> {
    assertModifiable(identity);
    parsedOrRefused(() => parseIdentityPolicy(document), errors.invalidDocument);
    const key = { ownerId: identity.id, nameKey: name.toLowerCase() };
    const others = (await this.allOf(identity)).filter(({ nameKey }) => nameKey !== key.nameKey);
    const size = others.reduce((sum, other) => sum + sizeOfDocument(other.document), sizeOfDocument(document));
    const limit = IDENTITY_KINDS[kindOf(identity)].inlinePolicySize;
    if (size > limit) {
      throw errors.limitExceeded(
        `Maximum policy size of ${limit} bytes exceeded for ${identity.kind} ${identity.name}`,
      );
    }
    await this.prisma.iamInlinePolicy.upsert({
      where: { ownerId_nameKey: key },
      create: { ...key, name, document },
      update: { document },
    });
  }

  async get(identity: IamIdentity, name: string): Promise<IamInlinePolicy> {
    const policy = await this.prisma.iamInlinePolicy.findUnique({
      where: { ownerId_nameKey: { ownerId: identity.id, nameKey: name.toLowerCase() } },
    });
    if (!policy) {
      throw errors.notFound(`${identity.kind} policy`, name);
    }
    return policy;
  }

  async delete(identity: IamIdentity, name: string): Promise<void> {
    assertModifiable(identity);
    const { ownerId, nameKey } = await this.get(identity, name);
    await this.prisma.iamInlinePolicy.deleteMany({ where: { ownerId, nameKey } });
  }

  allOf({ id }: IamIdentity): Promise<IamInlinePolicy[]> {
    return this.prisma.iamInlinePolicy.findMany({ where: { ownerId: id }, orderBy: { nameKey: 'asc' } });
  }
}
