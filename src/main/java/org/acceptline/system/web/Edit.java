package org.acceptline.system.web;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * Something stored, as the fields of the form that edits it. That form carries what it was filled in from, so a save can
 * tell its user's changes from those that others have made since, and keep both.
 */
public final class Edit {
    /** What a field was filled in from, where a form says only that it is out of date. */
    private static final String UNKNOWN = "\u2047";

    private static final Pattern LOCAL_TIME = Pattern.compile("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d(:\\d\\d(\\.\\d+)?)?");

    private final Form stored;
    private final Map<String, String> labels = new LinkedHashMap<>();
    private final Map<String, UnaryOperator<String>> wordings = new HashMap<>();
    private final Set<String> boxes = new HashSet<>();
    private String revisionField = "";
    private String revision = "";
    private String author = "";

    /** The form as it would be filled in now. To save, read that under the lock of the write. */
    public Edit(Form stored) {
        this.stored = stored;
    }

    /**
     * Names fields in questions, where their own names will not do. Several under one label are kept or given up together. A
     * name that ends in a dot stands for all that start with it.
     */
    public Edit calling(String label, String... names) {
        for (String name : names) {
            labels.put(name, label);
        }
        return this;
    }

    public Edit wording(String name, UnaryOperator<String> words) {
        wordings.put(name, words);
        return this;
    }

    /** Says that this is a box, which browsers leave out when it is cleared. One whose value is "yes" is known to be. */
    public Edit box(String name) {
        boxes.add(name);
        return this;
    }

    /** For forms that name a revision in this field, and do not carry its values. */
    public Edit at(String field, long presentRevision) {
        revisionField = field;
        revision = String.valueOf(presentRevision);
        return this;
    }

    public Edit by(String lastAuthor) {
        author = lastAuthor;
        return this;
    }

    /** For the page: the form that was sent, if it is this one; otherwise a new one. */
    public Form form(@Nullable Form sent) {
        return watching(stored.unless(sent));
    }

    /** Has any form carry what its user is looking at, unless it does already. */
    public Form watching(Form form) {
        if (!form.isEdit()) {
            boolean stale =
                    form.checked(revisionField) && !form.value(revisionField).equals(revision);
            fields(form).forEach(name -> form.with(Form.WAS + name, stale ? UNKNOWN : stored.value(name)));
            form.with(Form.WAS, "yes");
        }
        return form;
    }

    /**
     * Brings others' changes into the form, which can then be saved whole. It is refused with a question for each field that
     * both have changed, until those are answered.
     */
    public Form merge(Form sent) {
        List<Problem> questions = new ArrayList<>();
        changedByOthers(watching(sent)).forEach((label, names) -> {
            List<String> mine =
                    names.stream().map(name -> plain(typed(sent, name))).toList();
            List<String> theirs =
                    names.stream().map(name -> plain(stored.value(name))).toList();
            boolean untouched = mine.equals(
                    names.stream().map(name -> plain(was(sent, name))).toList());
            String question = Form.KEEP + names.get(0);
            String mark = markOf(theirs);
            if (untouched || mine.equals(theirs) || sent.value(question).equals("theirs-" + mark)) {
                names.forEach(name -> sent.with(name, stored.value(name)));
            } else if (!sent.value(question).equals("mine-" + mark)) {
                questions.add(new Problem(
                        question,
                        "The " + label + " was changed while you were editing" + byWhom() + ". Which should stay?",
                        List.of(
                                new Problem.Choice("Theirs: " + inWords(names, stored::value), "theirs-" + mark),
                                new Problem.Choice(
                                        "Yours: " + inWords(names, name -> typed(sent, name)), "mine-" + mark))));
                return;
            }
            // Settled, also if the form comes back for some other reason.
            names.forEach(name -> sent.with(Form.WAS + name, stored.value(name)));
            sent.remove(question);
        });
        if (!questions.isEmpty()) {
            throw new Refusal(Refusal.Kind.CONFLICT, questions);
        }
        return sent;
    }

