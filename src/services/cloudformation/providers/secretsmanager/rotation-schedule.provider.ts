import type { DescribeSecretResponse } from '@aws-sdk/client-secrets-manager';
import Joi from 'joi';
import { attachment } from '../attachment.js';
import { flag, passedOn, string } from '../properties.js';

interface ScheduleProperties {
  SecretId: string;
  RotateImmediatelyOnUpdate?: boolean;
}

export const rotationScheduleProvider = attachment<ScheduleProperties, string>({
  schema: Joi.object({
    SecretId: string.required(),
    RotateImmediatelyOnUpdate: flag,
    ...passedOn(
      'RotationLambdaARN',
      'RotationRules',
      'ExternalSecretRotationMetadata',
      'ExternalSecretRotationRoleArn',
    ),
  }),
  replacedBy: ['SecretId'],
  physicalId: async ({ SecretId }, { call }) =>
    (await call<DescribeSecretResponse>('secretsmanager', 'DescribeSecret', { SecretId })).ARN ?? SecretId,
  targetsOf: ({ SecretId }) => [SecretId],
  attach: (_, { RotateImmediatelyOnUpdate: RotateImmediately, ...schedule }, call) =>
    call('secretsmanager', 'RotateSecret', { ...schedule, RotateImmediately }),
  detach: (SecretId, call) =>
    call('secretsmanager', 'CancelRotateSecret', { SecretId }, [
      'ResourceNotFoundException',
      'InvalidRequestException',
    ]),
});
