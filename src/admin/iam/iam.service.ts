import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { AccessMode } from '../../access/index.js';
import { PrincipalPolicySource } from '../../access/principal-policies.js';
import { UsedPermissions } from '../../access/used-permissions.js';
import { rootPrincipal } from '../../conventions/index.js';
import type { IamMode } from '../../platform/config/options.js';
import { IAM_MODES } from '../../platform/config/setting-definitions.js';
import { Config } from '../../platform/index.js';
import { checked } from '../admin-input.js';
import { leastPolicy } from './least-policy.js';
import type { PolicyDocument } from './policy-document.js';

export interface IamSetting {
  mode: IamMode;
}

const SETTING = Joi.object<IamSetting>({
  mode: Joi.string()
    .valid(...IAM_MODES)
    .required(),
}).label('The body');

const POLICY_QUERY = Joi.object<{ principal?: string; acrossResets: boolean }>({
  acrossResets: Joi.boolean().default(false),
  principal: Joi.string()
    .pattern(/^arn:[\w-]+:(iam|sts)::\d{12}:./)
    .messages({ 'string.pattern.base': 'principal must be the ARN of a user, a role, a session or a root' }),
});

@Injectable()
export class IamService {
  constructor(
    private readonly mode: AccessMode,
    private readonly policies: PrincipalPolicySource,
    private readonly used: UsedPermissions,
    private readonly config: Config,
  ) {}

  read(): IamSetting {
    return { mode: this.mode.current };
  }

  async change(input: unknown): Promise<IamSetting> {
    await this.mode.set(checked(SETTING, input).mode);
    // While the mode is off, nothing watches IAM for changes.
    this.policies.forget();
    return this.read();
  }

  /** `warning` says why the policy is empty. It is no member of the document, which users pass on as it is. */
  async policy(query: unknown): Promise<{ policy: PolicyDocument; warning?: string }> {
    const { principal = rootPrincipal(this.config.settings).arn, acrossResets } = checked(POLICY_QUERY, query);
    const used = await this.used.of(principal, acrossResets);
    return {
      policy: leastPolicy(used),
      warning: used.length > 0 ? undefined : `The policy is empty: ${await this.reasonForNone(principal)}.`,
    };
  }

  forget(): Promise<void> {
    return this.used.clear();
  }

  private async reasonForNone(principal: string): Promise<string> {
    if ((await this.used.of(principal, true)).length > 0) {
      return 'the principal has needed no permission since the last reset. Ask across resets for the earlier ones';
    }
    return this.mode.isOff
      ? 'access control is off, and calls count only in the modes audit and enforce'
      : 'the principal is unknown, or has needed no permission. Give its ARN as the audit log shows it';
  }
}
