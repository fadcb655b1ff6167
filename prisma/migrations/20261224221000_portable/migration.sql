-- These columns take the place of SQLite's rowid and JSON operators.
ALTER TABLE "_audit" ADD COLUMN "accountId" TEXT NOT NULL DEFAULT '';
ALTER TABLE "_audit" ADD COLUMN "requestId" TEXT NOT NULL DEFAULT '';
UPDATE "_audit" SET "accountId" = coalesce("entry" ->> '$.accountId', ''), "requestId" = coalesce("entry" ->> '$.requestId', '');

ALTER TABLE "SnsOutboxMessage" ADD COLUMN "position" BIGINT NOT NULL DEFAULT 0;
UPDATE "SnsOutboxMessage" SET "position" = rowid;
CREATE INDEX "SnsOutboxMessage_position_idx" ON "SnsOutboxMessage"("position");
