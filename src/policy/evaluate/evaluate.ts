import { ContextKeys } from './context-keys.js';
import type { AccessRequest, Decision, MatchedStatement, NamedPolicy, PolicySet, PolicyType } from './decision.js';
import { namingOf, type Naming } from './principal-match.js';
import { applies, statementsAbout } from './statement-match.js';

interface Match {
  statement: MatchedStatement;
  allows: boolean;
  naming: Naming;
}

/** AWS's policy evaluation logic, within an account and across two. */
export function evaluate(request: AccessRequest, policies: PolicySet): Decision {
  const keys = new ContextKeys(request.context);
  const matches = findMatches(request, policies, keys);
  const missingKeys = [...keys.missing];
  const denials = matches.filter(({ allows }) => !allows);
  if (denials.length > 0) {
    return { outcome: 'explicitDeny', statements: denials.map(({ statement }) => statement), missingKeys };
  }
  const lacking = typesThatMustAllow(request, policies, matches).find(
    (type) => !matches.some(({ statement }) => statement.type === type),
  );
  if (lacking) {
    return { outcome: 'implicitDeny', statements: [], lacking, missingKeys };
  }
  return { outcome: 'allowed', statements: matches.map(({ statement }) => statement), missingKeys };
}

function findMatches(request: AccessRequest, policies: PolicySet, keys: ContextKeys): Match[] {
  const { identity = [], boundary, session = [], resource } = policies;
  const matchesIn = (type: PolicyType, source: NamedPolicy): Match[] =>
    statementsAbout(source.policy, request.action).flatMap(([index, statement]) => {
      const naming = type === 'resource' ? namingOf(statement, request.principal, boundary !== undefined) : 'itself';
      // A key policy's statement without a Resource is accepted, and has no effect.
      const isVoid = !statement.resource && !/^sts:/i.test(request.action);
      if (!naming || isVoid || !applies(source.policy, statement, request, keys)) {
        return [];
      }
      return { statement: { type, source, index, sid: statement.sid }, allows: statement.effect === 'Allow', naming };
    });
  return [
    ...identity.flatMap((source) => matchesIn('identity', source)),
    ...(boundary ? matchesIn('boundary', boundary) : []),
    ...session.flatMap((source) => matchesIn('session', source)),
    ...(resource ? matchesIn('resource', resource) : []),
  ];
}

function typesThatMustAllow(request: AccessRequest, policies: PolicySet, allowances: Match[]): PolicyType[] {
  const { kind, accountId } = request.principal;
  if (kind === 'service' || kind === 'identity-provider' || kind === 'anonymous') {
    return ['resource'];
  }
  const isCrossAccount = (request.resourceAccountId ?? accountId) !== accountId;
  const consent: PolicyType[] = isCrossAccount || policies.resourcePolicyRequired ? ['resource'] : [];
  if (kind === 'root') {
    return consent;
  }
  const limits: PolicyType[] = [
    ...(policies.boundary ? (['boundary'] as const) : []),
    // Unlike a role's session, a federated user without session policies may do nothing.
    ...(policies.session || kind === 'federated-user' ? (['session'] as const) : []),
  ];
  const isGrantedTo = (wanted: Naming): boolean =>
    !isCrossAccount && allowances.some(({ statement, naming }) => statement.type === 'resource' && naming === wanted);
  if (isGrantedTo('itself')) {
    return [];
  }
  return isGrantedTo('issuer') ? limits : ['identity', ...limits, ...consent];
}
