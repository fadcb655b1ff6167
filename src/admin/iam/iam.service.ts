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

const POLICY_QUERY = Joi.object<{ principal?: string }>({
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

  change(input: unknown): IamSetting {
    this.mode.current = checked(SETTING, input).mode;
    // While the mode is off, nothing watches IAM for changes.
    this.policies.forget();
    return this.read();
  }

  async policy(query: unknown): Promise<PolicyDocument> {
    const { principal = rootPrincipal(this.config.settings).arn } = checked(POLICY_QUERY, query);
    return leastPolicy(await this.used.of(principal));
  }
}
