package org.acceptline.tracker.web.page.terms;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.acceptline.system.web.Form;
import org.jspecify.annotations.Nullable;

/** How a contract words its test. Those with groups of fields are entered as criteria, and the others as a plan. */
public enum ClauseKind {
    HANDBOOK("An MTBF", "tests/new"),
    CONFIDENCE("An MTBF at a confidence", "tests/new?route=find"),
    RUN("A reliability run of so many days", null, "period", "outages"),
    CLEAN("So many hours without a failure", null, "clean", "measure"),
    AVAILABILITY("An availability", null, "period", "availability"),
    TRIALS("So many trials", "tests/new?shows=trials"),
    REPAIRS("Repair times", null, "repairs");

    private static final List<String> GROUPS =
            List.of("period", "outages", "availability", "classes", "mtbf", "clean", "repairs", "measure", "each");

    private final String label;
    private final @Nullable String path;

    @SuppressWarnings("ImmutableEnumChecker") // made by List.of
    private final List<String> groups;

    ClauseKind(String label, @Nullable String path, String... groups) {
        this.label = label;
        this.path = path;
        this.groups = List.of(groups);
    }

    /** That of a form for criteria. */
    static ClauseKind ofCriteria(Form form) {
        return Arrays.stream(values())
                .filter(kind -> kind.path == null && kind.toString().equals(form.value("clause")))
                .findFirst()
                .orElse(RUN);
    }

    static ClauseKind ofPlan(Form form) {
        return form.value(RequirementForm.KIND).equals(RequirementKind.TRIALS.toString())
                ? TRIALS
                : form.value("route").equals("find") ? CONFIDENCE : HANDBOOK;
    }

    public String label() {
        return label;
    }

    public String href() {
        return path != null ? path : "tests/new/criteria?clause=" + this;
    }

    public List<ClauseKind> all() {
        return List.of(values());
    }

    /** The fields that it asks for. */
    public List<String> groups() {
        return groups;
    }

    /** Those that are folded away. */
    public List<String> otherGroups() {
        return GROUPS.stream().filter(group -> !groups.contains(group)).toList();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
