-- The fifth stored format, as pg_dump wrote it. This file never changes.
CREATE SCHEMA released;
CREATE FUNCTION released.refuse_older_server() RETURNS trigger
    LANGUAGE plpgsql
    AS $_$
    declare is_fenced boolean := true;
    begin
      if current_setting('idem.knows_fences', true) = 'on' then return null; end if;
      if tg_table_name = 'prefix_contexts' then
        execute format('select exists (select from %I.registers where $1 = any(contexts))', tg_table_schema)
          into is_fenced using coalesce(old.name, new.name);
      end if;
      if is_fenced then raise exception 'only a newer version of Idem can change %', coalesce(old.name, new.name); end if;
      return null;
    end $_$;
CREATE TABLE released.erasures (
    lineage uuid NOT NULL,
    number integer NOT NULL,
    id bigint NOT NULL,
    hash uuid,
    hash_key uuid,
    erased_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE released.floors (
    scope text NOT NULL,
    floor_id bigint NOT NULL
);
CREATE TABLE released.idem_migrations (
    name character varying(255) NOT NULL,
    "timestamp" character varying(255) NOT NULL
);
CREATE TABLE released.idem_migrations_lock (
    id character varying(255) NOT NULL,
    is_locked integer DEFAULT 0 NOT NULL
);
CREATE TABLE released.json_default (
    hash uuid NOT NULL,
    id bigint NOT NULL,
    value text NOT NULL
);
CREATE SEQUENCE released."json_default$seq"
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
CREATE VIEW released.needs_upgrade AS
 SELECT;
CREATE TABLE released.prefix_contexts (
    name text NOT NULL,
    version uuid DEFAULT gen_random_uuid() NOT NULL
);
CREATE TABLE released.prefix_records (
    context text NOT NULL,
    prefix text NOT NULL,
    namespace text NOT NULL,
    pattern text
);
CREATE TABLE released.prefix_spellings (
    context text NOT NULL,
    prefix text NOT NULL,
    half text NOT NULL,
    "position" integer NOT NULL,
    spelling text NOT NULL,
    CONSTRAINT prefix_spellings_half_check CHECK ((half = ANY (ARRAY['prefix'::text, 'namespace'::text])))
);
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
    contexts text[],
    "normalize" text,
    erased integer DEFAULT 0 NOT NULL,
    CONSTRAINT registers_check CHECK (((hash_key IS NOT NULL) = (layout = 'blocks'::text))),
    CONSTRAINT registers_kind_check CHECK ((kind = ANY (ARRAY['uri'::text, 'json'::text]))),
    CONSTRAINT registers_layout_check CHECK ((layout = ANY (ARRAY['rows'::text, 'blocks'::text]))),
    CONSTRAINT registers_normalize_check CHECK (("normalize" = 'url'::text)),
    CONSTRAINT registers_storage_check CHECK ((storage = ANY (ARRAY['logged'::text, 'unlogged'::text, 'distributed'::text, 'adopted'::text]))),
    CONSTRAINT registers_syntax_check CHECK ((syntax = ANY (ARRAY['iri'::text, 'uri'::text, 'any'::text, 'term'::text])))
);
CREATE TABLE released.unclaimed_tables (
    kind text NOT NULL,
    name text NOT NULL,
    table_oid bigint NOT NULL
);
CREATE UNLOGGED TABLE released.unlogged_identities (
    kind text NOT NULL,
    name text NOT NULL,
    identity uuid NOT NULL
);
CREATE TABLE released.uri_default (
    hash uuid NOT NULL,
    id bigint NOT NULL,
    value text NOT NULL
);
CREATE SEQUENCE released."uri_default$seq"
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
CREATE TABLE released."uri_pages$blocks" (
    place bigint NOT NULL,
    first_id bigint NOT NULL,
    last_id bigint NOT NULL,
    stamp bigint NOT NULL,
    checksum bigint NOT NULL,
    crc integer NOT NULL,
    bytes integer NOT NULL,
    hashes bytea NOT NULL,
    texts text[] NOT NULL
);
ALTER TABLE ONLY released."uri_pages$blocks" ALTER COLUMN hashes SET STORAGE PLAIN;
ALTER TABLE ONLY released."uri_pages$blocks" ALTER COLUMN texts SET STORAGE MAIN;
CREATE VIEW released.uri_pages AS
 SELECT ("uri_pages$blocks".first_id + (entries.n - 1)) AS id,
    entries.value
   FROM released."uri_pages$blocks",
    LATERAL unnest("uri_pages$blocks".texts) WITH ORDINALITY entries(value, n)
  WHERE (entries.value <> ''::text);
