package org.acceptline.analysis.tools;

import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.core.input.Fields;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.CurrentRequest;

/** Names the options of an import that nothing reads. A mistyped one would otherwise change a figure in silence. */
public final class StrayOptions {
    private StrayOptions() {}

    /** Those of a query that the record has no place for, and those listed, which this import has no use for. */
    public static List<String> in(CurrentRequest request, Class<? extends Record> type, String... idle) {
        Fields query = request.query();
        List<String> known = namesIn(type, "").toList();
        List<String> stray = named(query.values().keySet().stream()
                .filter(name -> query.text(name) != null && !name.equals("dryRun") && !name.endsWith(".choice"))
                .filter(name -> !known.contains(name) || Arrays.asList(idle).contains(name)));
        return Stream.concat(stray.stream(), request.repeatedOptions().stream()).toList();
    }

    private static Stream<String> namesIn(Class<?> type, String prefix) {
        return Arrays.stream(type.getRecordComponents())
                .flatMap(component -> component.getType().isRecord()
                        ? namesIn(
                                component.getType(), isInline(component) ? prefix : prefix + component.getName() + ".")
                        : Stream.of(prefix + component.getName()));
    }

    private static boolean isInline(RecordComponent component) {
        Fields.Typed typed = component.getAnnotation(Fields.Typed.class);
        return typed != null && typed.value() == Fields.As.INLINE;
    }

    /** In one sentence, or in none. */
    public static List<String> named(Stream<String> options) {
        List<String> names = options.map(Texts::quote).toList();
        return names.isEmpty()
                ? List.of()
                : List.of("Not used: the option" + (names.size() == 1 ? " " : "s ") + Words.list(names) + ".");
    }
}
