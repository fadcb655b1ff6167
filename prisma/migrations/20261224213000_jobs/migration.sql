CREATE TABLE "Job" (
    "service" TEXT NOT NULL,
    "action" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "accountId" TEXT NOT NULL,
    "region" TEXT NOT NULL,
    "dueAt" DATETIME NOT NULL,
    "setAt" DATETIME NOT NULL,
    "traceId" TEXT NOT NULL,
    "parentId" TEXT,
    "input" TEXT,
    "lane" TEXT,
    "failures" INTEGER NOT NULL,
    "lease" TEXT,

    PRIMARY KEY ("service", "action", "key")
);
CREATE INDEX "Job_lease_dueAt_idx" ON "Job"("lease", "dueAt");

-- A delivery's timer becomes the delivery's job. A bucket's first lists its keys for review.
INSERT INTO "Job" ("service", "action", "key", "accountId", "region", "dueAt", "setAt", "traceId", "parentId", "lane", "failures")
SELECT "service",
       CASE "action" WHEN 'ResumeHttpDelivery' THEN 'DeliverHttp' WHEN 'ApplyLifecycle' THEN 'ScanLifecycle' ELSE "action" END,
       "key", "accountId", "region", "dueAt", 0,
       coalesce("requestId", lower(hex(randomblob(16)))), "requestId",
       CASE "action" WHEN 'ResumeHttpDelivery' THEN coalesce("subscriptionId", "key") END, 0
FROM "Timer" LEFT JOIN "SnsHttpDelivery" ON "action" = 'ResumeHttpDelivery' AND "id" = "key";
DROP TABLE "Timer";
ALTER TABLE "SnsHttpDelivery" DROP COLUMN "requestId";

ALTER TABLE "SnsOutboxMessage" ADD COLUMN "ownerAccountId" TEXT NOT NULL DEFAULT '';
UPDATE "SnsOutboxMessage" SET "ownerAccountId" = coalesce("entry" ->> '$.accountId', '');
ALTER TABLE "SqsDeletedQueue" ADD COLUMN "ownerAccountId" TEXT NOT NULL DEFAULT '';
ALTER TABLE "_used_permission" ADD COLUMN "isCurrent" BOOLEAN NOT NULL DEFAULT true;

CREATE TABLE "S3LifecycleReview" (
    "bucketId" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "dueAt" DATETIME NOT NULL,

    PRIMARY KEY ("bucketId", "key"),
    CONSTRAINT "S3LifecycleReview_bucketId_fkey" FOREIGN KEY ("bucketId") REFERENCES "S3Bucket" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE INDEX "S3LifecycleReview_bucketId_dueAt_idx" ON "S3LifecycleReview"("bucketId", "dueAt");
