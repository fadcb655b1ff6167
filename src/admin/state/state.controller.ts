import { Controller, Delete, Get, HttpCode, Param, Patch, Post, Put, Query, Req, Res } from '@nestjs/common';
import type { Request, Response } from 'express';
import { discardRest } from '../../protocols/body/request-body.js';
import type { LoadMode } from '../../storage/state/state.store.js';
import { ArchiveService } from './archive.service.js';
import { ResetService } from './reset.service.js';
import type { Snapshot } from './snapshot.js';
import { SnapshotService } from './snapshot.service.js';

@Controller()
export class StateController {
  constructor(
    private readonly resets: ResetService,
    private readonly snapshots: SnapshotService,
    private readonly archives: ArchiveService,
  ) {}

  @Post(['_local/reset', 'moto-api/reset'])
  @HttpCode(200)
  async reset(@Query() query: Record<string, unknown>): Promise<object> {
    // A misspelt name must not wipe everyone's state.
    const misspelt = Object.keys(query).find((name) => name !== 'accountId' && /^account/i.test(name));
    await this.resets.reset(misspelt === undefined ? { accountId: query.accountId } : query);
    return { status: 'ok' };
  }

  @Get('_local/snapshots')
  async listSnapshots(): Promise<{ snapshots: Snapshot[] }> {
    return { snapshots: await this.snapshots.list() };
  }

  @Put('_local/snapshots/:name')
  saveSnapshot(@Param('name') name: string): Promise<Snapshot> {
    return this.snapshots.save(name);
  }

  @Post('_local/snapshots/:name/restore')
  @HttpCode(200)
  async restoreSnapshot(@Param('name') name: string): Promise<object> {
    await this.snapshots.restore(name);
    return {};
  }

  @Delete('_local/snapshots/:name')
  async deleteSnapshot(@Param('name') name: string): Promise<object> {
    await this.snapshots.delete(name);
    return {};
  }

  @Get('_local/state')
  export(@Res() response: Response): Promise<void> {
    return this.archives.export(response.attachment('local-aws-state.tar.gz'));
  }

  @Put('_local/state')
  import(@Req() request: Request): Promise<object> {
    return this.load(request, 'replace');
  }

  @Patch('_local/state')
  merge(@Req() request: Request): Promise<object> {
    return this.load(request, 'merge');
  }

  private async load(request: Request, mode: LoadMode): Promise<object> {
    try {
      // The connection must outlive a refusal, or the client would never read it.
      await this.archives.import(request.iterator({ destroyOnReturn: false }), mode);
      return {};
    } finally {
      discardRest(request);
    }
  }
}
