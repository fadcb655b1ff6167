import { Catch, HttpException, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { Response } from 'express';
import { Logger } from '../platform/index.js';
import { isUnexpected } from '../runtime/action.errors.js';
import { toServiceError } from '../runtime/index.js';
import { AdminError } from './admin-error.js';

/** Every refusal of the admin API is `{ message }`. */
@Catch()
export class AdminErrorFilter implements ExceptionFilter {
  constructor(private readonly logger: Logger) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const response = host.switchToHttp().getResponse<Response>();
    if (response.headersSent || response.destroyed) {
      response.destroy();
      return;
    }
    const { status, message } = this.describe(error);
    response.status(status).json({ message });
  }

  private describe(error: unknown): { status: number; message: string } {
    if (error instanceof AdminError) {
      return error;
    }
    if (error instanceof HttpException) {
      return { status: error.getStatus(), message: error.message };
    }
    if (isUnexpected(error)) {
      this.logger.error('An admin request failed unexpectedly', error);
    }
    const { details, message } = toServiceError(error);
    return { status: details.status ?? 400, message };
  }
}
