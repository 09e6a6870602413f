package org.acceptline.system.host;

import io.smallrye.config.ConfigSourceInterceptor;
import io.smallrye.config.ConfigSourceInterceptorContext;
import io.smallrye.config.ConfigValue;
import io.smallrye.config.EnvConfigSource;
import io.smallrye.config.Expressions;
import io.smallrye.config.Priorities;
import io.smallrye.config.SysPropConfigSource;
import jakarta.annotation.Priority;
import org.jspecify.annotations.Nullable;

/**
 * Gives Quarkus each variable and system property as it was typed. It would otherwise read a "$" in a password or a path
 * as the start of an expression, which only application.properties has any use for.
 */
@Priority(Priorities.LIBRARY + 299) // just below the expansion, which undoes the escape
public final class AsTyped implements ConfigSourceInterceptor {
    private static final long serialVersionUID = 1;

    @Override
    public @Nullable ConfigValue getValue(ConfigSourceInterceptorContext context, String name) {
        ConfigValue found = context.proceed(name);
        return found != null && found.getValue() != null && Expressions.isEnabled() && isFromOutside(found)
                ? found.withValue(found.getValue().replace("$", "\\$"))
                : found;
    }

    private static boolean isFromOutside(ConfigValue value) {
        String source = String.valueOf(value.getSourceName());
        return source.startsWith(EnvConfigSource.NAME) || source.startsWith(SysPropConfigSource.NAME);
    }
}
