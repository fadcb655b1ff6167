export { BackgroundWork } from './background-work.js';
export { Clock, DAY, HOUR, MINUTE, SECOND } from './clock.js';
export { Config } from './config/config.js';
export { Logger } from './logger.js';
export { isAwsService, SERVICE_IDS, type AwsServiceId, type ServiceId } from './service-id.js';

export { Slice } from './slice.js';
