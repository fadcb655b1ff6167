import Joi from 'joi';
import { globalArn, unlessEmpty } from '../../../conventions/index.js';
import { name, passedOn, string, tags, type Tagged } from '../../../runtime/resources/properties.js';
import type { ResourceDefinition } from '../../../runtime/resources/resource-definition.js';
import { GONE, retagIn } from './identity.js';

interface CertificateProperties extends Tagged {
  ServerCertificateName?: string;
  Path: string;
}

const MATERIAL = ['CertificateBody', 'CertificateChain', 'PrivateKey'];

export const serverCertificateResource: ResourceDefinition<CertificateProperties> = {
  schema: Joi.object({ ServerCertificateName: name, Path: string.default('/'), Tags: tags, ...passedOn(...MATERIAL) }),
  attributes: ['Arn'],
  changingAttributes: ['Arn'],
  replacedBy: ['ServerCertificateName', ...MATERIAL],
  namedBy: 'ServerCertificateName',
  isTaggable: true,

  async create(properties, { call, generateName }) {
    const { ServerCertificateName = generateName(128), Tags } = properties;
    const request = { ...properties, ServerCertificateName, Tags: unlessEmpty(Tags) };
    const { ServerCertificateMetadata } = await call('iam', 'UploadServerCertificate', request);
    return { physicalId: ServerCertificateName, attributes: { Arn: ServerCertificateMetadata?.Arn ?? '' } };
  },

  async update({ Path, Tags }, { physicalId: ServerCertificateName, properties: before }, { call, stack }) {
    if (Path !== before.Path) {
      await call('iam', 'UpdateServerCertificate', { ServerCertificateName, NewPath: Path });
    }
    await retagIn('ServerCertificate', { ServerCertificateName }, Tags, before.Tags, call);
    return { Arn: globalArn('iam', stack, `server-certificate${Path}${ServerCertificateName}`) };
  },

  delete: ({ physicalId: ServerCertificateName }, { call }) =>
    call('iam', 'DeleteServerCertificate', { ServerCertificateName }, GONE),
};
