import { Injectable } from '@nestjs/common';
import { fetchPage, type Page, type RequestContext, type Scope } from '../../../conventions/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import { assertServedIn, readArn } from '../sns-arn.js';
import * as errors from '../sns.errors.js';
import { pageRequest } from '../sns.paging.js';
import { PlatformApplication, PlatformEndpoint } from './platform.entity.js';

/** Finds platform applications and their endpoints. */
@Injectable()
export class PlatformDirectory {
  constructor(private readonly prisma: PrismaService) {}

  async findApplication({ accountId, region }: Scope, path: string): Promise<PlatformApplication | undefined> {
    const where = { accountId_region_path: { accountId, region, path } };
    const row = await this.prisma.snsPlatformApplication.findUnique({ where });
    return row ? new PlatformApplication(row) : undefined;
  }

  async lookUpApplication(text: string, context: RequestContext): Promise<PlatformApplication | undefined> {
    const arn = readArn('PlatformApplicationArn', text);
    const [, path] = /^app\/([^/]+\/[^/]+)$/.exec(arn.resource) ?? [];
    if (!path) {
      throw errors.invalidBecause('PlatformApplicationArn', 'Wrong number of slashes in relative portion of the ARN.');
    }
    context.notes.resource = text;
    assertServedIn(context, 'PlatformApplicationArn', arn);
    return arn.service === 'sns' ? this.findApplication(arn, path) : undefined;
  }

  async applicationAt(arn: string, context: RequestContext): Promise<PlatformApplication> {
    const application = await this.lookUpApplication(arn, context);
    if (!application) {
      throw errors.notFound('PlatformApplication');
    }
    return application;
  }

  async findEndpoint(text: string, scope: Scope): Promise<PlatformEndpoint | undefined> {
    const arn = readArn('EndpointArn', text);
    const [, id] = /^endpoint\/[^/]+\/[^/]+\/([^/]+)$/.exec(arn.resource) ?? [];
    if (!id) {
      throw errors.invalidBecause('EndpointArn', 'Wrong number of slashes in relative portion of the ARN.');
    }
    const row = await this.prisma.snsPlatformEndpoint.findUnique({ where: { id }, include: { application: true } });
    const endpoint = row && new PlatformEndpoint(new PlatformApplication(row.application), row);
    return endpoint?.arn === text && arn.region === scope.region ? endpoint : undefined;
  }

  lookUpEndpoint(arn: string, context: RequestContext): Promise<PlatformEndpoint | undefined> {
    context.notes.resource = arn;
    return this.findEndpoint(arn, context);
  }

  async endpointAt(arn: string, context: RequestContext): Promise<PlatformEndpoint> {
    const endpoint = await this.lookUpEndpoint(arn, context);
    if (!endpoint) {
      throw errors.notFound('Endpoint');
    }
    return endpoint;
  }

  listApplications({ accountId, region }: Scope, token: string | undefined): Promise<Page<PlatformApplication>> {
    return fetchPage(
      pageRequest({ NextToken: token }),
      ({ row }) => row.path,
      async (after, take) => {
        const where = { accountId, region, path: { gt: after } };
        const rows = await this.prisma.snsPlatformApplication.findMany({ where, orderBy: { path: 'asc' }, take });
        return rows.map((row) => new PlatformApplication(row));
      },
    );
  }

  listEndpoints(application: PlatformApplication, token: string | undefined): Promise<Page<PlatformEndpoint>> {
    return fetchPage(
      pageRequest({ NextToken: token }),
      ({ row }) => row.id,
      async (after, take) => {
        const where = { applicationId: application.row.id, id: { gt: after } };
        const rows = await this.prisma.snsPlatformEndpoint.findMany({ where, orderBy: { id: 'asc' }, take });
        return rows.map((row) => new PlatformEndpoint(application, row));
      },
    );
  }
}
