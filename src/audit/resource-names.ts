import { Injectable } from '@nestjs/common';
import { isStructure, Manifests, parseArn } from '../conventions/index.js';
import type { ServiceId } from '../platform/index.js';
import { matchesWildcard } from '../policy/index.js';

const NAMING_MEMBER = /^(Bucket|Key|Prefix|Path|Names?|\w+(Name|Arn|ARN|Url)|(Key|Secret|Resource)Id)$/;
const URL_IN_ACCOUNT = /^(?:https?:\/\/[^/]+)?\/\d{12}\/([^/]+)$/;

/** Lets filters and faults name a resource as users do, whichever way a request spells it. */
@Injectable()
export class ResourceNames {
  constructor(private readonly manifests: Manifests) {}

  /** The names, ARNs and URLs by which an input says what it is about, before any of them is looked up. */
  in(service: ServiceId, input: unknown): string[] {
    if (!isStructure(input)) {
      return [];
    }
    const named = Object.entries(input).flatMap(([member, value]) => (NAMING_MEMBER.test(member) ? value : []));
    const further = this.manifests.of(service).naming?.namesIn?.(input) ?? [];
    return [...named, ...further].filter((name) => typeof name === 'string');
  }

  /** Whether `wanted`, which may hold wildcards, stands for `actual`. */
  matches(wanted: string, actual: string): boolean {
    if (matchesWildcard(wanted, actual)) {
      return true;
    }
    const areBothArns = wanted.startsWith('arn:') && actual.startsWith('arn:');
    const withoutRoot = (text: string): string => this.plainNameOf(text).replace(/^\//, '');
    return !areBothArns && matchesWildcard(withoutRoot(wanted), withoutRoot(actual));
  }

  private plainNameOf(text: string): string {
    const arn = parseArn(text);
    if (!arn) {
      return URL_IN_ACCOUNT.exec(text)?.[1] ?? text;
    }
    return (
      this.manifests.named(arn.service)?.naming?.plainName?.(arn.resource) ?? arn.resource.replace(/^[a-z-]+\//, '')
    );
  }
}
