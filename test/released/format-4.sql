-- The fourth stored format, as pg_dump wrote it. This file never changes.
CREATE SCHEMA released;
CREATE TABLE released.floors (
    scope text NOT NULL,
    floor_id bigint NOT NULL
);
ALTER TABLE ONLY released.floors ALTER COLUMN scope SET (pg_attver=25012592);
ALTER TABLE ONLY released.floors ALTER COLUMN floor_id SET (pg_attver=25012592);
CREATE TABLE released.idem_migrations (
    name character varying(255) NOT NULL,
    "timestamp" character varying(255) NOT NULL
);
ALTER TABLE ONLY released.idem_migrations ALTER COLUMN name SET (pg_attver=24621336);
ALTER TABLE ONLY released.idem_migrations ALTER COLUMN "timestamp" SET (pg_attver=24621336);
CREATE TABLE released.idem_migrations_lock (
    id character varying(255) NOT NULL,
    is_locked integer DEFAULT 0 NOT NULL
);
ALTER TABLE ONLY released.idem_migrations_lock ALTER COLUMN id SET (pg_attver=24742000);
ALTER TABLE ONLY released.idem_migrations_lock ALTER COLUMN is_locked SET (pg_attver=24742000);
CREATE TABLE released.json_default (
    hash uuid NOT NULL,
    id bigint NOT NULL,
    value text NOT NULL
);
ALTER TABLE ONLY released.json_default ALTER COLUMN hash SET (pg_attver=25105024);
ALTER TABLE ONLY released.json_default ALTER COLUMN id SET (pg_attver=25105024);
ALTER TABLE ONLY released.json_default ALTER COLUMN value SET (pg_attver=25105024);
CREATE SEQUENCE released."json_default$seq"
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
CREATE TABLE released."json_events$blocks" (
    place bigint NOT NULL,
    first_id bigint NOT NULL,
    last_id bigint NOT NULL,
    stamp bigint NOT NULL,
    checksum bigint NOT NULL,
    crc integer NOT NULL,
    bytes integer NOT NULL,
    hashes bytea NOT NULL,
    texts text[] NOT NULL
)
WITH (toast_tuple_target='8160');
ALTER TABLE ONLY released."json_events$blocks" ALTER COLUMN place SET (pg_attver=25231144);
ALTER TABLE ONLY released."json_events$blocks" ALTER COLUMN first_id SET (pg_attver=25231144);
ALTER TABLE ONLY released."json_events$blocks" ALTER COLUMN last_id SET (pg_attver=25231144);
ALTER TABLE ONLY released."json_events$blocks" ALTER COLUMN stamp SET (pg_attver=25231144);
ALTER TABLE ONLY released."json_events$blocks" ALTER COLUMN checksum SET (pg_attver=25231144);
ALTER TABLE ONLY released."json_events$blocks" ALTER COLUMN crc SET (pg_attver=25231144);
ALTER TABLE ONLY released."json_events$blocks" ALTER COLUMN bytes SET (pg_attver=25231144);
ALTER TABLE ONLY released."json_events$blocks" ALTER COLUMN hashes SET STORAGE PLAIN;
ALTER TABLE ONLY released."json_events$blocks" ALTER COLUMN hashes SET (pg_attver=25231144);
ALTER TABLE ONLY released."json_events$blocks" ALTER COLUMN texts SET STORAGE EXTERNAL;
ALTER TABLE ONLY released."json_events$blocks" ALTER COLUMN texts SET (pg_attver=25231144);
CREATE VIEW released.json_events AS
 SELECT ("json_events$blocks".first_id + (entries.n - 1)) AS id,
    entries.value
   FROM released."json_events$blocks",
    LATERAL unnest("json_events$blocks".texts) WITH ORDINALITY entries(value, n);
