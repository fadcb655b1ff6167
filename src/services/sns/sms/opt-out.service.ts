import { Injectable } from '@nestjs/common';
import { fetchPage, type Page, type Scope } from '../../../conventions/index.js';
import { Clock, DAY } from '../../../platform/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import * as errors from '../sns.errors.js';
import { pageRequest } from '../sns.paging.js';
import { phoneKey } from './phone-number.js';

const OPT_IN_INTERVAL_DAYS = 30;

@Injectable()
export class OptOutService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly clock: Clock,
  ) {}

  async isOptedOut(scope: Scope, phoneNumber: string): Promise<boolean> {
    return (await this.prisma.snsOptOut.count({ where: { ...phoneKey(scope, phoneNumber), optedOut: true } })) > 0;
  }

  async obstacleFor(scope: Scope, phoneNumber: string): Promise<string | undefined> {
    return (await this.isOptedOut(scope, phoneNumber)) ? 'Phone number is opted out' : undefined;
  }

  /** What replying STOP does. */
  async optOut(scope: Scope, phoneNumber: string): Promise<void> {
    const key = phoneKey(scope, phoneNumber);
    const update = { optedOut: true };
    await this.prisma.snsOptOut.upsert({
      where: { accountId_region_phoneNumber: key },
      create: { ...key, ...update },
      update,
    });
  }

  async optIn(scope: Scope, phoneNumber: string): Promise<void> {
    const where = { accountId_region_phoneNumber: phoneKey(scope, phoneNumber) };
    const row = await this.prisma.snsOptOut.findUnique({ where });
    if (!row?.optedOut) {
      return;
    }
    if (row.optedInAt && this.clock.now() < row.optedInAt.getTime() + OPT_IN_INTERVAL_DAYS * DAY) {
      throw errors.invalidBecause(
        'PhoneNumber',
        `A phone number can be opted in only once every ${OPT_IN_INTERVAL_DAYS} days`,
      );
    }
    await this.prisma.snsOptOut.update({ where, data: { optedOut: false, optedInAt: this.clock.date() } });
  }

  list({ accountId, region }: Scope, token: string | undefined): Promise<Page<string>> {
    return fetchPage<string>(pageRequest({ NextToken: token }), String, async (after, take) => {
      const where = { accountId, region, optedOut: true, phoneNumber: { gt: after } };
      const rows = await this.prisma.snsOptOut.findMany({ where, orderBy: { phoneNumber: 'asc' }, take });
      return rows.map((row) => row.phoneNumber);
    });
  }
}
