import { Injectable } from '@nestjs/common';
import type { Scope } from '../../../conventions/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import {
  anyText,
  arnOf,
  between,
  choice,
  merge,
  normalise,
  satisfying,
  type AttributeWording,
} from '../attribute-rules.js';
import * as errors from '../sns.errors.js';

const RULES = new Map([
  ['DefaultSenderID', satisfying((id) => /^(?=.*[a-z])[a-z\d-]{1,11}$/i.test(id), '1 to 11 letters and digits')],
  ['DefaultSMSType', choice('Promotional', 'Transactional')],
  ['DeliveryStatusIAMRole', arnOf('iam')],
  ['DeliveryStatusSuccessSamplingRate', between(0, 100)],
  ['MonthlySpendLimit', satisfying((limit) => /^\d+(\.\d+)?$/.test(limit), 'an amount in USD')],
  ['UsageReportS3Bucket', anyText],
]);

const WORDING: AttributeWording = {
  invalid: (reason) => errors.refusal(`${reason.replace(/:.*/s, '')} is invalid`),
  unknown: (name) => errors.refusal(`${name} is not a valid attribute`),
};

@Injectable()
export class SmsSettingsService {
  constructor(private readonly prisma: PrismaService) {}

  async get({ accountId, region }: Scope): Promise<Record<string, string>> {
    const row = await this.prisma.snsSmsSettings.findUnique({ where: { accountId_region: { accountId, region } } });
    return JSON.parse(row?.attributes ?? '{}') as Record<string, string>;
  }

  async set({ accountId, region }: Scope, given: Record<string, string>): Promise<void> {
    const key = { accountId, region };
    const update = { attributes: JSON.stringify(merge(await this.get(key), normalise(RULES, given, WORDING))) };
    await this.prisma.snsSmsSettings.upsert({
      where: { accountId_region: key },
      create: { ...key, ...update },
      update,
    });
  }
}
