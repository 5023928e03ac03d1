import { type Kysely, sql } from "kysely";

/**
 * `lookup` and `resolve`, for those who share the database. The layout is told by the relation's kind, so that a caller
 * needs no right on the list of registers, but for an adopted table.
 */
export async function up(db: Kysely<unknown>, schema: string): Promise<void> {
  const traits = sql`language plpgsql stable strict parallel safe set search_path = ${sql.id(schema)}, pg_temp`;
  const findRelation = sql.raw(`
      if kind not in ('uri', 'json') then
        raise exception 'the kind must be uri or json, not %', quote_literal(kind) using errcode = 'invalid_parameter_value';
      end if;
      if register ~ '^[a-z0-9][a-z0-9_-]{0,47}$' then
        select oid, relkind = 'v' into relation, is_blocks from pg_class
        where relname = (kind || '_' || register)::name and relnamespace = to_regnamespace(quote_ident(current_schema));
        if relation is null then
          select r.adopted into foreign_table from registers r where r.kind = $3 and r.name = $1 and storage = 'adopted';
        end if;
      end if;
      if relation is null and foreign_table is null then
        raise exception 'there is no % register %', upper(kind), quote_literal(register) using errcode = 'undefined_object';
      end if;`);

  // `pg_restore --clean` of an older dump leaves both in place.
  await sql`create or replace function ${sql.id(schema, "lookup")}(register text, value text, kind text default 'uri')
    returns bigint ${traits} as $$
    declare relation regclass; is_blocks boolean; foreign_table jsonb; answer bigint;
    begin ${findRelation}
      if is_blocks then
        raise exception 'the register % is of blocks, which have no index on values in the database; join the view %.% instead',
          quote_literal(register), quote_ident(current_schema), relation using errcode = 'feature_not_supported';
      elsif relation is not null then
        execute format('select id from %s where hash = $1 and value = $2', relation) into answer
        using encode(substr(sha256(convert_to(value, 'UTF8')), 1, 16), 'hex')::uuid, value;
      else
        execute format('select %I from %I.%I where ', foreign_table->>'id', foreign_table->>'schema', foreign_table->>'table')
          || format(case when kind = 'json' then '%1$I = $1::jsonb'
            when foreign_table ? 'md5' then '%2$I = md5($1)::uuid and %1$I = $1 collate "C"'
            else '%1$I = $1 and %1$I = $1 collate "C"' end, foreign_table->>'value', foreign_table->>'md5')
        into answer using value;
      end if;
      return answer;
    end $$`.execute(db);

  await sql`create or replace function ${sql.id(schema, "resolve")}(register text, id bigint, kind text default 'uri')
    returns text ${traits} as $$
    declare relation regclass; is_blocks boolean; foreign_table jsonb; answer text;
    begin ${findRelation}
      execute case
        when is_blocks then format('select case when first_id <= $1 then nullif(texts[$1 - first_id + 1], '''') end
          from %I.%I where last_id >= $1 order by last_id limit 1', current_schema, kind || '_' || register || '$blocks')
        when relation is not null then format('select value from %s where id = $1', relation)
        else format('select %I::text from %I.%I where %I = $1',
          foreign_table->>'value', foreign_table->>'schema', foreign_table->>'table', foreign_table->>'id')
      end into answer using id;
      return answer;
    end $$`.execute(db);
}
