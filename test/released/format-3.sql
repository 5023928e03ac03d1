-- The third stored format, as pg_dump wrote it. This file never changes.
CREATE SCHEMA released;
CREATE TABLE released.idem_migrations (
    name character varying(255) NOT NULL,
    "timestamp" character varying(255) NOT NULL
);
ALTER TABLE ONLY released.idem_migrations ALTER COLUMN name SET (pg_attver=24621240);
ALTER TABLE ONLY released.idem_migrations ALTER COLUMN "timestamp" SET (pg_attver=24621240);
CREATE TABLE released.idem_migrations_lock (
    id character varying(255) NOT NULL,
    is_locked integer DEFAULT 0 NOT NULL
);
ALTER TABLE ONLY released.idem_migrations_lock ALTER COLUMN id SET (pg_attver=24741904);
ALTER TABLE ONLY released.idem_migrations_lock ALTER COLUMN is_locked SET (pg_attver=24741904);
CREATE TABLE released.json_default (
    hash uuid NOT NULL,
    id bigint NOT NULL,
    value text NOT NULL
);
ALTER TABLE ONLY released.json_default ALTER COLUMN hash SET (pg_attver=25054808);
ALTER TABLE ONLY released.json_default ALTER COLUMN id SET (pg_attver=25054808);
ALTER TABLE ONLY released.json_default ALTER COLUMN value SET (pg_attver=25054808);
CREATE SEQUENCE released."json_default$seq"
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
CREATE TABLE released.prefix_contexts (
    name text NOT NULL,
    version uuid DEFAULT gen_random_uuid() NOT NULL
);
ALTER TABLE ONLY released.prefix_contexts ALTER COLUMN name SET (pg_attver=24884304);
ALTER TABLE ONLY released.prefix_contexts ALTER COLUMN version SET (pg_attver=24884304);
CREATE TABLE released.prefix_records (
    context text NOT NULL,
    prefix text NOT NULL,
    namespace text NOT NULL,
    pattern text
);
ALTER TABLE ONLY released.prefix_records ALTER COLUMN context SET (pg_attver=24899392);
ALTER TABLE ONLY released.prefix_records ALTER COLUMN prefix SET (pg_attver=24899392);
ALTER TABLE ONLY released.prefix_records ALTER COLUMN namespace SET (pg_attver=24899392);
ALTER TABLE ONLY released.prefix_records ALTER COLUMN pattern SET (pg_attver=24899392);
CREATE TABLE released.prefix_spellings (
    context text NOT NULL,
    prefix text NOT NULL,
    half text NOT NULL,
    "position" integer NOT NULL,
    spelling text NOT NULL,
    CONSTRAINT prefix_spellings_half_check CHECK ((half = ANY (ARRAY['prefix'::text, 'namespace'::text])))
);
ALTER TABLE ONLY released.prefix_spellings ALTER COLUMN context SET (pg_attver=24927056);
ALTER TABLE ONLY released.prefix_spellings ALTER COLUMN prefix SET (pg_attver=24927056);
ALTER TABLE ONLY released.prefix_spellings ALTER COLUMN half SET (pg_attver=24927056);
ALTER TABLE ONLY released.prefix_spellings ALTER COLUMN "position" SET (pg_attver=24927056);
ALTER TABLE ONLY released.prefix_spellings ALTER COLUMN spelling SET (pg_attver=24927056);
CREATE TABLE released.registers (
    kind text NOT NULL,
    name text NOT NULL,
    identity uuid DEFAULT gen_random_uuid() NOT NULL,
    syntax text,
    gin_index boolean NOT NULL,
    storage text NOT NULL,
    adopted jsonb,
    lineage uuid DEFAULT gen_random_uuid() NOT NULL,
    generation uuid DEFAULT gen_random_uuid() NOT NULL,
    origin text,
    floor_id bigint DEFAULT 0 NOT NULL,
    skips jsonb DEFAULT '[]'::jsonb NOT NULL,
    CONSTRAINT registers_kind_check CHECK ((kind = ANY (ARRAY['uri'::text, 'json'::text]))),
    CONSTRAINT registers_storage_check CHECK ((storage = ANY (ARRAY['logged'::text, 'unlogged'::text, 'distributed'::text, 'adopted'::text]))),
    CONSTRAINT registers_syntax_check CHECK ((syntax = ANY (ARRAY['iri'::text, 'uri'::text, 'any'::text, 'term'::text])))
);
ALTER TABLE ONLY released.registers ALTER COLUMN kind SET (pg_attver=24779088);
ALTER TABLE ONLY released.registers ALTER COLUMN name SET (pg_attver=24779088);
ALTER TABLE ONLY released.registers ALTER COLUMN identity SET (pg_attver=24779088);
ALTER TABLE ONLY released.registers ALTER COLUMN syntax SET (pg_attver=24779088);
ALTER TABLE ONLY released.registers ALTER COLUMN gin_index SET (pg_attver=24779088);
ALTER TABLE ONLY released.registers ALTER COLUMN storage SET (pg_attver=24779088);
ALTER TABLE ONLY released.registers ALTER COLUMN adopted SET (pg_attver=24779088);
ALTER TABLE ONLY released.registers ALTER COLUMN lineage SET (pg_attver=24955256);
ALTER TABLE ONLY released.registers ALTER COLUMN generation SET (pg_attver=24956408);
ALTER TABLE ONLY released.registers ALTER COLUMN origin SET (pg_attver=24961600);
ALTER TABLE ONLY released.registers ALTER COLUMN floor_id SET (pg_attver=24962032);
ALTER TABLE ONLY released.registers ALTER COLUMN skips SET (pg_attver=24963440);
CREATE UNLOGGED TABLE released.unlogged_identities (
    kind text NOT NULL,
    name text NOT NULL,
    identity uuid NOT NULL
);
ALTER TABLE ONLY released.unlogged_identities ALTER COLUMN kind SET (pg_attver=24826672);
ALTER TABLE ONLY released.unlogged_identities ALTER COLUMN name SET (pg_attver=24826672);
ALTER TABLE ONLY released.unlogged_identities ALTER COLUMN identity SET (pg_attver=24826672);
CREATE TABLE released.uri_default (
    hash uuid NOT NULL,
    id bigint NOT NULL,
    value text NOT NULL
);
ALTER TABLE ONLY released.uri_default ALTER COLUMN hash SET (pg_attver=25010352);
ALTER TABLE ONLY released.uri_default ALTER COLUMN id SET (pg_attver=25010352);
ALTER TABLE ONLY released.uri_default ALTER COLUMN value SET (pg_attver=25010352);
CREATE SEQUENCE released."uri_default$seq"
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
CREATE TABLE released.uri_terms (
    hash uuid NOT NULL,
    id bigint NOT NULL,
    value text NOT NULL
);
ALTER TABLE ONLY released.uri_terms ALTER COLUMN hash SET (pg_attver=25098744);
ALTER TABLE ONLY released.uri_terms ALTER COLUMN id SET (pg_attver=25098744);
ALTER TABLE ONLY released.uri_terms ALTER COLUMN value SET (pg_attver=25098744);
CREATE SEQUENCE released."uri_terms$seq"
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
INSERT INTO released.idem_migrations VALUES ('0001-registers', '2026-12-24T14:16:23.250Z');
INSERT INTO released.idem_migrations VALUES ('0002-prefixes', '2026-12-24T14:16:23.267Z');
INSERT INTO released.idem_migrations VALUES ('0003-recovery', '2026-12-24T14:16:23.279Z');
INSERT INTO released.idem_migrations VALUES ('0004-terms', '2026-12-24T14:16:23.286Z');
INSERT INTO released.idem_migrations_lock VALUES ('migration_lock', 0);
INSERT INTO released.prefix_contexts VALUES ('default', '92c38288-7434-4fc2-8854-55c727a07028');
INSERT INTO released.registers VALUES ('uri', 'default', 'f0d634fc-f0e0-4f15-8d14-be57531518f2', 'iri', false, 'logged', NULL, 'fb480a30-3e33-44a7-b05a-da6ba6c92985', '1364d9f7-266e-4fb3-b12c-a45f1c2311d5', '7722874238876323935.00000001.5.16488', 0, '[]');
INSERT INTO released.registers VALUES ('json', 'default', 'f798a8c9-6540-4761-9195-1cd951c81b0f', NULL, false, 'logged', NULL, '48cd0282-bc80-43d6-a261-2cb2ebe0a723', 'e9c548f7-a77c-40ff-bf2d-0740199c6b6d', '7722874238876323935.00000001.5.16500', 0, '[]');
INSERT INTO released.registers VALUES ('uri', 'terms', 'ce6760f7-9bd2-4f78-8c49-dd5a83f1a4ad', 'term', false, 'logged', NULL, '5ebd4dfc-7555-485a-9f5b-3f3e25d287d9', 'ac45b5f3-e5a6-4e5e-83d7-105a29c91157', '7722874238876323935.00000001.5.16512', 0, '[]');
INSERT INTO released.uri_terms VALUES ('0352b9bc-515b-ead6-595c-14945d03a7aa', 3, '"é\n\u0001\""');
INSERT INTO released.uri_terms VALUES ('17a9812f-3fdd-c015-48ad-6962aecb4e34', 15, 'https://example.org/g');
INSERT INTO released.uri_terms VALUES ('1d6f04b1-af73-d30c-4ced-168620727882', 10, '"1.0"^^<http://www.w3.org/2001/XMLSchema#decimal>');
INSERT INTO released.uri_terms VALUES ('270c8af1-35d3-c1e0-1f42-59527a6d6ef8', 11, 'http://www.w3.org/1999/02/22-rdf-syntax-ns#rest');
INSERT INTO released.uri_terms VALUES ('47fe3215-de5b-4057-b30d-182e4867e576', 6, '"01"^^<http://www.w3.org/2001/XMLSchema#integer>');
INSERT INTO released.uri_terms VALUES ('4af92f2b-0a0b-2228-3060-b27cb40c13dd', 8, '_:in.f0bcaad6edb1c5abb5c589ed47369b74.n.2');
INSERT INTO released.uri_terms VALUES ('7eb7a3ea-026e-c40b-426d-684fb469dd4a', 14, '<<( _:in.f0bcaad6edb1c5abb5c589ed47369b74.named <https://example.org/p> "d"@en )>>');
INSERT INTO released.uri_terms VALUES ('879923da-020d-1533-f4d8-e921ea7bac61', 5, '"c"');
INSERT INTO released.uri_terms VALUES ('a88aada4-9b36-ba94-1d5d-f671fa8d3a3f', 2, 'https://example.org/p');
INSERT INTO released.uri_terms VALUES ('b5b10dd0-429e-69ac-7cfa-f0a20b6901c1', 1, 'https://example.org/a');
INSERT INTO released.uri_terms VALUES ('bf20bf64-dea6-e94c-44d1-ba71f1296f3e', 13, '_:in.f0bcaad6edb1c5abb5c589ed47369b74.n.1');
INSERT INTO released.uri_terms VALUES ('cd2398a0-505e-c934-b16a-396a178a67f0', 7, '_:in.f0bcaad6edb1c5abb5c589ed47369b74.named');
INSERT INTO released.uri_terms VALUES ('e4aa06a7-25be-fa96-c5ee-1596899eff30', 4, '"b"@en-gb--rtl');
INSERT INTO released.uri_terms VALUES ('ed249533-f2f0-43e4-2121-0096e2b227e7', 9, 'http://www.w3.org/1999/02/22-rdf-syntax-ns#first');
INSERT INTO released.uri_terms VALUES ('ed41e798-8649-8678-819c-cf8b79556099', 12, 'http://www.w3.org/1999/02/22-rdf-syntax-ns#nil');
SELECT pg_catalog.setval('released."json_default$seq"', 1, false);
SELECT pg_catalog.setval('released."uri_default$seq"', 1, false);
SELECT pg_catalog.setval('released."uri_terms$seq"', 15, true);
ALTER TABLE ONLY released.idem_migrations_lock
    ADD CONSTRAINT idem_migrations_lock_pkey PRIMARY KEY (id);
