package org.acceptline.system.host;

import static org.assertj.core.api.Assertions.assertThat;

import io.smallrye.config.EnvConfigSource;
import io.smallrye.config.SmallRyeConfig;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AsTypedTest {
    @ParameterizedTest
    @ValueSource(strings = {"Pa$$word-12", "${own}", "a${unclosed", "C:\\$Recycle\\\\x", "$", " a, b "})
    void aVariableArrivesAsTypedAndAlsoWhereOurOwnSettingsQuoteIt(String typed) {
        SmallRyeConfig config = new SmallRyeConfigBuilder()
                .addDefaultInterceptors()
                .addDiscoveredInterceptors()
                .withSources(new EnvConfigSource(Map.of("QUARKUS_MAILER_PASSWORD", typed), 300))
                .withDefaultValue("own", "<${quarkus.mailer.password}>")
                .build();

        assertThat(config.getValue("quarkus.mailer.password", String.class)).isEqualTo(typed);
        assertThat(config.getValue("own", String.class)).isEqualTo("<" + typed + ">");
    }
}
