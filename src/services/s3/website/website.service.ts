import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../conventions/index.js';
import { encodePath } from '../../../protocols/rest/rest-request.js';
import type { Bucket } from '../buckets/bucket.entity.js';
import type { WebsitePage } from '../http-contract.js';
import type { ReadConditions } from '../objects/conditions.js';
import { ObjectRetriever } from '../objects/object-retriever.js';
import { ObjectService } from '../objects/object.service.js';
import * as errors from '../s3.errors.js';
import type { Website } from './website-configuration.js';

export interface PageQuestion extends ReadConditions {
  Bucket: string;
  /** Empty for the root. */
  Key: string;
  Range?: string;
  IsHead?: boolean;
}

function redirectByRule(website: Website, key: string, baseUrl: string, errorStatus?: string): WebsitePage | undefined {
  const rule = website.RoutingRules?.find(
    ({ Condition: condition }) =>
      key.startsWith(condition?.KeyPrefixEquals ?? '') && condition?.HttpErrorCodeReturnedEquals === errorStatus,
  );
  if (!rule) {
    return undefined;
  }
  const { ReplaceKeyWith, ReplaceKeyPrefixWith, HttpRedirectCode = '301' } = rule.Redirect;
  const rest = key.slice(rule.Condition?.KeyPrefixEquals?.length ?? 0);
  const path =
    ReplaceKeyWith ?? (ReplaceKeyPrefixWith === undefined ? encodePath(key) : ReplaceKeyPrefixWith + encodePath(rest));
  return { status: Number(HttpRedirectCode), location: urlAt(rule.Redirect, path, baseUrl) };
}

function urlAt(target: { Protocol?: string; HostName?: string }, path: string, baseUrl: string): string {
  const [protocol = '', host = ''] = baseUrl.split('://');
  return `${target.Protocol ?? protocol}://${target.HostName ?? host}/${path}`;
}

/** Decides what a bucket's website answers at a path. */
@Injectable()
export class WebsiteService {
  constructor(
    private readonly objects: ObjectService,
    private readonly retriever: ObjectRetriever,
  ) {}

  async pageAt(bucket: Bucket, question: PageQuestion, context: RequestContext): Promise<WebsitePage> {
    const website = bucket.configured('website');
    const { Key: key } = question;
    // The site's own host name, which --host must not replace.
    const baseUrl = context.baseUrl.replace(/\/\/.*/, (own) =>
      context.http?.headers.host ? `//${context.http.headers.host}` : own,
    );
    if (website.RedirectAllRequestsTo) {
      return { status: 301, location: urlAt(website.RedirectAllRequestsTo, encodePath(key), baseUrl) };
    }
    const index = website.IndexDocument?.Suffix ?? '';
    const pageKey = key === '' || key.endsWith('/') ? key + index : key;
    const page =
      redirectByRule(website, key, baseUrl) ??
      (await this.document(bucket, { ...question, Key: pageKey }, context)) ??
      (await this.redirectToFolder(bucket, pageKey, index)) ??
      redirectByRule(website, key, baseUrl, '404') ??
      (await this.errorDocument(bucket, website, question, context));
    if (!page) {
      throw errors.noSuchPage(pageKey, website.ErrorDocument?.Key);
    }
    return page;
  }

  private async document(
    bucket: Bucket,
    question: PageQuestion,
    context: RequestContext,
  ): Promise<WebsitePage | undefined> {
    const version = await this.objects.current(bucket, question.Key);
    const location = version?.details.headers.WebsiteRedirectLocation;
    if (location !== undefined) {
      return { status: 301, location };
    }
    const object = version && (await this.retriever.retrieve(bucket, version, question, !question.IsHead, context));
    return object && { status: object.statusCode ?? 200, object };
  }

  private async redirectToFolder(bucket: Bucket, key: string, index: string): Promise<WebsitePage | undefined> {
    // A location that began with two slashes would lead to another host.
    const location = `/${encodePath(key).replace(/^\//, '%2F')}/`;
    return (await this.objects.current(bucket, `${key}/${index}`)) && { status: 302, location };
  }

  private async errorDocument(
    bucket: Bucket,
    { ErrorDocument }: Website,
    { IsHead }: PageQuestion,
    context: RequestContext,
  ): Promise<WebsitePage | undefined> {
    const page =
      ErrorDocument && (await this.document(bucket, { Bucket: bucket.name, Key: ErrorDocument.Key, IsHead }, context));
    return page && 'object' in page ? { ...page, status: 404 } : page;
  }
}