CREATE SEQUENCE released."uri_pages$last"
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
INSERT INTO released.erasures VALUES ('5afcbe72-643b-4807-9c0c-e66303588fe9', 1, 2, NULL, '6b7d5108-9889-17b6-2989-d104d54c9e86', '2026-12-24 23:48:49.435562+00');
INSERT INTO released.erasures VALUES ('5afcbe72-643b-4807-9c0c-e66303588fe9', 2, 3, 'e5b217bd-3b73-8726-c05f-9c37f06f6331', '6b7d5108-9889-17b6-2989-d104d54c9e86', '2026-12-24 23:48:50.71021+00');
INSERT INTO released.idem_migrations VALUES ('0001-registers', '2026-12-24T23:48:49.168Z');
INSERT INTO released.idem_migrations VALUES ('0002-prefixes', '2026-12-24T23:48:49.178Z');
INSERT INTO released.idem_migrations VALUES ('0003-recovery', '2026-12-24T23:48:49.185Z');
INSERT INTO released.idem_migrations VALUES ('0004-terms', '2026-12-24T23:48:49.188Z');
INSERT INTO released.idem_migrations VALUES ('0005-restores', '2026-12-24T23:48:49.194Z');
INSERT INTO released.idem_migrations VALUES ('0006-blocks', '2026-12-24T23:48:49.196Z');
INSERT INTO released.idem_migrations VALUES ('0007-rules', '2026-12-24T23:48:49.201Z');
INSERT INTO released.idem_migrations VALUES ('0008-erasures', '2026-12-24T23:48:49.208Z');
INSERT INTO released.idem_migrations_lock VALUES ('migration_lock', 0);
INSERT INTO released.prefix_contexts VALUES ('default', 'd8eadec3-6a40-4ee3-afcd-5a4bea55e260');
INSERT INTO released.prefix_contexts VALUES ('mine', '555cf267-c30c-4143-a2d0-4ada1a2e99fb');
INSERT INTO released.prefix_records VALUES ('mine', 'ex', 'https://example.org/', NULL);
INSERT INTO released.prefix_spellings VALUES ('mine', 'ex', 'prefix', 0, 'ex');
INSERT INTO released.prefix_spellings VALUES ('mine', 'ex', 'namespace', 0, 'https://example.org/');
INSERT INTO released.prefix_spellings VALUES ('mine', 'ex', 'namespace', 1, 'http://example.org/');
INSERT INTO released.registers VALUES ('uri', 'default', '6bef5a3c-4d0f-4513-9c57-55bba89d9cb7', 'iri', false, 'logged', NULL, '509ee0b0-3839-4edc-bcc8-80fd7fd1145e', '217565c5-56fb-4683-8e26-a7321f140ef0', '7723021762113467176.00000001.5.16535', 0, '[]', false, NULL, 'rows', NULL, NULL, NULL, 0);
INSERT INTO released.registers VALUES ('json', 'default', 'b9faa676-1ed8-4158-9201-99bb2d46d5b7', NULL, false, 'logged', NULL, '174c099f-7eb3-4cff-a4cd-4dfd4cfc8b99', '6da6da69-f4db-41b4-9be3-aca52c3b5c6d', '7723021762113467176.00000001.5.16547', 0, '[]', false, NULL, 'rows', NULL, NULL, NULL, 0);
INSERT INTO released.registers VALUES ('uri', 'pages', '59ed0e7d-7fa2-471f-a2ce-cc2d2a57abdc', 'iri', false, 'logged', '{"id": "this register needs a newer version of Idem", "table": "needs_upgrade", "value": "this register needs a newer version of Idem", "schema": "released"}', '5afcbe72-643b-4807-9c0c-e66303588fe9', '25d5d626-1e67-429b-b210-3b2d967967fa', '7723021762113467176.00000001.5.16559', 0, '[]', false, NULL, 'blocks', '6b7d5108-9889-17b6-2989-d104d54c9e86', '{mine}', 'url', 2);
INSERT INTO released."uri_pages$blocks" VALUES (0, 1, 4, -8994399522666078646, 3851157471174313992, -1940009747, 62, '\x07250acbe95b096a997b35653927ecf60000000000000000000000000000000000000000000000000000000000000000ddd4616fd0ff794e300b11d92c4828dd', '{https://example.org/a%20b,"","",https://example.org/d}');
SELECT pg_catalog.setval('released."json_default$seq"', 1, false);
SELECT pg_catalog.setval('released."uri_default$seq"', 1, false);
SELECT pg_catalog.setval('released."uri_pages$last"', 4, true);
ALTER TABLE ONLY released.erasures
    ADD CONSTRAINT erasures_id UNIQUE (lineage, id);
ALTER TABLE ONLY released.erasures
    ADD CONSTRAINT erasures_pkey PRIMARY KEY (lineage, number);
ALTER TABLE ONLY released.floors
    ADD CONSTRAINT floors_pkey PRIMARY KEY (scope, floor_id);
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
ALTER TABLE ONLY released.unclaimed_tables
    ADD CONSTRAINT unclaimed_tables_pkey PRIMARY KEY (kind, name);
ALTER TABLE ONLY released.unlogged_identities
    ADD CONSTRAINT unlogged_identities_pkey PRIMARY KEY (kind, name);
ALTER TABLE ONLY released.uri_default
    ADD CONSTRAINT "uri_default$hash" PRIMARY KEY (hash);
ALTER TABLE ONLY released."uri_pages$blocks"
    ADD CONSTRAINT "uri_pages$seq" PRIMARY KEY (place);
CREATE UNIQUE INDEX "json_default$id" ON released.json_default USING btree (id);
CREATE UNIQUE INDEX "uri_default$id" ON released.uri_default USING btree (id);
CREATE UNIQUE INDEX "uri_pages$id" ON released."uri_pages$blocks" USING btree (last_id);
CREATE TRIGGER fence AFTER INSERT OR DELETE OR UPDATE ON released.prefix_contexts FOR EACH ROW EXECUTE FUNCTION released.refuse_older_server();
CREATE TRIGGER fence AFTER DELETE OR UPDATE OF name, syntax, storage ON released.registers FOR EACH ROW WHEN (((old.adopted IS NOT NULL) AND (old.storage <> 'adopted'::text))) EXECUTE FUNCTION released.refuse_older_server();
ALTER TABLE ONLY released.prefix_records
    ADD CONSTRAINT prefix_records_context_fkey FOREIGN KEY (context) REFERENCES released.prefix_contexts(name) ON DELETE CASCADE;
ALTER TABLE ONLY released.prefix_spellings
    ADD CONSTRAINT prefix_spellings_record FOREIGN KEY (context, prefix) REFERENCES released.prefix_records(context, prefix) ON DELETE CASCADE;
