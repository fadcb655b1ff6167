import { Module } from '@nestjs/common';
import { serviceModule } from '../../runtime/index.js';
import { PrismaModule } from '../../storage/prisma.service.js';
import { AddTagsToResourceHandler } from './handlers/add-tags-to-resource.handler.js';
import { DeleteParameterHandler } from './handlers/delete-parameter.handler.js';
import { DeleteParametersHandler } from './handlers/delete-parameters.handler.js';
import { DescribeParametersHandler } from './handlers/describe-parameters.handler.js';
import { ExpireParameterHandler } from './handlers/expire-parameter.handler.js';
import { GetParameterHistoryHandler } from './handlers/get-parameter-history.handler.js';
import { GetParameterHandler } from './handlers/get-parameter.handler.js';
import { GetParametersByPathHandler } from './handlers/get-parameters-by-path.handler.js';
import { GetParametersHandler } from './handlers/get-parameters.handler.js';
import { LabelParameterVersionHandler } from './handlers/label-parameter-version.handler.js';
import { ListTagsForResourceHandler } from './handlers/list-tags-for-resource.handler.js';
import { PutParameterHandler } from './handlers/put-parameter.handler.js';
import { RemoveTagsFromResourceHandler } from './handlers/remove-tags-from-resource.handler.js';
import { UnlabelParameterVersionHandler } from './handlers/unlabel-parameter-version.handler.js';
import { LabelService } from './parameters/label.service.js';
import { ParameterDirectory } from './parameters/parameter-directory.js';
import { ParameterService } from './parameters/parameter.service.js';
import { SecureStrings } from './parameters/secure-strings.js';
import { ParameterReader } from './reading/parameter-reader.js';
import { ParameterSearch } from './reading/parameter-search.js';
import { SecretReferences } from './reading/secret-references.js';
import { SsmAccess } from './ssm.access.js';
import { ssmDialect } from './ssm.dialect.js';

@Module(
  serviceModule({
    service: 'ssm',
    dialect: ssmDialect,
    access: SsmAccess,
    imports: [PrismaModule],
    providers: [
      LabelService,
      ParameterDirectory,
      ParameterReader,
      ParameterSearch,
      ParameterService,
      SecretReferences,
      SecureStrings,
    ],
    handlers: [
      AddTagsToResourceHandler,
      DeleteParameterHandler,
      DeleteParametersHandler,
      DescribeParametersHandler,
      ExpireParameterHandler,
      GetParameterHandler,
      GetParameterHistoryHandler,
      GetParametersByPathHandler,
      GetParametersHandler,
      LabelParameterVersionHandler,
      ListTagsForResourceHandler,
      PutParameterHandler,
      RemoveTagsFromResourceHandler,
      UnlabelParameterVersionHandler,
    ],
  }),
)
export class SsmModule {}
