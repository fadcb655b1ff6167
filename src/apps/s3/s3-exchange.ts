import type { ServiceModel } from '../../protocols/model/service-model.js';
import type { RestRequest } from '../../protocols/rest/rest-request.js';
import type { Exchange } from '../http/call-context.factory.js';

export interface Progress {
  /** From then on, the dispatcher logs a refusal. */
  isDispatched: boolean;
}

export interface S3Exchange extends Exchange {
  /** In path style, however it was addressed. */
  rest: RestRequest;
  bucket: string | undefined;
  model: ServiceModel;
  progress: Progress;
}
