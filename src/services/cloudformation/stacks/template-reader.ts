import { Injectable } from '@nestjs/common';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { isServiceError, type RequestContext } from '../../../conventions/index.js';
import { decodeTextFile, TextEncodingError } from '../../../platform/text-file.js';
import { Dispatcher } from '../../../runtime/index.js';
import { formatError, invalid } from '../cloudformation.errors.js';
import { MAX_TEMPLATE_BYTES } from '../template/template-text.js';

export interface TemplateSource {
  TemplateBody?: string;
  TemplateURL?: string;
}

const MAX_BODY_BYTES = 51_200;
const BUCKET_IN_HOST = /^(.+?)\.(s3([.-][\w.-]+)?\.amazonaws\.com(\.cn)?|(s3\.)?localhost)$/;

/** Reads templates and policies from the request or from local S3. A URL's host is never contacted. */
@Injectable()
export class TemplateReader {
  constructor(private readonly dispatcher: Dispatcher) {}

  async template({ TemplateBody, TemplateURL }: TemplateSource, context: RequestContext): Promise<string | undefined> {
    // The smaller limit is one of AWS's API, so the init file is not bound by it.
    const limit = context.http ? MAX_BODY_BYTES : MAX_TEMPLATE_BYTES;
    if (Buffer.byteLength(TemplateBody ?? '') > limit) {
      throw invalid(
        `1 validation error detected: Value at 'templateBody' failed to satisfy constraint: Member must have length less than or equal to ${limit}`,
      );
    }
    return this.either('Template', TemplateBody, TemplateURL, context);
  }

  async either(
    name: string,
    body: string | undefined,
    url: string | undefined,
    context: RequestContext,
  ): Promise<string | undefined> {
    if (body !== undefined && url !== undefined) {
      throw invalid(`You cannot specify both ${name}Body and ${name}URL.`);
    }
    return url === undefined ? body : this.fetch(url, context);
  }

  async fetch(url: string, context: RequestContext): Promise<string> {
    try {
      const { Body, ContentLength = 0 } = await this.dispatcher.invoke('s3', 'GetObject', locate(url), context);
      if (ContentLength <= MAX_TEMPLATE_BYTES) {
        return decodeTextFile(Body instanceof Readable ? await buffer(Body) : Buffer.from(Body ?? []));
      }
      if (Body instanceof Readable) {
        Body.destroy();
      }
      throw invalid(`Template may not exceed ${MAX_TEMPLATE_BYTES} bytes in size.`);
    } catch (error) {
      if (error instanceof TextEncodingError) {
        throw formatError(`Cannot read ${url}: ${error.message}.`);
      }
      throw isServiceError(error) && error.code !== 'ValidationError' ? invalid(`S3 error: ${error.message}`) : error;
    }
  }
}

function locate(url: string): { Bucket: string; Key: string; VersionId?: string } {
  try {
    const { protocol, hostname, pathname, searchParams } = new URL(url);
    const inHost = protocol === 's3:' ? hostname : BUCKET_IN_HOST.exec(hostname)?.[1];
    const path = `${inHost === undefined || inHost === 's3' ? '' : `/${inHost}`}${decodeURIComponent(pathname)}`;
    const [, Bucket, Key] = /^\/([^/]+)\/(.+)$/s.exec(path) ?? [];
    if (Bucket !== undefined && Key !== undefined && /^(https?|s3):$/.test(protocol)) {
      return { Bucket, Key, VersionId: searchParams.get('versionId') ?? undefined };
    }
  } catch {
    // Not a URL, which gets the same answer as one that names no object.
  }
  throw invalid('TemplateURL must be a supported URL.');
}
