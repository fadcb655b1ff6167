import { invalidArgument, malformedXml } from '../../protocols/rest-xml/rest-xml.errors.js';
import type { Dialect } from '../../runtime/index.js';
import * as errors from './s3.errors.js';

export const s3Dialect: Dialect = {
  invalidInput([{ path, shownValue, constraint }]) {
    const isInsideDocument = path.length > 1;
    return isInsideDocument
      ? malformedXml()
      : invalidArgument(`Invalid ${String(path[0])}: ${constraint}`, String(path[0]), shownValue);
  },
  notImplemented: errors.notImplemented,
  secretMembers: ['Body', 'AnnotationPayload', 'MFA'],
};
