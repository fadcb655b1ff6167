import type { CreateGrantRequest, ListGrantsRequest, ListGrantsResponse } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import { randomBytes } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { fetchPage, rootPrincipal, type Scope } from '../../../conventions/index.js';
import type { KmsGrant, Prisma } from '../../../generated/prisma/client.js';
import { Clock } from '../../../platform/index.js';
import type { Valid } from '../../../runtime/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import { Key } from '../keys/key.entity.js';
import * as errors from '../kms.errors.js';
import { markerOf, pageRequest, type Paging } from '../kms.paging.js';
import { assertNoDryRun } from '../operations/key-operations.js';
import { describeGrant, grantTermsOf } from './grant-terms.js';

@Injectable()
export class GrantService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly clock: Clock,
  ) {}

  async create(key: Key, request: Valid<CreateGrantRequest>, issuer: Scope): Promise<KmsGrant> {
    key.assertEnabled();
    const terms = JSON.stringify(grantTermsOf(key, request));
    assertNoDryRun(request);
    const { Name: name } = request;
    const namesakes = name ? await this.prisma.kmsGrant.findMany({ where: { keyArn: key.arn, name } }) : [];
    const repeated = namesakes.find((grant) => isDeepStrictEqual(JSON.parse(grant.terms), JSON.parse(terms)));
    if (repeated) {
      return repeated;
    }
    return this.prisma.kmsGrant.create({
      data: {
        keyArn: key.arn,
        grantId: randomBytes(32).toString('hex'),
        name,
        terms,
        granteePrincipal: request.GranteePrincipal ?? request.GranteeServicePrincipal ?? '',
        retiringPrincipal: request.RetiringPrincipal ?? request.RetiringServicePrincipal,
        issuingAccount: rootPrincipal(issuer).arn,
        createdAt: this.clock.date(),
      },
    });
  }

  async delete(key: Key, grantId: string, options: { DryRun?: boolean }): Promise<void> {
    const where = { keyArn_grantId: { keyArn: key.arn, grantId } };
    if (!(await this.prisma.kmsGrant.findUnique({ where }))) {
      throw errors.notFound(`Grant ID ${grantId} not found`);
    }
    assertNoDryRun(options);
    await this.prisma.kmsGrant.delete({ where });
  }

  listOn(key: Key, request: ListGrantsRequest): Promise<ListGrantsResponse> {
    const granteePrincipal = request.GranteePrincipal ?? request.GranteeServicePrincipal;
    return this.list({ keyArn: key.arn, grantId: request.GrantId, granteePrincipal }, request);
  }

  listRetirable(retiringPrincipal: string, { region }: Scope, paging: Paging): Promise<ListGrantsResponse> {
    return this.list({ retiringPrincipal, key: { region } }, paging);
  }

  private async list(where: Prisma.KmsGrantWhereInput, paging: Paging): Promise<ListGrantsResponse> {
    const page = await fetchPage(
      pageRequest(paging, 50),
      (grant: KmsGrant) => grant.grantId,
      (after, take) =>
        this.prisma.kmsGrant.findMany({
          where: { AND: [where, { grantId: { gt: after } }] },
          orderBy: { grantId: 'asc' },
          take,
        }),
    );
    return { Grants: page.items.map(describeGrant), ...markerOf(page) };
  }
}
