-- The second stored format, as pg_dump wrote it. This file never changes.
CREATE SCHEMA released;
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
CREATE TABLE released.json_events (
    hash uuid NOT NULL,
    id bigint NOT NULL,
    value text NOT NULL
);
CREATE SEQUENCE released."json_events$seq"
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
CREATE TABLE released.legacy (
    id bigint NOT NULL,
    uri text NOT NULL,
    uri_hash uuid GENERATED ALWAYS AS ((md5(uri))::uuid) STORED
);
CREATE SEQUENCE released.legacy_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE released.legacy_id_seq OWNED BY released.legacy.id;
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
    CONSTRAINT registers_kind_check CHECK ((kind = ANY (ARRAY['uri'::text, 'json'::text]))),
    CONSTRAINT registers_storage_check CHECK ((storage = ANY (ARRAY['logged'::text, 'unlogged'::text, 'distributed'::text, 'adopted'::text]))),
    CONSTRAINT registers_syntax_check CHECK ((syntax = ANY (ARRAY['iri'::text, 'uri'::text, 'any'::text])))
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
CREATE TABLE released.uri_labels (
    hash uuid NOT NULL,
    id bigint NOT NULL,
    value text NOT NULL
);
CREATE SEQUENCE released."uri_labels$seq"
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
CREATE UNLOGGED TABLE released.uri_scratch (
    hash uuid NOT NULL,
    id bigint NOT NULL,
    value text NOT NULL
);
CREATE SEQUENCE released."uri_scratch$seq"
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER TABLE ONLY released.legacy ALTER COLUMN id SET DEFAULT nextval('released.legacy_id_seq'::regclass);
INSERT INTO released.idem_migrations VALUES ('0001-registers', '2026-12-23T04:58:45.688Z');
INSERT INTO released.idem_migrations VALUES ('0002-prefixes', '2026-12-23T04:58:45.727Z');
INSERT INTO released.idem_migrations VALUES ('0003-recovery', '2026-12-23T04:58:45.747Z');
INSERT INTO released.idem_migrations_lock VALUES ('migration_lock', 0);
INSERT INTO released.json_default VALUES ('0af70131-9069-1657-298e-3fdd2bea1fed', 1, '{"a":9007199254740993,"b":[1,1e+21,"😀\n"]}');
INSERT INTO released.json_events VALUES ('d8954039-f540-0e64-46be-22f214ca4283', 1, '{"kind":"x"}');
INSERT INTO released.legacy VALUES (1, 'urn:adopted', DEFAULT);
INSERT INTO released.prefix_contexts VALUES ('default', '14d74dab-cd77-41f4-82e7-54be21e6f881');
INSERT INTO released.prefix_contexts VALUES ('mine', '0da20e2a-40a8-47fe-8cb2-ea0c20f414ff');
INSERT INTO released.prefix_records VALUES ('default', 'ex', 'https://example.org/', '\d+');
INSERT INTO released.prefix_records VALUES ('mine', 'a', 'urn:a:', NULL);
INSERT INTO released.prefix_spellings VALUES ('default', 'ex', 'prefix', 0, 'ex');
INSERT INTO released.prefix_spellings VALUES ('default', 'ex', 'prefix', 1, 'EX');
INSERT INTO released.prefix_spellings VALUES ('default', 'ex', 'namespace', 0, 'https://example.org/');
INSERT INTO released.prefix_spellings VALUES ('default', 'ex', 'namespace', 1, 'http://example.org/');
INSERT INTO released.prefix_spellings VALUES ('mine', 'a', 'prefix', 0, 'a');
INSERT INTO released.prefix_spellings VALUES ('mine', 'a', 'namespace', 0, 'urn:a:');
INSERT INTO released.registers VALUES ('uri', 'default', '0200c660-48d9-4c1e-b48b-5af642e37370', 'iri', false, 'logged', NULL, 'ac4971f6-81b3-4c57-8e55-7a556cedd26b', '96260252-11f1-4d66-ab7e-97dc081b7a6d', '7722358043888566366.00000001.18013.18110', 0, '[]');
INSERT INTO released.registers VALUES ('json', 'default', '797ef0b2-4471-4f53-bac9-3977393e8b38', NULL, false, 'logged', NULL, '289dd428-fb97-4c9a-8328-b5b58949d88a', '598b8884-9a8f-47d8-8b7a-3491c414167a', '7722358043888566366.00000001.18013.18119', 0, '[]');
INSERT INTO released.registers VALUES ('uri', 'scratch', '9989f316-9aa0-4e9f-be89-f4ad8cb4ebf0', 'iri', false, 'unlogged', NULL, 'a8680013-c3e0-4187-af8f-b97a9764d78c', '0cf6f504-c928-4f3e-a964-73abf96e52fe', '7722358043888566366.00000001.18013.18261', 0, '[]');
INSERT INTO released.registers VALUES ('json', 'events', '0618cc28-6cba-4d0c-b983-fc504a4d03d2', NULL, true, 'logged', NULL, '1d7f3904-ca0d-4de9-8dff-4fe82ad84aae', '2ac761f6-01f1-4fbc-8930-4a78444e825f', '7722358043888566366.00000001.18013.18277', 0, '[]');
INSERT INTO released.registers VALUES ('uri', 'old', '9ef678c1-6331-4096-bf03-6e5b351190fa', 'iri', false, 'adopted', '{"id": "id", "md5": "uri_hash", "table": "legacy", "value": "uri", "schema": "released"}', '7fe937f1-c6db-4973-848f-7dc68d024871', '94b7a8a7-f297-4531-b7a4-ddad79d546ce', '7722358043888566366.00000001.18013.18129', 0, '[]');
INSERT INTO released.registers VALUES ('uri', 'labels', '26f331c2-bff9-4cbb-8aac-1af3dbc2f19b', 'any', false, 'logged', NULL, '439f9f05-6a2a-48da-aaef-de54ab04a284', 'f99b6319-b1fb-459c-8f9c-c205ccd9f24e', '7722358043888566366.00000001.18013.18251', 6000000000, '[{"time": "2026-12-23T04:58:57.859Z", "toId": "6000000000", "cause": "`idem recover` was run"}]');
INSERT INTO released.unlogged_identities VALUES ('uri', 'scratch', '9989f316-9aa0-4e9f-be89-f4ad8cb4ebf0');
INSERT INTO released.uri_default VALUES ('558181ea-170c-2a30-a780-4911b2176926', 2, 'urn:a');
INSERT INTO released.uri_default VALUES ('81812f9c-af93-e78f-e1f5-89737eb0ffb6', 1, 'https://example.org/é');
INSERT INTO released.uri_labels VALUES ('d364a024-3cb5-10e0-d7e5-84a64c6d6e23', 7, 'any	text');
INSERT INTO released.uri_scratch VALUES ('9df62fa2-42ce-a5e2-38f2-0c6797324d8c', 1, 'urn:unlogged');
SELECT pg_catalog.setval('released."json_default$seq"', 1, true);
SELECT pg_catalog.setval('released."json_events$seq"', 1, true);
SELECT pg_catalog.setval('released.legacy_id_seq', 1, true);
SELECT pg_catalog.setval('released."uri_default$seq"', 2, true);
SELECT pg_catalog.setval('released."uri_labels$seq"', 6000000000, true);
SELECT pg_catalog.setval('released."uri_scratch$seq"', 1, true);
ALTER TABLE ONLY released.idem_migrations_lock
    ADD CONSTRAINT idem_migrations_lock_pkey PRIMARY KEY (id);
