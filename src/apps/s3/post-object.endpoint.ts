import type { Tagging } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import { S3Action } from '../../generated/actions/s3.js';
import { readPostForm, type PostForm } from '../../protocols/body/post-form.js';
import { chunksOf, sizedWithin } from '../../protocols/body/request-body.js';
import { parseCredentialScope, type Credential } from '../../protocols/credential.js';
import type { ServiceModel } from '../../protocols/model/service-model.js';
import type { Structure } from '../../protocols/model/shapes.js';
import { readDocument, readHeaders } from '../../protocols/rest-xml/request-reader.js';
import { writeResult, type RestResponse } from '../../protocols/rest-xml/response-writer.js';
import { accessDenied } from '../../protocols/rest-xml/rest-xml.errors.js';
import { writePlainDocument } from '../../protocols/xml/plain-document.js';
import { Dispatcher } from '../../runtime/index.js';
import { objectUrl, POST_OBJECT } from '../../services/s3/http-contract.js';
import { CallContextFactory } from '../http/call-context.factory.js';
import { checkPostPolicy } from './post-policy.js';
import * as errors from './request.errors.js';
import type { S3Exchange } from './s3-exchange.js';

type Fields = Map<string, string>;

/** A form that has one of a signature's fields must have them all. */
const SIGNATURE_FIELDS = [
  ['X-Amz-Algorithm', 'X-Amz-Credential', 'X-Amz-Date', 'X-Amz-Signature'],
  ['AWSAccessKeyId', 'Signature'],
];

function credentialOf(fields: Fields): Credential | undefined {
  const has = (name: string): boolean => fields.has(name.toLowerCase());
  const needed = SIGNATURE_FIELDS.find((names) => names.some(has));
  if (!needed) {
    if (has('policy')) {
      throw accessDenied();
    }
    return undefined;
  }

  const missing = [...needed, 'policy'].find((name) => !has(name));
  if (missing !== undefined) {
    throw errors.missingFormField(missing);
  }

  const [scope, sessionToken] = [fields.get('x-amz-credential'), fields.get('x-amz-security-token')];
  return scope === undefined
    ? { accessKeyId: fields.get('awsaccesskeyid') ?? '', sessionToken }
    : parseCredentialScope(scope, sessionToken);
}

/** A form's fields are PutObject's headers, but for the ACL's name and the tags' format. */
function inputOf(model: ServiceModel, fields: Fields): Structure {
  const input = readHeaders(model.operation(S3Action.PutObject).input, Object.fromEntries(fields), {
    ACL: fields.get('acl'),
  });
  const xml = fields.get('tagging');
  if (xml === undefined) {
    return input;
  }
  const { Tagging: document } = readDocument(model.operation(S3Action.PutObjectTagging).input, Buffer.from(xml)) as {
    Tagging: Partial<Tagging>;
  };
  const pairs = (document.TagSet ?? []).map(({ Key = '', Value = '' }): [string, string] => [Key, Value]);
  return { ...input, Tagging: new URLSearchParams(pairs).toString() };
}

function answer(
  fields: Fields,
  stored: RestResponse,
  object: Record<'Location' | 'Bucket' | 'Key' | 'ETag', string>,
): RestResponse {
  const redirect = URL.parse(fields.get('success_action_redirect') ?? fields.get('redirect') ?? '');
  if (redirect) {
    const added = new URLSearchParams({ bucket: object.Bucket, key: object.Key, etag: object.ETag }).toString();
    redirect.search = redirect.search ? `${redirect.search}&${added}` : added;
    return { status: 303, headers: { ...stored.headers, Location: redirect.href }, body: '' };
  }
  const headers = { ...stored.headers, Location: object.Location };
  const status = fields.get('success_action_status');
  if (status !== '201') {
    return { status: status === '200' ? 200 : 204, headers, body: '' };
  }
  const body = writePlainDocument('PostResponse', object);
  return { status: 201, headers: { ...headers, 'Content-Type': 'application/xml' }, body };
}

/** Uploads from a browser's form, which AWS's model does not describe. */
@Injectable()
export class PostObjectEndpoint {
  constructor(
    private readonly contexts: CallContextFactory,
    private readonly dispatcher: Dispatcher,
  ) {}

  async serve(exchange: S3Exchange, Bucket: string): Promise<RestResponse> {
    const contentType = exchange.request.headers['content-type'] ?? '';
    if (!contentType.toLowerCase().startsWith('multipart/form-data')) {
      throw errors.notAForm();
    }
    const chunks = chunksOf(exchange.request);
    try {
      return await this.store(exchange, Bucket, await readPostForm(chunks, contentType));
    } finally {
      await chunks.return(undefined);
    }
  }

  private async store(
    exchange: S3Exchange,
    Bucket: string,
    { fields, filename, file }: PostForm,
  ): Promise<RestResponse> {
    const Key = fields.get('key')?.replaceAll('${filename}', (variable) => filename?.split(/[/\\]/).at(-1) ?? variable);
    if (!Key) {
      throw errors.missingFormField('key');
    }
    const credential = credentialOf(fields);
    const { min, max } = checkPostPolicy(fields.set('key', Key), Bucket);
    const { model } = exchange;
    const input = { ...inputOf(model, fields), Bucket, Key, Body: sizedWithin(file, min, max) };
    const context = await this.contexts.create(exchange, credential, { service: model.service, fields });
    exchange.progress.isDispatched = true;
    const output = (await this.dispatcher.dispatch('s3', POST_OBJECT, input, context)) as Structure;
    const object = { Location: objectUrl(context.baseUrl, Bucket, Key), Bucket, Key, ETag: String(output.ETag) };
    return answer(fields, writeResult(model, model.operation(S3Action.PutObject), output), object);
  }
}
