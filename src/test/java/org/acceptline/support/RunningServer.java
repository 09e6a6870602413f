package org.acceptline.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;

/** A server that tests can reach, and the PostgreSQL in its data folder. */
public interface RunningServer {
    String address();

    Path data();

    default Client admin() {
        return Client.signedIn(address(), "admin", ServerProcess.ADMIN_PASSWORD);
    }

    default String databaseUrl(String name) throws IOException {
        return "jdbc:postgresql://127.0.0.1:" + postmaster().get(3) + "/" + name;
    }

    default String databasePassword() throws IOException {
        return Files.readString(data().resolve("database-password"));
    }

    default long databasePid() throws IOException {
        return Long.parseLong(postmaster().get(0));
    }

    default Connection database() throws IOException, SQLException {
        return DriverManager.getConnection(databaseUrl("postgres"), "acceptline", databasePassword());
    }

    private List<String> postmaster() throws IOException {
        return Files.readAllLines(data().resolve("database/postmaster.pid"));
    }
}
