import { ServiceError } from '../service-error.js';

export const malformedXml = (): ServiceError =>
  new ServiceError(
    'MalformedXML',
    'The XML you provided was not well-formed or did not validate against our published schema',
  );

export const missingRequestBody = (): ServiceError =>
  new ServiceError('MissingRequestBodyError', 'Request Body is empty');

export const invalidUri = (): ServiceError => new ServiceError('InvalidURI', "Couldn't parse the specified URI.");

export const invalidArgument = (
  message: string,
  ArgumentName?: string,
  ArgumentValue?: string | number,
): ServiceError => new ServiceError('InvalidArgument', message, { fields: { ArgumentName, ArgumentValue } });

export const invalidRequest = (message: string): ServiceError => new ServiceError('InvalidRequest', message);

export const methodNotAllowed = (
  Method: string,
  ResourceType?: string,
  headers?: Record<string, string>,
): ServiceError =>
  new ServiceError('MethodNotAllowed', 'The specified method is not allowed against this resource.', {
    status: 405,
    fields: { Method, ResourceType },
    headers,
  });

export const accessDenied = (message = 'Access Denied', fields?: Record<string, unknown>): ServiceError =>
  new ServiceError('AccessDenied', message, { status: 403, fields });

export const messageTooLong = (MaxMessageLengthBytes: number): ServiceError =>
  new ServiceError('MaxMessageLengthExceeded', 'Your request was too big.', { fields: { MaxMessageLengthBytes } });
