import type { PasswordPolicy, UpdateAccountPasswordPolicyRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import type { Scope } from '../../../conventions/index.js';
import type { IamAccount } from '../../../generated/prisma/client.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import * as errors from '../iam.errors.js';

type Account = Pick<Scope, 'accountId'>;
type AccountSettings = Partial<Omit<IamAccount, 'accountId'>>;

const MINIMUM_PASSWORD_LENGTH = 6;

@Injectable()
export class AccountService {
  constructor(private readonly prisma: PrismaService) {}

  async settings({ accountId }: Account): Promise<AccountSettings> {
    return (await this.prisma.iamAccount.findUnique({ where: { accountId } })) ?? {};
  }

  async save({ accountId }: Account, settings: AccountSettings): Promise<void> {
    await this.prisma.iamAccount.upsert({ where: { accountId }, create: { accountId, ...settings }, update: settings });
  }

  /** Replaces the account's alias. No two accounts share one. */
  async setAlias(account: Account, alias: string): Promise<void> {
    if ((await this.prisma.iamAccount.count({ where: { alias } })) > 0) {
      throw errors.alreadyExists(`The account alias ${alias} already exists.`);
    }
    await this.save(account, { alias });
  }

  async deleteAlias(account: Account, alias: string): Promise<void> {
    if ((await this.settings(account)).alias !== alias) {
      throw errors.noSuchEntity(`The account alias ${alias} cannot be found.`);
    }
    await this.save(account, { alias: null });
  }

  async passwordPolicy(account: Account): Promise<PasswordPolicy | undefined> {
    const { passwordPolicy } = await this.settings(account);
    return passwordPolicy ? (JSON.parse(passwordPolicy) as PasswordPolicy) : undefined;
  }

  /** What the request leaves out goes back to its default. */
  async setPasswordPolicy(account: Account, request: UpdateAccountPasswordPolicyRequest): Promise<void> {
    const policy: PasswordPolicy = {
      MinimumPasswordLength: MINIMUM_PASSWORD_LENGTH,
      RequireSymbols: false,
      RequireNumbers: false,
      RequireUppercaseCharacters: false,
      RequireLowercaseCharacters: false,
      AllowUsersToChangePassword: false,
      ...request,
      ExpirePasswords: request.MaxPasswordAge !== undefined,
    };
    await this.save(account, { passwordPolicy: JSON.stringify(policy) });
  }
}
