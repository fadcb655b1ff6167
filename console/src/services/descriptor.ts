import type { RouteComponent } from '@tanstack/react-router';
import type { LucideIcon } from 'lucide-react';
import type { Aws } from '../api/aws';
import type { Session } from '../api/session';
import type { Place, Search } from '../places';
import type { Wiring } from './wiring';

/** A kind of resource, for counts and for the search. */
export interface Kind {
  noun: string;
  names: (session: Session) => Promise<(string | undefined)[]>;
  placeOf: (name: string) => Place;
}

/** All that the frame and the overview know of a service. The router finds every `services/<id>/descriptor.ts`. */
export interface Descriptor {
  id: string;
  /** In the navigation. */
  position: number;
  title: string;
  summary: string;
  icon: LucideIcon;
  /** By path. The first part of each is the id. */
  pages: Record<string, RouteComponent>;
  /** The overview counts the first. */
  kinds: Kind[];
  /** Each pattern reads a name from `SERVICE:RESOURCE`. */
  arns?: [RegExp, (name: string, scope: Search) => Place][];
  /** What its resources are called in the diagram, and where they send. */
  wiring?: { noun: string; read: (aws: Aws) => Promise<Wiring> };
}

/** Filled by the router, as the pages that descriptors name need the descriptors in turn. */
export const descriptors: Descriptor[] = [];

export function register(found: Descriptor[]): void {
  descriptors.push(...found.toSorted((left, right) => left.position - right.position));
}

export const descriptorsOf = (services: string[]): Descriptor[] =>
  descriptors.filter(({ id }) => services.includes(id));

export const named =
  <Member extends string>(read: (aws: Aws) => Promise<Partial<Record<NoInfer<Member>, string>>[]>, member: Member) =>
  async ({ aws }: Session) =>
    (await read(aws)).map((resource) => resource[member]);

/** The page of the resource that an ARN names, in its own account and region. */
export function placeOfArn(arn = ''): Place | undefined {
  const [scheme, , service = '', region, account, ...rest] = arn.split(':');
  const resource = `${service}:${rest.join(':')}`;
  const scope = { ...(account && { account }), ...(region && { region }) };
  const [place] = descriptors
    .flatMap(({ arns = [] }) => arns)
    .flatMap(([pattern, placeOf]) => {
      const name = pattern.exec(resource)?.[1];
      return name ? placeOf(name, scope) : [];
    });
  return scheme === 'arn' ? place : undefined;
}
