import { parseFormFields } from '../form-fields.js';
import { splitUrl } from '../http-message.js';
import type { Operation, ServiceModel } from '../model/service-model.js';
import type { Structure } from '../model/shapes.js';
import { bindingsOf } from './bindings.js';
import { decodePath, type RestRequest } from './rest-request.js';

export interface RouteMatch {
  operation: Operation;
  labels: Structure;
}

interface Route {
  operation: Operation;
  method: string;
  path: RegExp;
  labels: string[];
  /** The parameters in the URI itself, such as `acl` or `list-type=2`. */
  literals: [name: string, value: string][];
  requiredQuery: string[];
  requiredHeaders: string[];
  specificity: number;
}

const LABEL = /\{(\w+)(\+?)\}/g;
/** SDKs add the action's name to some URIs; other clients do not. */
const HINT = 'x-id';

function routeOf(operation: Operation): Route {
  const { method = '', uri = '' } = operation.http ?? {};
  const { path, query } = splitUrl(uri);
  // S3's model leaves the bucket out of its URIs, as it may be in the host name.
  const hasBucket = operation.input.membersByName.get('Bucket')?.label && !path.includes('{Bucket}');
  const template = (hasBucket ? `/{Bucket}${path}` : path).replace(/\/$/, '');
  const pattern = template.replace(LABEL, (_label, _name, greedy: string) => (greedy ? '(.+)' : '([^/]+)'));
  const labels = [...template.matchAll(LABEL)].map(([, name = '']) => name);
  const required = operation.input.members.filter((member) => member.required);
  const literals = parseFormFields(query).filter(([name]) => name !== HINT);
  const requiredQuery = required.flatMap((member) => member.query ?? []);
  const requiredHeaders = required.flatMap((member) => member.header?.toLowerCase() ?? []);
  const specificity = 2 * literals.length + requiredQuery.length + requiredHeaders.length;
  return {
    operation,
    method,
    path: new RegExp(`^${pattern}/?$`, 's'),
    labels,
    literals,
    requiredQuery,
    requiredHeaders,
    specificity,
  };
}

function fits(route: Route, { path, query, headers }: RestRequest): boolean {
  return (
    route.literals.every(([name, value]) => query.has(name) && (value === '' || query.get(name)?.[0] === value)) &&
    route.requiredQuery.every((name) => query.has(name)) &&
    route.requiredHeaders.every((name) => headers[name] !== undefined) &&
    route.path.test(path)
  );
}

/** Finds a request's operation from the HTTP bindings of a model. */
export class Router {
  private readonly byMethod = new Map<string, Route[]>();
  private readonly byName: Map<string, Route>;
  private readonly subresources: Set<string>;

  constructor(readonly model: ServiceModel) {
    const routes = [...model.operations.values()]
      .map(routeOf)
      .sort((left, right) => right.specificity - left.specificity || left.labels.length - right.labels.length);
    routes.forEach((route) => this.byMethod.set(route.method, [...(this.byMethod.get(route.method) ?? []), route]));
    this.byName = new Map(routes.map((route) => [route.operation.name, route]));
    this.subresources = new Set(
      routes.flatMap((route) => [...route.literals.map(([name]) => name), ...route.requiredQuery]),
    );
  }

  match(request: RestRequest): RouteMatch | undefined {
    const best = this.byMethod.get(request.method)?.find((route) => fits(route, request));
    if (!best || this.missesSubresource(best, request)) {
      return undefined;
    }
    const hinted = this.byName.get(request.query.get(HINT)?.[0] ?? '');
    const isTie = hinted !== best && hinted?.method === best.method && hinted.specificity === best.specificity;
    const route = isTie && fits(hinted, request) ? hinted : best;
    const values = route.path.exec(request.path) ?? [];
    const labels: Structure = {};
    route.labels.forEach((name, position) => (labels[name] = decodePath(values[position + 1] ?? '')));
    return { operation: route.operation, labels };
  }

  /** `DELETE /bucket?versioning` is no operation, and must not fall through to deleting the bucket. */
  private missesSubresource(route: Route, { method, query }: RestRequest): boolean {
    if (method === 'GET' || method === 'HEAD' || route.literals.length > 0) {
      return false;
    }
    const { query: understood } = bindingsOf(route.operation.input);
    return [...query.keys()].some((name) => this.subresources.has(name) && !understood.has(name));
  }
}
