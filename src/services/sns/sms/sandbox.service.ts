import { Injectable } from '@nestjs/common';
import { randomInt, randomUUID } from 'node:crypto';
import type { RequestContext, Scope } from '../../../conventions/index.js';
import type { SnsSandboxNumber } from '../../../generated/prisma/client.js';
import { Clock, MINUTE } from '../../../platform/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import { Outbox } from '../outbox/outbox.js';
import * as errors from '../sns.errors.js';
import { OptOutService } from './opt-out.service.js';
import { phoneKey } from './phone-number.js';

const MAX_NUMBERS = 10;
const PASSWORD_LIFETIME_MS = 15 * MINUTE;

/** The destination numbers of the SMS sandbox, and their one-time passwords. */
@Injectable()
export class SandboxService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly optOuts: OptOutService,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  list({ accountId, region }: Scope): Promise<SnsSandboxNumber[]> {
    return this.prisma.snsSandboxNumber.findMany({ where: { accountId, region } });
  }

  /** Adding a pending number again sends it a new password. */
  async add(phoneNumber: string, context: RequestContext): Promise<void> {
    const key = phoneKey(context, phoneNumber);
    if (await this.optOuts.isOptedOut(context, phoneNumber)) {
      throw errors.numberOptedOut();
    }
    const all = await this.list(context);
    const existing = all.find((row) => row.phoneNumber === key.phoneNumber);
    if (existing?.verified) {
      throw errors.sandboxRefusal('The destination phone number is already verified.');
    }
    if (!existing && all.length >= MAX_NUMBERS) {
      throw errors.sandboxRefusal(`The SMS sandbox holds at most ${MAX_NUMBERS} destination phone numbers.`);
    }

    const update = {
      verified: false,
      oneTimePassword: String(randomInt(100_000, 1_000_000)),
      sentAt: this.clock.date(),
    };
    const where = { accountId_region_phoneNumber: key };
    await this.prisma.snsSandboxNumber.upsert({ where, create: { ...key, ...update }, update });
    const message = `Your one-time password for the SMS sandbox is ${update.oneTimePassword}`;
    await this.outbox.add(
      context,
      { messageId: randomUUID(), protocol: 'sms', endpoint: key.phoneNumber, message },
      context,
    );
  }

  async verify(scope: Scope, phoneNumber: string, oneTimePassword: string): Promise<void> {
    const where = { accountId_region_phoneNumber: phoneKey(scope, phoneNumber) };
    const row = await this.prisma.snsSandboxNumber.findUnique({ where });
    if (!row) {
      throw errors.sandboxNumberNotFound();
    }
    if (row.oneTimePassword !== oneTimePassword || this.clock.now() > row.sentAt.getTime() + PASSWORD_LIFETIME_MS) {
      throw errors.verificationFailed('The one-time password is wrong or has expired.');
    }
    await this.prisma.snsSandboxNumber.update({ where, data: { verified: true } });
  }

  async remove(scope: Scope, phoneNumber: string): Promise<void> {
    const { count } = await this.prisma.snsSandboxNumber.deleteMany({ where: phoneKey(scope, phoneNumber) });
    if (count === 0) {
      throw errors.sandboxNumberNotFound();
    }
  }
}
