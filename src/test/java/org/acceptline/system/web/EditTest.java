package org.acceptline.system.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Random;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.junit.jupiter.api.Test;

class EditTest {
    private static Form form(String... namesAndValues) {
        Form form = Form.named("thing");
        for (int i = 0; i < namesAndValues.length; i += 2) {
            form.with(namesAndValues[i], namesAndValues[i + 1]);
        }
        return form;
    }

    private static Edit stored(String... namesAndValues) {
        return new Edit(form(namesAndValues));
    }

    /** What a browser sends: the hidden fields of what it opened, and only these others. */
    private static Form sent(Edit opened, String... namesAndValues) {
        Form sent = form(namesAndValues);
        opened.form(null).opened().forEach(sent::with);
        return sent;
    }

    private static List<Problem> questions(Runnable save) {
        return catchThrowableOfType(Refusal.class, save::run).problems();
    }

    private static Form answering(Form sent, Problem question, int choice) {
        return sent.with(question.field(), question.choices().get(choice).value());
    }

    @Test
    void noChangeIsLostUnlessItsLossWasChosen() {
        Random random = new Random(7);
        for (int round = 0; round < 500; round++) {
            Form opened = form();
            Form theirs = form();
            Form mine = form();
            for (String name : List.of("a", "b", "c")) {
                List.of(opened, theirs, mine)
                        .forEach(one -> one.with(name, List.of("", "x", "y").get(random.nextInt(3))));
            }
            Form sent = new Form("thing", new LinkedHashMap<>(mine.values()));
            new Edit(new Form("thing", new LinkedHashMap<>(opened.values())))
                    .form(null)
                    .opened()
                    .forEach(sent::with);
            List<String> clashing = mine.values().keySet().stream()
                    .filter(name -> List.of(opened, theirs, mine).stream()
                                    .map(one -> one.value(name))
                                    .distinct()
                                    .count()
                            == 3)
                    .toList();
            int choice = random.nextInt(2);
            if (!clashing.isEmpty()) {
                List<Problem> asked = questions(() -> new Edit(theirs).merge(sent));
                assertThat(asked)
                        .map(Problem::field)
                        .isEqualTo(clashing.stream().map(name -> "keep-" + name).toList());
                asked.forEach(question -> answering(sent, question, choice));
            }
            new Edit(theirs).merge(sent);
            mine.values().forEach((name, typed) -> {
                boolean takesTheirs = clashing.contains(name) ? choice == 0 : typed.equals(opened.value(name));
                assertThat(sent.value(name)).isEqualTo(takesTheirs ? theirs.value(name) : typed);
            });
        }
    }

    @Test
    void pressingAgainAnswersNothingAndAnAnswerLapsesWithTheNextChange() {
        Form sent = sent(stored("owner", ""), "owner", "Ada");
        questions(() -> stored("owner", "Bo").merge(sent));
        Problem again = questions(() -> stored("owner", "Bo").merge(sent)).get(0);
        answering(sent, again, 1);
        assertThat(questions(() -> stored("owner", "Cy").merge(sent)).get(0).choices())
                .map(Problem.Choice::label)
                .containsExactly("Theirs: Cy", "Yours: Ada");
    }

    @Test
    void theirValueCanBeChangedOnceItHasBeenShown() {
        Form sent = sent(stored("owner", "Ada"), "owner", "Ada");
        stored("owner", "Bo").merge(sent).with("owner", "Ada");
        assertThat(stored("owner", "Bo").merge(sent).value("owner")).isEqualTo("Ada");
    }

    @Test
    void aClearedBoxIsAChangeButAFieldThatWasNotShownIsNot() {
        Form sent = sent(stored("enabled", "yes", "unshown", "old"));
        stored("enabled", "yes", "unshown", "new").merge(sent);
        assertThat(sent.checked("enabled")).isFalse();
        assertThat(sent.value("unshown")).isEqualTo("new");
    }

    @Test
    void whatABrowserRewritesIsNoChange() {
        Form sent = sent(
                stored("at", "2024-01-01T05:00:30.500", "note", "a\nb"),
                "at",
                "2024-01-01T05:00:30.5",
                "note",
                "a\r\nb");
        stored("at", "2024-01-01T06:00", "note", "c").merge(sent);
        assertThat(List.of(sent.value("at"), sent.value("note"))).containsExactly("2024-01-01T06:00", "c");
    }

    @Test
    void fieldsThatGoTogetherAreNeverMixed() {
        Form sent = sent(stored("rate", "1", "source", "Maker"), "rate", "2", "source", "Maker");
        Edit present = stored("rate", "1", "source", "Field").calling("rate", "rate", "source");
        Problem question = questions(() -> present.merge(sent)).get(0);
        assertThat(question.choices())
                .map(Problem.Choice::label)
                .containsExactly("Theirs: 1; source: Field", "Yours: 2; source: Maker");
        assertThat(present.merge(answering(sent, question, 1)).value("source")).isEqualTo("Maker");
    }

    @Test
    void aFormWithOnlyARevisionIsSavedAtThatOneAndAskedAboutAtAnother() {
        Edit present = stored("owner", "Bo", "fix", "Glue").at("revision", 2);
        assertThat(present.merge(form("revision", "2", "owner", "Ada", "fix", "Glue"))
                        .value("owner"))
                .isEqualTo("Ada");
        assertThat(questions(() -> present.merge(form("revision", "1", "owner", "Ada", "fix", "Glue"))))
                .map(Problem::field)
                .containsExactly("keep-owner");
    }
}
