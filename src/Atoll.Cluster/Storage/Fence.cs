namespace Atoll.Cluster.Storage;

/// <summary>
/// The trigger that refuses a write unless it names a node on the roster. The name comes within the write's own
/// transaction, so nothing that a pooler does to a session can lose it or lend it to another, and a write with no name
/// fails. Akka.Persistence.Sql can set nothing first, so a snapshot bears the name before its persistence id.
/// </summary>
internal static class Fence
{
    /// <summary>Writes share this lock and the roster's changes hold it alone, so no write outlives its row.</summary>
    public const string Lock = "7011, 2";

    /// <summary>Keeps a frozen node from holding the lock.</summary>
    public const string Timeout = "set_config('idle_in_transaction_session_timeout', '5s', true)";

    public const string Introduction = "SELECT set_config('atoll.writer', @p0, true)";

    public const string Create = $"""
        DROP FUNCTION IF EXISTS atoll_fence() CASCADE;
        CREATE FUNCTION atoll_fence() RETURNS trigger LANGUAGE plpgsql AS $$
        BEGIN
            IF TG_LEVEL = 'ROW' THEN
                IF strpos(NEW.persistence_id, '@') > 0 THEN
                    PERFORM set_config('atoll.writer', split_part(NEW.persistence_id, '@', 1), true);
                    NEW.persistence_id := split_part(NEW.persistence_id, '@', 2);
                END IF;
            END IF;
            IF current_setting('atoll.writer', true) IS DISTINCT FROM 'operator' THEN
                PERFORM {Timeout}, pg_advisory_xact_lock_shared({Lock});
                IF NOT EXISTS (SELECT 1 FROM atoll_nodes WHERE token = current_setting('atoll.writer', true)) THEN
                    RAISE EXCEPTION 'This writer is not a member of the cluster that owns the database.'
                        USING HINT = 'To write by hand, first: SET atoll.writer = operator';
                END IF;
            END IF;
            RETURN NEW;
        END $$;
        CREATE TRIGGER fence BEFORE INSERT OR UPDATE OR DELETE OR TRUNCATE ON {RunTable.Table}
            FOR EACH STATEMENT EXECUTE FUNCTION atoll_fence();
        CREATE TRIGGER fence BEFORE DELETE OR TRUNCATE ON {SnapshotStoreConfig.Table}
            FOR EACH STATEMENT EXECUTE FUNCTION atoll_fence();
        CREATE TRIGGER fence_rows BEFORE INSERT OR UPDATE ON {SnapshotStoreConfig.Table}
            FOR EACH ROW EXECUTE FUNCTION atoll_fence()
        """;
}
