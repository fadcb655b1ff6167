import { ALL_SERVICES, AWS_SERVICES } from '../generated/catalog.js';

export type AwsServiceId = keyof typeof AWS_SERVICES;
export type ServiceId = (typeof ALL_SERVICES)[number];

export const SERVICE_IDS: ServiceId[] = [...ALL_SERVICES];

export const isAwsService = (id: string): id is AwsServiceId => Object.hasOwn(AWS_SERVICES, id);