CREATE SEQUENCE released."json_events$last"
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
CREATE TABLE released.prefix_contexts (
    name text NOT NULL,
    version uuid DEFAULT gen_random_uuid() NOT NULL
);
ALTER TABLE ONLY released.prefix_contexts ALTER COLUMN name SET (pg_attver=24884400);
ALTER TABLE ONLY released.prefix_contexts ALTER COLUMN version SET (pg_attver=24884400);
CREATE TABLE released.prefix_records (
    context text NOT NULL,
    prefix text NOT NULL,
    namespace text NOT NULL,
    pattern text
);
ALTER TABLE ONLY released.prefix_records ALTER COLUMN context SET (pg_attver=24899488);
ALTER TABLE ONLY released.prefix_records ALTER COLUMN prefix SET (pg_attver=24899488);
ALTER TABLE ONLY released.prefix_records ALTER COLUMN namespace SET (pg_attver=24899488);
ALTER TABLE ONLY released.prefix_records ALTER COLUMN pattern SET (pg_attver=24899488);
CREATE TABLE released.prefix_spellings (
    context text NOT NULL,
    prefix text NOT NULL,
    half text NOT NULL,
    "position" integer NOT NULL,
    spelling text NOT NULL,
    CONSTRAINT prefix_spellings_half_check CHECK ((half = ANY (ARRAY['prefix'::text, 'namespace'::text])))
);
ALTER TABLE ONLY released.prefix_spellings ALTER COLUMN context SET (pg_attver=24927152);
ALTER TABLE ONLY released.prefix_spellings ALTER COLUMN prefix SET (pg_attver=24927152);
ALTER TABLE ONLY released.prefix_spellings ALTER COLUMN half SET (pg_attver=24927152);
ALTER TABLE ONLY released.prefix_spellings ALTER COLUMN "position" SET (pg_attver=24927152);
ALTER TABLE ONLY released.prefix_spellings ALTER COLUMN spelling SET (pg_attver=24927152);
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
    awaits_restore boolean DEFAULT false NOT NULL,
    repaired_at timestamp with time zone,
    layout text DEFAULT 'rows'::text NOT NULL,
    hash_key uuid,
    CONSTRAINT registers_check CHECK (((hash_key IS NOT NULL) = (layout = 'blocks'::text))),
    CONSTRAINT registers_kind_check CHECK ((kind = ANY (ARRAY['uri'::text, 'json'::text]))),
    CONSTRAINT registers_layout_check CHECK ((layout = ANY (ARRAY['rows'::text, 'blocks'::text]))),
    CONSTRAINT registers_storage_check CHECK ((storage = ANY (ARRAY['logged'::text, 'unlogged'::text, 'distributed'::text, 'adopted'::text]))),
    CONSTRAINT registers_syntax_check CHECK ((syntax = ANY (ARRAY['iri'::text, 'uri'::text, 'any'::text, 'term'::text])))
);
ALTER TABLE ONLY released.registers ALTER COLUMN kind SET (pg_attver=24779184);
ALTER TABLE ONLY released.registers ALTER COLUMN name SET (pg_attver=24779184);
ALTER TABLE ONLY released.registers ALTER COLUMN identity SET (pg_attver=24779184);
ALTER TABLE ONLY released.registers ALTER COLUMN syntax SET (pg_attver=24779184);
ALTER TABLE ONLY released.registers ALTER COLUMN gin_index SET (pg_attver=24779184);
ALTER TABLE ONLY released.registers ALTER COLUMN storage SET (pg_attver=24779184);
ALTER TABLE ONLY released.registers ALTER COLUMN adopted SET (pg_attver=24779184);
ALTER TABLE ONLY released.registers ALTER COLUMN lineage SET (pg_attver=24955352);
ALTER TABLE ONLY released.registers ALTER COLUMN generation SET (pg_attver=24956504);
ALTER TABLE ONLY released.registers ALTER COLUMN origin SET (pg_attver=24961696);
ALTER TABLE ONLY released.registers ALTER COLUMN floor_id SET (pg_attver=24962128);
ALTER TABLE ONLY released.registers ALTER COLUMN skips SET (pg_attver=24963536);
ALTER TABLE ONLY released.registers ALTER COLUMN awaits_restore SET (pg_attver=25008376);
ALTER TABLE ONLY released.registers ALTER COLUMN repaired_at SET (pg_attver=25009640);
ALTER TABLE ONLY released.registers ALTER COLUMN layout SET (pg_attver=25066848);
ALTER TABLE ONLY released.registers ALTER COLUMN hash_key SET (pg_attver=25068552);
CREATE TABLE released.unclaimed_tables (
    kind text NOT NULL,
    name text NOT NULL,
    table_oid bigint NOT NULL
);
ALTER TABLE ONLY released.unclaimed_tables ALTER COLUMN kind SET (pg_attver=25034536);
ALTER TABLE ONLY released.unclaimed_tables ALTER COLUMN name SET (pg_attver=25034536);
ALTER TABLE ONLY released.unclaimed_tables ALTER COLUMN table_oid SET (pg_attver=25034536);
CREATE UNLOGGED TABLE released.unlogged_identities (
    kind text NOT NULL,
    name text NOT NULL,
    identity uuid NOT NULL
);
ALTER TABLE ONLY released.unlogged_identities ALTER COLUMN kind SET (pg_attver=24826768);
ALTER TABLE ONLY released.unlogged_identities ALTER COLUMN name SET (pg_attver=24826768);
ALTER TABLE ONLY released.unlogged_identities ALTER COLUMN identity SET (pg_attver=24826768);
CREATE TABLE released."uri_default$blocks" (
    place bigint CONSTRAINT "uri_default$$blocks_place_not_null" NOT NULL,
    first_id bigint CONSTRAINT "uri_default$$blocks_first_id_not_null" NOT NULL,
    last_id bigint CONSTRAINT "uri_default$$blocks_last_id_not_null" NOT NULL,
    stamp bigint CONSTRAINT "uri_default$$blocks_stamp_not_null" NOT NULL,
    checksum bigint CONSTRAINT "uri_default$$blocks_checksum_not_null" NOT NULL,
    crc integer CONSTRAINT "uri_default$$blocks_crc_not_null" NOT NULL,
    bytes integer CONSTRAINT "uri_default$$blocks_bytes_not_null" NOT NULL,
    hashes bytea CONSTRAINT "uri_default$$blocks_hashes_not_null" NOT NULL,
    texts text[] CONSTRAINT "uri_default$$blocks_texts_not_null" NOT NULL
);
ALTER TABLE ONLY released."uri_default$blocks" ALTER COLUMN place SET (pg_attver=25152896);
ALTER TABLE ONLY released."uri_default$blocks" ALTER COLUMN first_id SET (pg_attver=25152896);
ALTER TABLE ONLY released."uri_default$blocks" ALTER COLUMN last_id SET (pg_attver=25152896);
ALTER TABLE ONLY released."uri_default$blocks" ALTER COLUMN stamp SET (pg_attver=25152896);
ALTER TABLE ONLY released."uri_default$blocks" ALTER COLUMN checksum SET (pg_attver=25152896);
ALTER TABLE ONLY released."uri_default$blocks" ALTER COLUMN crc SET (pg_attver=25152896);
ALTER TABLE ONLY released."uri_default$blocks" ALTER COLUMN bytes SET (pg_attver=25152896);
ALTER TABLE ONLY released."uri_default$blocks" ALTER COLUMN hashes SET STORAGE PLAIN;
ALTER TABLE ONLY released."uri_default$blocks" ALTER COLUMN hashes SET (pg_attver=25152896);
ALTER TABLE ONLY released."uri_default$blocks" ALTER COLUMN texts SET STORAGE MAIN;
ALTER TABLE ONLY released."uri_default$blocks" ALTER COLUMN texts SET (pg_attver=25152896);
CREATE VIEW released.uri_default AS
 SELECT ("uri_default$blocks".first_id + (entries.n - 1)) AS id,
    entries.value
   FROM released."uri_default$blocks",
    LATERAL unnest("uri_default$blocks".texts) WITH ORDINALITY entries(value, n);
