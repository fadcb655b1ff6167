import { Controller, Get, Query, Res } from '@nestjs/common';
import type { Response } from 'express';
import type { AuditEntry } from '../../audit/audit-entry.js';
import { AuditService } from './audit.service.js';
import { WaitService } from './wait.service.js';

/** A reader that falls this far behind is cut off, so that it cannot fill the memory. */
const MAX_UNREAD_BYTES = 16 * 1024 * 1024;

@Controller('_local/audit')
export class AuditController {
  constructor(
    private readonly audit: AuditService,
    private readonly waits: WaitService,
  ) {}

  @Get()
  async find(@Query() query: object): Promise<{ entries: AuditEntry[] }> {
    return { entries: await this.audit.find(query) };
  }

  @Get('wait')
  waitFor(@Query() query: object): Promise<AuditEntry> {
    return this.waits.waitFor(query);
  }

  @Get('stream')
  stream(@Query() query: object, @Res() response: Response): void {
    const stop = this.audit.follow(query, {
      entry(entry) {
        response.write(`data: ${JSON.stringify(entry)}\n\n`);
        if (response.writableLength > MAX_UNREAD_BYTES) {
          response.destroy();
        }
      },
      end: () => response.end(),
    });
    response.on('close', stop);
    response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' }).write(': open\n\n');
  }
}
