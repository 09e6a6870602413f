package org.acceptline.system.database;

import static java.util.stream.Collectors.joining;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.io.InputStream;
import java.sql.Array;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Plain SQL for work on whole sets of rows, in the current transaction if there is one. Values are always bound.
 * It does not see entity changes that have not been flushed.
 */
@ApplicationScoped
public class Sql {
    private static final int FETCH_SIZE = 2000;
    private static final int COPY_FROM = 5;

    @FunctionalInterface
    public interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    @FunctionalInterface
    public interface RowVisitor {
        void visit(ResultSet row) throws SQLException;
    }

    @FunctionalInterface
    public interface Work<T> {
        T on(Connection connection) throws SQLException, IOException;
    }

    @FunctionalInterface
    private interface Answer<T> {
        T of(Statement executed) throws SQLException;
    }

    private record Bound(String sql, List<@Nullable Object> values) {
        Bound(String sql, @Nullable Object[] values) {
            this(sql, Arrays.asList(values));
        }
    }

    private final DataSource dataSource;

    /** The writes that wait for the next statement; null if writes are made at once. */
    private final @Nullable List<Bound> held;

    @Inject
    Sql(DataSource dataSource) {
        this(dataSource, null);
    }

    private Sql(DataSource dataSource, @Nullable List<Bound> held) {
        this.dataSource = dataSource;
        this.held = held;
    }

    public int execute(String sql, @Nullable Object... values) {
        return run(new Bound(sql, values), 0, Statement::getUpdateCount);
    }

    /** Like {@link #execute}, unless this is {@link #holdingWrites}. */
    public void write(String sql, @Nullable Object... values) {
        if (held == null) {
            execute(sql, values);
        } else {
            held.add(new Bound(sql, values));
        }
    }

    /**
     * Adds rows to a table, given as "name (columns)". Values are longs, ints, strings and instants, of their columns' own types.
     * They are asked for in order, and while PostgreSQL stores the rows before.
     */
    public <T> void insert(String target, List<T> rows, Function<T, @Nullable Object[]> values) {
        if (rows.size() >= COPY_FROM) {
            connected(connection -> {
                BinaryCopy.copy(connection, target, rows, values);
                return true;
            });
            return;
        }
        for (T row : rows) {
            @Nullable Object[] own = values.apply(row);
            write("insert into " + target + " values (?" + ", ?".repeat(own.length - 1) + ")", own);
        }
    }

    /** A copy on which each {@link #write} waits, to share the round trip of its next statement. There must be one. */
    public Sql holdingWrites() {
        return new Sql(dataSource, new ArrayList<>());
    }

    public <T> List<T> list(String sql, RowReader<T> reader, @Nullable Object... values) {
        List<T> rows = new ArrayList<>();
        query(sql, 0, row -> rows.add(reader.read(row)), values);
        return rows;
    }

    public <T> Optional<T> first(String sql, RowReader<T> reader, @Nullable Object... values) {
        return list(sql, reader, values).stream().findFirst();
    }

    /** Inside a transaction this streams, so any number of rows fits in memory. */
    public void forEach(String sql, RowVisitor visitor, @Nullable Object... values) {
        query(sql, FETCH_SIZE, visitor, values);
    }

    private void query(String sql, int fetchSize, RowVisitor visitor, @Nullable Object[] values) {
        run(new Bound(sql, values), fetchSize, statement -> {
            try (ResultSet rows = statement.getResultSet()) {
                while (rows.next()) {
                    visitor.visit(rows);
                }
            }
            return true;
        });
    }

    public <T> T connected(Work<T> work) {
        takeWaiting().forEach(write -> run(write, 0, Statement::getUpdateCount));
        try (Connection connection = dataSource.getConnection()) {
            return work.on(connection);
        } catch (SQLException | IOException e) {
            throw new PersistenceException(e);
        }
    }

    private <T> T run(Bound last, int fetchSize, Answer<T> answer) {
        List<Bound> all = takeWaiting();
        all.add(last);
        String text =
                all.size() == 1 ? last.sql : all.stream().map(one -> one.sql).collect(joining(";\n"));
        return connected(connection -> {
            try (PreparedStatement statement = connection.prepareStatement(text)) {
                int bound = 0;
                for (Bound one : all) {
                    bind(statement, bound, one.values);
                    bound += one.values.size();
                }
                statement.setFetchSize(fetchSize);
                statement.execute();
                for (int skipped = 1; skipped < all.size(); skipped++) {
                    statement.getMoreResults();
                }
                return answer.of(statement);
            }
        });
    }

    private List<Bound> takeWaiting() {
        List<Bound> writes = new ArrayList<>();
        if (held != null) {
            writes.addAll(held);
            held.clear();
        }
        return writes;
    }

    public static Instant instant(ResultSet row, String column) throws SQLException {
        return row.getObject(column, OffsetDateTime.class).toInstant();
    }

    /** A bigint[] column; empty if it is null. */
    public static List<Long> longs(ResultSet row, String column) throws SQLException {
        Array array = row.getArray(column);
        return array == null ? List.of() : List.of((Long[]) array.getArray());
    }

    /** A bigint[][] column; empty if it is null. */
    public static Long[][] rowsOfLongs(ResultSet row, String column) throws SQLException {
        Array array = row.getArray(column);
        return array == null ? new Long[0][] : (Long[][]) array.getArray();
    }

    private static void bind(PreparedStatement statement, int after, List<@Nullable Object> values)
            throws SQLException {
        for (int i = 0; i < values.size(); i++) {
            Object value = values.get(i);
            if (value instanceof InputStream content) {
                statement.setBinaryStream(after + i + 1, content);
            } else {
                statement.setObject(
                        after + i + 1, value instanceof Instant instant ? instant.atOffset(ZoneOffset.UTC) : value);
            }
        }
    }
}
