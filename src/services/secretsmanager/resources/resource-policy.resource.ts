import Joi from 'joi';
import { attachment } from '../../../runtime/resources/attachment.js';
import { document, flag, string } from '../../../runtime/resources/properties.js';

export const secretPolicyResource = {
  ...attachment<{ SecretId: string }, string>({
    schema: Joi.object({ SecretId: string.required(), ResourcePolicy: document.required(), BlockPublicPolicy: flag }),
    replacedBy: ['SecretId'],
    physicalId: ({ SecretId }) => SecretId,
    targetsOf: ({ SecretId }) => [SecretId],
    attach: (_, properties, call) => call('secretsmanager', 'PutResourcePolicy', properties),
    detach: (SecretId, call) =>
      call('secretsmanager', 'DeleteResourcePolicy', { SecretId }, [
        'ResourceNotFoundException',
        'InvalidRequestException',
      ]),
  }),
  attributes: ['Id'],
};
