CREATE TABLE IF NOT EXISTS "dogs" ("id" integer PRIMARY KEY AUTOINCREMENT NOT NULL, "breed" varchar DEFAULT 'mixed, unknown' NOT NULL, "weight" float, "fee" decimal(8,2), "trained" boolean, "born_on" date, "seen_at" datetime(6));
CREATE INDEX "index_dogs_on_breed" ON "dogs" ("breed");
CREATE TABLE kennels ([id] integer NOT NULL, code nvarchar(8) NOT NULL, KEY clob, exclude boolean CHECK (code NOT NULL), spatial int, UNIQUE (code));
CREATE VIRTUAL TABLE sightings USING fts5 (place, tokenize = 'porter')
/* sightings(place) */;
