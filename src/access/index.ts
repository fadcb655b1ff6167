export { AccessMode } from './access-mode.js';
export type { Access, AccessRules, Finder, Need, PrincipalPolicies, Resource } from './access.js';
export { Authorizer } from './authorizer.js';
export { isoSeconds, keysFrom, keysUnder, requestTagKeys } from './condition-keys.js';
export { type Denial } from './access.js';
export { accessDenied, messageOf, notAuthorized, reasonOf } from './denial.js';
export { passedRoles } from './permissions.js';
export { namedPolicy, resourcePolicy, withGrants } from './stored-policy.js';
export { literally } from './used-permissions.js';

export { GuardedServices } from './guarded-service.js';
export { newSecretKey, newUniqueId, uniqueIdFrom } from './identity/identifiers.js';
export { IssuedKeyStore, type IssuedKey, type StoredRole } from './identity/issued-key.store.js';
export { base32, isRecentCodeSequence } from './identity/one-time-password.js';

export { AccessToken } from './access-token.js';
