package org.acceptline.tracker.ledger;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Converter;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.logbook.TestSettings;
import org.hibernate.annotations.Immutable;

/** A test's settings as canonical JSON. Every write and every row of the dashboard needs them, so recent ones are kept. */
@Converter
@Immutable
public class SettingsColumn implements AttributeConverter<TestSettings, String> {
    private static final int MOST_KEPT = 200;

    /** By their text, which is why they cannot go stale. */
    private final Map<String, TestSettings> recent = new ConcurrentHashMap<>();

    private final Map<TestSettings, String> texts = new ConcurrentHashMap<>();

    @Override
    public String convertToDatabaseColumn(TestSettings settings) {
        return texts.computeIfAbsent(settings, CanonicalJson::of);
    }

    @Override
    public TestSettings convertToEntityAttribute(String json) {
        if (recent.size() > MOST_KEPT) {
            recent.clear();
            texts.clear();
        }
        return recent.computeIfAbsent(json, text -> CanonicalJson.read(text, TestSettings.class));
    }
}