ALTER TABLE ONLY released.idem_migrations
    ADD CONSTRAINT idem_migrations_pkey PRIMARY KEY (name);
ALTER TABLE ONLY released.json_default
    ADD CONSTRAINT "json_default$hash" PRIMARY KEY (hash);
ALTER TABLE ONLY released.prefix_contexts
    ADD CONSTRAINT prefix_contexts_pkey PRIMARY KEY (name);
ALTER TABLE ONLY released.prefix_records
    ADD CONSTRAINT prefix_records_pkey PRIMARY KEY (context, prefix);
ALTER TABLE ONLY released.prefix_spellings
    ADD CONSTRAINT prefix_spellings_pkey PRIMARY KEY (context, half, spelling);
ALTER TABLE ONLY released.prefix_spellings
    ADD CONSTRAINT prefix_spellings_position UNIQUE (context, prefix, half, "position");
ALTER TABLE ONLY released.registers
    ADD CONSTRAINT registers_pkey PRIMARY KEY (kind, name);
ALTER TABLE ONLY released.unlogged_identities
    ADD CONSTRAINT unlogged_identities_pkey PRIMARY KEY (kind, name);
ALTER TABLE ONLY released.uri_default
    ADD CONSTRAINT "uri_default$hash" PRIMARY KEY (hash);
ALTER TABLE ONLY released.uri_terms
    ADD CONSTRAINT "uri_terms$hash" PRIMARY KEY (hash);
CREATE UNIQUE INDEX "json_default$id" ON released.json_default USING btree (id);
CREATE UNIQUE INDEX "uri_default$id" ON released.uri_default USING btree (id);
CREATE UNIQUE INDEX "uri_terms$id" ON released.uri_terms USING btree (id);
ALTER TABLE ONLY released.prefix_records
    ADD CONSTRAINT prefix_records_context_fkey FOREIGN KEY (context) REFERENCES released.prefix_contexts(name) ON DELETE CASCADE;
ALTER TABLE ONLY released.prefix_spellings
    ADD CONSTRAINT prefix_spellings_record FOREIGN KEY (context, prefix) REFERENCES released.prefix_records(context, prefix) ON DELETE CASCADE;
