import { isServiceError } from '../../conventions/index.js';
import type { AwsServiceId } from '../../platform/index.js';
import type { Call } from './resource-definition.js';

type Send = (service: AwsServiceId, action: string, input: object) => Promise<unknown>;

/** Makes a definition's `call` of a way to reach the services. */
export function resourceCall(send: Send): Call {
  const call = async (
    service: AwsServiceId,
    action: string,
    input: object,
    tolerated: string[] = [],
  ): Promise<unknown> => {
    try {
      return (await send(service, action, input)) ?? {};
    } catch (error) {
      if (isServiceError(error) && tolerated.includes(error.code)) {
        return undefined;
      }
      throw error;
    }
  };
  return call;
}
