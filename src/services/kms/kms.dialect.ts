import type { Dialect } from '../../runtime/index.js';

export const kmsDialect: Dialect = { secretMembers: ['EncryptedKeyMaterial', 'ImportToken'] };
