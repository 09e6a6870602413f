package org.acceptline.core.hours;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Hours do not depend on the order in which their facts were told. */
class AnyOrderTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            stop 10, start 0                                   | 10
            dies 10, dies 50, start 0, start 40                | 20
            start 0, stop 50, start 40, outage 10              | 20
            outage 10, run 20-22, start 0                      | 12
            start 0, run 50-52, outage 40                      | 42
            start 0, beat 50, stopped 51, stop 40              | 41
            start 4, stop 6, start 0, stop 2                   | 4
            start 0, dies 5, dies 2, start 3                   | 4
            start 0, outage 4-6, stop 10                       | 8
            start 0, dies 4-8, stop 6                          | 4
            run 0-10, outage 4-6                               | 8
            start 0, stop 63, outage 41, start-all 46          | 58
            start 0, stop 63, outage 41, start-all 46, dies 21 | 21
            """)
    void aStoryGivesItsHoursInEveryOrder(String story, double hours) {
        for (String order : orders(List.of(story.split(", ", -1)))) {
            Told told = Told.inHours(order);
            assertThat(told.total()).as(order).isEqualTo(hours);
            assertThat(told.timeline().live().list()).as(order).isEmpty();
        }
    }

    private static List<String> orders(List<String> facts) {
        if (facts.size() == 1) {
            return facts;
        }
        return facts.stream()
                .flatMap(first -> orders(facts.stream()
                                .filter(other -> !other.equals(first))
                                .toList())
                        .stream()
                        .map(rest -> first + ", " + rest))
                .toList();
    }
}