    /** For a form that acts on the whole, such as by closing or removing it: shows what others have changed, and asks first. */
    public void requireSeen(Form sent) {
        String changes = changedByOthers(watching(sent)).entrySet().stream()
                .map(field -> "The " + field.getKey() + " is now “" + inWords(field.getValue(), stored::value) + "”.")
                .collect(joining(" "));
        String question = Form.KEEP + "all";
        String mark = markOf(List.of(changes));
        if (!changes.isEmpty() && !sent.value(question).equals(mark)) {
            throw new Refusal(
                    Refusal.Kind.CONFLICT,
                    List.of(new Problem(
                            question,
                            "This has changed since you opened it" + byWhom() + ". " + changes
                                    + " Nothing is stored yet.",
                            List.of(new Problem.Choice("Go ahead. Tick this, and press the button again", mark)))));
        }
    }

    /** By label, the fields that are no longer as the form found them, with those that go with them. */
    private Map<String, List<String>> changedByOthers(Form sent) {
        Map<String, List<String>> changed = new LinkedHashMap<>();
        for (String name : fields(sent)) {
            changed.computeIfAbsent(labelOf(name), label -> new ArrayList<>()).add(name);
        }
        changed.values()
                .removeIf(names ->
                        names.stream().allMatch(name -> plain(was(sent, name)).equals(plain(stored.value(name)))));
        return changed;
    }

    private List<String> fields(Form sent) {
        Set<String> names = new LinkedHashSet<>(stored.values().keySet());
        sent.opened().keySet().forEach(name -> names.add(name.substring(Form.WAS.length())));
        return names.stream()
                .filter(name -> !name.isEmpty() && !name.startsWith(Form.WAS) && !Form.isQuestion(name))
                .toList();
    }

    private static String was(Form sent, String name) {
        return sent.value(Form.WAS + name);
    }

    /** A field that the page did not show is as it was. */
    private String typed(Form sent, String name) {
        boolean isBox = boxes.contains(name) || was(sent, name).equals("yes");
        return isBox || sent.values().containsKey(name) ? sent.value(name) : was(sent, name);
    }

    /** Without the differences that a browser makes by itself. */
    private static String plain(String value) {
        String text = value.replace("\r\n", "\n").strip();
        return LOCAL_TIME.matcher(text).matches()
                ? text.replaceFirst("(\\.\\d*?)0+$", "$1")
                        .replaceFirst("\\.$", "")
                        .replaceFirst("(:\\d\\d):00$", "$1")
                : text;
    }

    /** With this in it, an answer lapses if the field is changed yet again. */
    private static String markOf(List<String> values) {
        return Sha256.hex(String.join("\0", values)).substring(0, 12);
    }

    private String byWhom() {
        return author.isEmpty() ? "" : ", last saved by " + author;
    }

    private String labelOf(String name) {
        return labels.entrySet().stream()
                .filter(one -> one.getKey().endsWith(".") ? name.startsWith(one.getKey()) : name.equals(one.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElseGet(() -> spaced(name));
    }

    private static String spaced(String name) {
        return name.replaceAll("(?<=[a-z])(?=[A-Z])|\\.", " ")
                .toLowerCase(Locale.ROOT)
                .replace("mtbf", "MTBF");
    }

    private String inWords(List<String> names, UnaryOperator<String> values) {
        List<String> parts = new ArrayList<>();
        for (String name : names) {
            String value = plain(values.apply(name));
            if (!value.isEmpty() && !value.equals(UNKNOWN)) {
                String words = wordings.getOrDefault(name, Edit::spacedTime).apply(value);
                parts.add(name.equals(names.get(0)) ? words : spaced(name.replaceFirst(".*?\\.", "")) + ": " + words);
            }
        }
        return parts.isEmpty() ? "empty" : String.join("; ", parts);
    }

    private static String spacedTime(String value) {
        return LOCAL_TIME.matcher(value).matches() ? value.replace('T', ' ') : value;
    }
}