CREATE SEQUENCE released."uri_default$last"
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
INSERT INTO released.floors VALUES ('uri/gone', 1);
INSERT INTO released.floors VALUES ('2ba5e2a0-c409-4594-97ae-9dc94dc37ccf', 1);
INSERT INTO released.idem_migrations VALUES ('0001-registers', '2026-12-24T20:32:59.621Z');
INSERT INTO released.idem_migrations VALUES ('0002-prefixes', '2026-12-24T20:32:59.633Z');
INSERT INTO released.idem_migrations VALUES ('0003-recovery', '2026-12-24T20:32:59.641Z');
INSERT INTO released.idem_migrations VALUES ('0004-terms', '2026-12-24T20:32:59.644Z');
INSERT INTO released.idem_migrations VALUES ('0005-restores', '2026-12-24T20:32:59.650Z');
INSERT INTO released.idem_migrations VALUES ('0006-blocks', '2026-12-24T20:32:59.652Z');
INSERT INTO released.idem_migrations_lock VALUES ('migration_lock', 0);
INSERT INTO released."json_events$blocks" VALUES (0, 1, 1, 3869238633164725809, -4235545765703303990, -2098267917, 47, '\xf444c8e9b66be0f54d6c83dfcb2dbd91', '{"{\"a\":9007199254740993,\"b\":[1,1e+21,\"😀\"]}"}');
INSERT INTO released.prefix_contexts VALUES ('default', '7baf572a-497f-4d70-a030-a4f7db4c982d');
INSERT INTO released.registers VALUES ('json', 'default', 'c449f85c-fb69-414f-9f91-0e0407592655', NULL, false, 'logged', NULL, 'e2835632-c4d4-44c4-8b06-f613e80bb8d1', 'a814b881-6c03-4ae1-afed-b255db0e0131', '7722971300159475901.00000001.5.16525', 0, '[]', false, NULL, 'rows', NULL);
INSERT INTO released.registers VALUES ('uri', 'default', 'bccc9db2-12f5-41cd-8a5b-60c43e5ed1d9', 'iri', false, 'logged', NULL, 'e158fbd7-0369-480c-860e-0bfcf56bb2c6', 'b398381f-4db9-4474-8a46-a0660ce5eb18', '7722971300159475901.00000001.5.16537', 0, '[]', false, NULL, 'blocks', 'c996dbe7-fa9d-7c8e-2cb3-3f2bda1cf4c6');
INSERT INTO released.registers VALUES ('json', 'events', '4830f5d6-1d1f-416e-a6d5-12b22ee7e443', NULL, false, 'logged', NULL, '8f39c6a1-ad53-4dce-8c9a-59973580f239', 'd2d3ee7c-6e1b-40af-ac71-8ea4dafb638f', '7722971300159475901.00000001.5.16559', 0, '[]', false, NULL, 'blocks', '521ca930-012a-ff60-ce5f-59323b47a29b');
INSERT INTO released."uri_default$blocks" VALUES (0, 1, 2, -2921471238813313372, -1717765209730014742, -1100812802, 35, '\x832ac0d1b92493d5426adfe39798fdfa5a33faca1e5c16b504d1503f1b7e7dc6', '{https://example.org/é,urn:a}');
INSERT INTO released."uri_default$blocks" VALUES (2, 100, 100, -8117422915275813223, -5167700377987411226, 1449447365, 12, '\x45f71410743800de40eb889931175c84', '{urn:high}');
INSERT INTO released."uri_default$blocks" VALUES (3, 7, 7, 8200882054334734187, 8184011254933896253, 1302698985, 11, '\x0829853963db35f4e3cfb9d65323c2c0', '{urn:low}');
SELECT pg_catalog.setval('released."json_default$seq"', 1, false);
SELECT pg_catalog.setval('released."json_events$last"', 1, true);
SELECT pg_catalog.setval('released."uri_default$last"', 100, true);
ALTER TABLE ONLY released.floors
    ADD CONSTRAINT floors_pkey PRIMARY KEY (scope, floor_id);
