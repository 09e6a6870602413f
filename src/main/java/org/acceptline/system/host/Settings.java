package org.acceptline.system.host;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.SmallRyeConfigBuilder;
import io.smallrye.config.WithDefault;
import io.smallrye.config.WithName;
import java.util.Map;
import java.util.Optional;

/**
 * Every setting that the product reads, from a system property or else from the variable of the same name:
 * {@code acceptline.db.url} is {@code ACCEPTLINE_DB_URL}. Empty counts as not set.
 */
@ConfigMapping
public interface Settings {
    /** Not injected: commands need it with no Quarkus. */
    Settings GIVEN = new SmallRyeConfigBuilder()
            .addSystemSources()
            .withMapping(Settings.class)
            .withValidateUnknown(false)
            .build()
            .getConfigMapping(Settings.class);

    @WithName("acceptline.data")
    Optional<String> data();

    @WithName("acceptline.db.url")
    Optional<String> databaseUrl();

    @WithName("acceptline.db.user")
    Optional<String> databaseUser();

    @WithName("acceptline.db.password")
    Optional<String> databasePassword();

    @WithName("acceptline.admin.password")
    Optional<String> adminPassword();

    @WithName("acceptline.public.url")
    Optional<String> publicUrl();

    /** Font files or folders to look in instead of the system's, separated as in PATH. */
    @WithName("acceptline.pdf.fonts")
    Optional<String> pdfFonts();

    /** An outside database has scheduled backups only if this is set. */
    @WithName("acceptline.backup.folder")
    Optional<String> backupFolder();

    /** A number, or "off". */
    @WithName("acceptline.backup.hours")
    Optional<String> backupHours();

    @WithName("acceptline.backup.keep")
    Optional<String> backupsKept();

    /** Set by the demo command. */
    @WithName("acceptline.demo")
    @WithDefault("false")
    boolean demo();

    /** What the provider calls each role, by our name for it. */
    @WithName("acceptline.sso")
    Map<String, String> providerRoles();

    @WithName("quarkus.oidc.auth-server-url")
    Optional<String> providerUrl();

    @WithName("quarkus.http.host")
    Optional<String> host();

    @WithName("quarkus.http.port")
    Optional<String> port();

    @WithName("quarkus.mailer.host")
    Optional<String> mailHost();

    @WithName("quarkus.mailer.from")
    Optional<String> mailFrom();
}
