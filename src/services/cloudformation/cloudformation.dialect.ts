import type { Dialect } from '../../runtime/index.js';

export const cloudFormationDialect: Dialect = {
  // Which parameters are NoEcho only the template says, and templates hold secrets often enough.
  secretMembers: ['ParameterValue', 'TemplateBody'],
};