ALTER TABLE ONLY released.idem_migrations_lock
    ADD CONSTRAINT idem_migrations_lock_pkey PRIMARY KEY (id);
ALTER TABLE ONLY released.idem_migrations
    ADD CONSTRAINT idem_migrations_pkey PRIMARY KEY (name);
ALTER TABLE ONLY released.json_default
    ADD CONSTRAINT "json_default$hash" PRIMARY KEY (hash);
ALTER TABLE ONLY released."json_events$blocks"
    ADD CONSTRAINT "json_events$seq" PRIMARY KEY (place);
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
ALTER TABLE ONLY released.unclaimed_tables
    ADD CONSTRAINT unclaimed_tables_pkey PRIMARY KEY (kind, name);
ALTER TABLE ONLY released.unlogged_identities
    ADD CONSTRAINT unlogged_identities_pkey PRIMARY KEY (kind, name);
ALTER TABLE ONLY released."uri_default$blocks"
    ADD CONSTRAINT "uri_default$seq" PRIMARY KEY (place);
CREATE UNIQUE INDEX "json_default$id" ON released.json_default USING btree (id);
CREATE UNIQUE INDEX "json_events$id" ON released."json_events$blocks" USING btree (last_id);
CREATE UNIQUE INDEX "uri_default$id" ON released."uri_default$blocks" USING btree (last_id);
ALTER TABLE ONLY released.prefix_records
    ADD CONSTRAINT prefix_records_context_fkey FOREIGN KEY (context) REFERENCES released.prefix_contexts(name) ON DELETE CASCADE;
ALTER TABLE ONLY released.prefix_spellings
    ADD CONSTRAINT prefix_spellings_record FOREIGN KEY (context, prefix) REFERENCES released.prefix_records(context, prefix) ON DELETE CASCADE;
