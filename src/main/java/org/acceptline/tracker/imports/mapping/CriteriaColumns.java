package org.acceptline.tracker.imports.mapping;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Header;
import org.acceptline.tracker.imports.profile.Values;
import org.acceptline.tracker.imports.profile.Vocabulary;

/** Finds the columns that only a test with criteria or classes reads. */
final class CriteriaColumns {

    private static final Set<String> CLASS_HEADERS =
            Set.of("failure class", "class", "severity", "category", "failure category");

    private CriteriaColumns() {}

    static void claim(Columns columns, List<Field> unsaid) {
        Survey survey = columns.survey();
        if (unsaid.contains(Field.FAILURE_CLASS) && Field.FAILURE_CLASS.isFor(survey.criteria())) {
            survey.study(columns.open());
            columns.useFirst(Field.FAILURE_CLASS, column -> namesClasses(survey, column));
        }
        if (unsaid.contains(Field.BACK_AT) && Field.BACK_AT.isFor(survey.criteria())) {
            columns.useFirst(
                    Field.BACK_AT, column -> Vocabulary.is(survey.header(column).plain(), "back"));
        }
    }

    /** Under such a header one class is enough, so that a misspelt one is refused and not passed over. Classes such as A and B could be units. */
    private static boolean namesClasses(Survey survey, int column) {
        Predicate<String> isClass = text -> survey.criteria().classes().stream().anyMatch(text::equalsIgnoreCase);
        Values values = survey.values(column);
        Header header = survey.header(column);
        return CLASS_HEADERS.contains(header.plain())
                ? values.isEmpty() || values.texts().anyMatch(isClass)
                : !values.isEmpty()
                        && !values.areNumbers()
                        && !Header.isKnown(header.text())
                        && values.texts().allMatch(isClass);
    }
}
