import { Injectable } from '@nestjs/common';
import { STATUS_CODES } from 'node:http';
import { isServiceError, type ServiceError } from '../../conventions/index.js';
import { S3Action } from '../../generated/actions/s3.js';
import { splitUrl } from '../../protocols/http-message.js';
import type { ServiceModel } from '../../protocols/model/service-model.js';
import { readHeaders } from '../../protocols/rest-xml/request-reader.js';
import { errorFields, writeError, writeResult, type RestResponse } from '../../protocols/rest-xml/response-writer.js';
import { methodNotAllowed } from '../../protocols/rest-xml/rest-xml.errors.js';
import { decodePath, encodePath } from '../../protocols/rest/rest-request.js';
import { textElement } from '../../protocols/xml/xml-writer.js';
import { Dispatcher } from '../../runtime/index.js';
import { GET_WEBSITE_PAGE, type WebsitePage } from '../../services/s3/http-contract.js';
import { CallContextFactory } from '../http/call-context.factory.js';
import type { S3Exchange } from './s3-exchange.js';

function listOf(fields: Record<string, string>): string[] {
  return ['<ul>', ...Object.entries(fields).map(([name, text]) => textElement('li', `${name}: ${text}`)), '</ul>'];
}

function errorPage(model: ServiceModel, error: ServiceError, requestId: string): RestResponse {
  const status = model.statusOf(error);
  if (status < 400) {
    return writeError(model, error, requestId);
  }
  const title = `${status} ${STATUS_CODES[status] ?? ''}`;
  const { ErrorDocumentKey, ...fields } = errorFields(error, requestId);
  const lines = [
    '<html>',
    `<head><title>${title}</title></head>`,
    '<body>',
    `<h1>${title}</h1>`,
    ...listOf(fields),
    ...(ErrorDocumentKey === undefined
      ? []
      : [
          '<h3>An Error Occurred While Attempting to Retrieve a Custom Error Document</h3>',
          ...listOf({ Code: error.code, Message: error.message, Key: ErrorDocumentKey }),
        ]),
    '<hr/>',
    '</body>',
    '</html>\n',
  ];
  return { status, headers: { 'Content-Type': 'text/html; charset=utf-8' }, body: lines.join('\n') };
}

/** Serves BUCKET.s3-website.localhost, whose errors are HTML pages. */
@Injectable()
export class WebsiteEndpoint {
  constructor(
    private readonly contexts: CallContextFactory,
    private readonly dispatcher: Dispatcher,
  ) {}

  async serve(exchange: S3Exchange): Promise<RestResponse> {
    try {
      return await this.fetchPage(exchange);
    } catch (error) {
      if (!isServiceError(error)) {
        throw error;
      }
      return errorPage(exchange.model, error, exchange.requestId);
    }
  }

  private async fetchPage(exchange: S3Exchange): Promise<RestResponse> {
    const { request, rest, model, bucket } = exchange;
    if (rest.method !== 'GET' && rest.method !== 'HEAD') {
      throw methodNotAllowed(rest.method, 'OBJECT');
    }
    const operation = model.operation(S3Action.GetObject);
    const Key = decodePath(splitUrl(request.url).path.slice(1));
    const input = readHeaders(operation.input, request.headers, {
      Bucket: bucket,
      Key,
      IsHead: rest.method === 'HEAD',
    });
    const page = (await this.dispatcher.dispatch(
      's3',
      GET_WEBSITE_PAGE,
      input,
      await this.contexts.create(exchange, undefined, { service: model.service }),
    )) as WebsitePage;
    if ('location' in page) {
      return {
        status: page.status,
        headers: { Location: page.location.replace(/[^\x21-\x7e]+/g, encodePath) },
        body: '',
      };
    }
    return { ...writeResult(model, operation, { ...page.object }), status: page.status };
  }
}
