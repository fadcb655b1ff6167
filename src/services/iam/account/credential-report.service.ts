import type { GenerateCredentialReportResponse, GetCredentialReportResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import type { Scope } from '../../../conventions/index.js';
import { Clock, HOUR } from '../../../platform/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import * as errors from '../iam.errors.js';
import { IdentityDirectory } from '../identities/identity-directory.js';
import { AccountService } from './account.service.js';
import { credentialReportCsv } from './credential-report.js';

const REPORT_LIFETIME_MS = 4 * HOUR;

@Injectable()
export class CredentialReportService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly directory: IdentityDirectory,
    private readonly accounts: AccountService,
    private readonly clock: Clock,
  ) {}

  /** Always makes a new report, where AWS would keep one that is under four hours old. */
  async generate(scope: Scope): Promise<GenerateCredentialReportResponse> {
    const { reportedAt } = await this.accounts.settings(scope);
    await this.accounts.save(scope, { report: await this.compile(scope), reportedAt: this.clock.date() });
    if (!reportedAt) {
      return { State: 'STARTED', Description: 'No report exists. Starting a new report generation task' };
    }
    return { State: this.hasExpired(reportedAt) ? 'STARTED' : 'COMPLETE' };
  }

  async get(scope: Scope): Promise<GetCredentialReportResponse> {
    const { report, reportedAt } = await this.accounts.settings(scope);
    if (!report || !reportedAt) {
      throw errors.reportNotPresent();
    }
    if (this.hasExpired(reportedAt)) {
      throw errors.reportExpired();
    }
    return { Content: Buffer.from(report), ReportFormat: 'text/csv', GeneratedTime: reportedAt };
  }

  private hasExpired(reportedAt: Date): boolean {
    return this.clock.now() - reportedAt.getTime() > REPORT_LIFETIME_MS;
  }

  private async compile(scope: Scope): Promise<string> {
    const { accountId } = await this.directory.root(scope);
    const users = await this.prisma.iamIdentity.findMany({
      where: { accountId, kind: { in: ['root', 'user'] } },
      include: { loginProfile: true, credentials: { orderBy: { position: 'asc' } } },
      orderBy: { nameKey: 'asc' },
    });
    const devices = await this.prisma.iamMfaDevice.findMany({ where: { accountId } });
    const withMfa = new Set(devices.map(({ userUniqueId }) => userUniqueId));
    const policy = await this.accounts.passwordPolicy(scope);
    return credentialReportCsv(
      users.map((user) => ({ ...user, hasMfa: withMfa.has(user.uniqueId) })),
      policy?.MaxPasswordAge,
    );
  }
}
