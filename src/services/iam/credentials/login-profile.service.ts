import type { LoginProfile } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import { createHash } from 'node:crypto';
import type { IamIdentity, IamLoginProfile } from '../../../generated/prisma/client.js';
import { Clock } from '../../../platform/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import { AccountService } from '../account/account.service.js';
import * as errors from '../iam.errors.js';
import { userNameOf } from '../identities/identity.entity.js';
import { assertStrongEnough } from './password-rules.js';

const REMEMBERED_PASSWORDS = 24;

/** A quick hash is enough: nothing signs in with these passwords, and a slow one would hold the database's lock. */
const hashOf = ({ id }: IamIdentity, secret: string): string =>
  createHash('sha256')
    .update(id + secret)
    .digest('base64');

const hashesIn = (profile: IamLoginProfile): string[] => JSON.parse(profile.passwordHashes) as string[];

export function describeLoginProfile(user: IamIdentity, profile: IamLoginProfile): LoginProfile {
  return { UserName: userNameOf(user), CreateDate: profile.createdAt, PasswordResetRequired: profile.resetRequired };
}

@Injectable()
export class LoginProfileService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly accounts: AccountService,
    private readonly clock: Clock,
  ) {}

  async create(user: IamIdentity, secret: string, resetRequired = false): Promise<IamLoginProfile> {
    if (await this.find(user)) {
      throw errors.alreadyExists(`Login Profile for user ${user.name} already exists.`);
    }
    const columns = await this.passwordColumns(user, secret, []);
    return this.prisma.iamLoginProfile.create({
      data: { ...columns, ownerId: user.id, resetRequired, createdAt: columns.changedAt },
    });
  }

  async get(user: IamIdentity): Promise<IamLoginProfile> {
    const profile = await this.find(user);
    if (!profile) {
      throw errors.noSuchEntity(`Login Profile for User ${user.name} cannot be found.`);
    }
    return profile;
  }

  async update(user: IamIdentity, secret: string | undefined, resetRequired: boolean | undefined): Promise<void> {
    const earlier = hashesIn(await this.get(user));
    const columns = secret === undefined ? {} : await this.passwordColumns(user, secret, earlier);
    await this.prisma.iamLoginProfile.update({ where: { ownerId: user.id }, data: { ...columns, resetRequired } });
  }

  async change(user: IamIdentity, oldPassword: string, newPassword: string): Promise<void> {
    if (hashesIn(await this.get(user))[0] !== hashOf(user, oldPassword)) {
      throw errors.accessDenied('The old password was incorrect.');
    }
    await this.update(user, newPassword, false);
  }

  async delete(user: IamIdentity): Promise<void> {
    const { ownerId } = await this.get(user);
    await this.prisma.iamLoginProfile.delete({ where: { ownerId } });
  }

  private async passwordColumns(
    user: IamIdentity,
    secret: string,
    earlier: string[],
  ): Promise<{ passwordHashes: string; changedAt: Date }> {
    const policy = await this.accounts.passwordPolicy(user);
    assertStrongEnough(secret, policy);
    const hash = hashOf(user, secret);
    if (earlier.slice(0, policy?.PasswordReusePrevention ?? 0).includes(hash)) {
      throw errors.passwordViolation(
        'Policy constraint violation with password reuse prevention during password change.',
      );
    }
    return {
      passwordHashes: JSON.stringify([hash, ...earlier].slice(0, REMEMBERED_PASSWORDS)),
      changedAt: this.clock.date(),
    };
  }

  private find({ id }: IamIdentity): Promise<IamLoginProfile | null> {
    return this.prisma.iamLoginProfile.findUnique({ where: { ownerId: id } });
  }
}
