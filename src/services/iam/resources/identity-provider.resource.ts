import Joi from 'joi';
import { unlessEmpty } from '../../../conventions/index.js';
import {
  differs,
  missingFrom,
  name,
  string,
  strings,
  tags,
  type Tagged,
} from '../../../runtime/resources/properties.js';
import type { ResourceDefinition } from '../../../runtime/resources/resource-definition.js';
import { GONE, retagIn } from './identity.js';

interface OidcProperties extends Tagged {
  Url?: string;
  ClientIdList?: string[];
  ThumbprintList?: string[];
}

interface SamlProperties extends Tagged {
  Name?: string;
  SamlMetadataDocument?: string;
  AssertionEncryptionMode?: string;
  AddPrivateKey?: string;
}

export const oidcProviderResource: ResourceDefinition<OidcProperties> = {
  schema: Joi.object({ Url: string, ClientIdList: strings, ThumbprintList: strings, Tags: tags }),
  attributes: ['Arn'],
  replacedBy: ['Url'],
  isTaggable: true,

  async create({ ClientIdList: ClientIDList, Tags, ...provider }, { call }) {
    const request = { ...provider, ClientIDList, Tags: unlessEmpty(Tags) };
    const { OpenIDConnectProviderArn: Arn = '' } = await call('iam', 'CreateOpenIDConnectProvider', request);
    return { physicalId: Arn, attributes: { Arn } };
  },

  async update(
    { ClientIdList, ThumbprintList, Tags },
    { physicalId: OpenIDConnectProviderArn, properties: before },
    { call },
  ) {
    for (const ClientID of missingFrom(ClientIdList, before.ClientIdList)) {
      await call('iam', 'RemoveClientIDFromOpenIDConnectProvider', { OpenIDConnectProviderArn, ClientID });
    }
    for (const ClientID of missingFrom(before.ClientIdList, ClientIdList)) {
      await call('iam', 'AddClientIDToOpenIDConnectProvider', { OpenIDConnectProviderArn, ClientID });
    }
    if (ThumbprintList && differs(ThumbprintList, before.ThumbprintList)) {
      await call('iam', 'UpdateOpenIDConnectProviderThumbprint', { OpenIDConnectProviderArn, ThumbprintList });
    }
    await retagIn('OpenIDConnectProvider', { OpenIDConnectProviderArn }, Tags, before.Tags, call);
  },

  delete: ({ physicalId: OpenIDConnectProviderArn }, { call }) =>
    call('iam', 'DeleteOpenIDConnectProvider', { OpenIDConnectProviderArn }, GONE),
};

export const samlProviderResource: ResourceDefinition<SamlProperties> = {
  schema: Joi.object({
    Name: name,
    SamlMetadataDocument: string,
    AssertionEncryptionMode: string,
    AddPrivateKey: string,
    Tags: tags,
  }),
  attributes: ['Arn', 'SamlProviderUUID'],
  replacedBy: ['Name', 'AddPrivateKey'],
  namedBy: 'Name',
  isTaggable: true,

  async create({ SamlMetadataDocument: SAMLMetadataDocument, Tags, ...provider }, { call, generateName }) {
    const request = {
      ...provider,
      Name: provider.Name ?? generateName(128),
      SAMLMetadataDocument,
      Tags: unlessEmpty(Tags),
    };
    const { SAMLProviderArn = '' } = await call('iam', 'CreateSAMLProvider', request);
    const { SAMLProviderUUID = '' } = await call('iam', 'GetSAMLProvider', {
      SAMLProviderArn,
    });
    return { physicalId: SAMLProviderArn, attributes: { Arn: SAMLProviderArn, SamlProviderUUID: SAMLProviderUUID } };
  },

  async update(
    { SamlMetadataDocument: SAMLMetadataDocument, AssertionEncryptionMode, Tags },
    { physicalId: SAMLProviderArn, properties: before },
    { call },
  ) {
    await call('iam', 'UpdateSAMLProvider', { SAMLProviderArn, SAMLMetadataDocument, AssertionEncryptionMode });
    await retagIn('SAMLProvider', { SAMLProviderArn }, Tags, before.Tags, call);
  },

  delete: ({ physicalId: SAMLProviderArn }, { call }) => call('iam', 'DeleteSAMLProvider', { SAMLProviderArn }, GONE),
};
