import Joi from 'joi';
import { attachment } from '../../../runtime/resources/attachment.js';
import { flag, passedOn, string } from '../../../runtime/resources/properties.js';

interface ScheduleProperties {
  SecretId: string;
  RotateImmediatelyOnUpdate?: boolean;
}

export const rotationScheduleResource = attachment<ScheduleProperties, string>({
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
    (await call('secretsmanager', 'DescribeSecret', { SecretId })).ARN ?? SecretId,
  targetsOf: ({ SecretId }) => [SecretId],
  attach: (_, { RotateImmediatelyOnUpdate: RotateImmediately, ...schedule }, call) =>
    call('secretsmanager', 'RotateSecret', { ...schedule, RotateImmediately }),
  detach: (SecretId, call) =>
    call('secretsmanager', 'CancelRotateSecret', { SecretId }, [
      'ResourceNotFoundException',
      'InvalidRequestException',
    ]),
});