ALTER TABLE ONLY released.idem_migrations
    ADD CONSTRAINT idem_migrations_pkey PRIMARY KEY (name);
ALTER TABLE ONLY released.json_default
    ADD CONSTRAINT "json_default$hash" PRIMARY KEY (hash);
ALTER TABLE ONLY released.json_events
    ADD CONSTRAINT "json_events$hash" PRIMARY KEY (hash);
ALTER TABLE ONLY released.legacy
    ADD CONSTRAINT legacy_pkey PRIMARY KEY (id);
ALTER TABLE ONLY released.legacy
    ADD CONSTRAINT legacy_uri_hash_key UNIQUE (uri_hash);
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
ALTER TABLE ONLY released.uri_labels
    ADD CONSTRAINT "uri_labels$hash" PRIMARY KEY (hash);
ALTER TABLE ONLY released.uri_scratch
    ADD CONSTRAINT "uri_scratch$hash" PRIMARY KEY (hash);
CREATE UNIQUE INDEX "json_default$id" ON released.json_default USING btree (id);
CREATE INDEX "json_events$gin" ON released.json_events USING gin (((value)::jsonb) jsonb_path_ops);
CREATE UNIQUE INDEX "json_events$id" ON released.json_events USING btree (id);
CREATE UNIQUE INDEX "uri_default$id" ON released.uri_default USING btree (id);
CREATE UNIQUE INDEX "uri_labels$id" ON released.uri_labels USING btree (id);
CREATE UNIQUE INDEX "uri_scratch$id" ON released.uri_scratch USING btree (id);
ALTER TABLE ONLY released.prefix_records
    ADD CONSTRAINT prefix_records_context_fkey FOREIGN KEY (context) REFERENCES released.prefix_contexts(name) ON DELETE CASCADE;
ALTER TABLE ONLY released.prefix_spellings
    ADD CONSTRAINT prefix_spellings_record FOREIGN KEY (context, prefix) REFERENCES released.prefix_records(context, prefix) ON DELETE CASCADE;
