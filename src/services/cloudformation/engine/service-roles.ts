import { Injectable } from '@nestjs/common';
import { IssuedKeyStore } from '../../../access/index.js';
import { isServiceError, servicePrincipal, type Principal, type RequestContext } from '../../../conventions/index.js';
import { Dispatcher } from '../../../runtime/index.js';
import { invalid } from '../cloudformation.errors.js';

@Injectable()
export class ServiceRoles {
  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly keys: IssuedKeyStore,
  ) {}

  /** CloudFormation's own session in a role that trusts it. */
  async assume(RoleArn: string, stackId: string, context: RequestContext): Promise<Principal> {
    const asService = { ...context, principal: servicePrincipal('cloudformation', context.accountId, stackId) };
    const session = await this.dispatcher
      .invoke('sts', 'AssumeRole', { RoleArn, RoleSessionName: 'AWSCloudFormation' }, asService)
      .catch((error: unknown) => {
        if (!isServiceError(error, 'AccessDenied', 'ValidationError')) {
          throw error;
        }
      });
    const key = await this.keys.find(session?.Credentials?.AccessKeyId ?? '');
    if (!key) {
      throw invalid(`Role ${RoleArn} is invalid or cannot be assumed`);
    }
    return { ...key.principal, actingService: 'cloudformation' };
  }
}
