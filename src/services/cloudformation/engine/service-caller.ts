import { Injectable } from '@nestjs/common';
import { isServiceError, ServiceError, servicePrincipal, type RequestContext } from '../../../conventions/index.js';
import { Dispatcher } from '../../../runtime/index.js';
import { resourceCall } from '../../../runtime/resources/resource-call.js';
import type { Call } from '../../../runtime/resources/resource-definition.js';
import { typedInput } from '../../../runtime/resources/typed-input.js';

/** The definitions' way to the dispatcher. */
@Injectable()
export class ServiceCaller {
  constructor(private readonly dispatcher: Dispatcher) {}

  /** On AWS a custom resource acts in its function's role, so it asks nothing of the stack's principal. */
  forType(type: string, context: RequestContext): Call {
    const isCustom = type.startsWith('Custom::');
    return this.for(isCustom ? { ...context, principal: servicePrincipal('lambda', context.accountId) } : context);
  }

  for(context: RequestContext): Call {
    return resourceCall(async (service, action, input) => {
      // A nested stack's requests have members that AWS's model lacks, and its refusals are the parent's own.
      if (service === 'cloudformation') {
        return this.dispatcher.relay(service, action, input, context);
      }
      return this.dispatcher
        .relay(service, action, await typedInput(service, action, input), context)
        .catch((error: unknown) => {
          if (!isServiceError(error)) {
            throw error;
          }
          const origin = `(Service: ${service}, Action: ${action}, Error Code: ${error.code})`;
          throw new ServiceError(error.code, `Resource handler returned message: "${error.message} ${origin}"`);
        });
    });
  }
}
