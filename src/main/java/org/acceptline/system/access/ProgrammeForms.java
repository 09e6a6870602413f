package org.acceptline.system.access;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Option;
import org.jspecify.annotations.Nullable;

/**
 * The fields that limit a user to programmes. Each has a box of its own, so a name can hold a comma.
 *
 * @param known those that tests or other users have
 */
public record ProgrammeForms(Form form, List<String> known) {
    private static final String SEES = "sees";
    private static final String ALL = "all";
    private static final String ONLY = "only";
    private static final String BOX = "programme.";
    private static final String NEW = "newProgramme";

    record Lines(@Nullable List<String> programmes) {}

    static Form fill(Form form, @Nullable List<String> programmes) {
        if (programmes != null) {
            programmes.forEach(name -> form.with(BOX + name, "yes"));
        }
        return form.with(SEES, programmes == null ? ALL : ONLY);
    }

    public List<Option> reaches() {
        return List.of(new Option(ALL, "Every programme"), new Option(ONLY, "Only those chosen below"));
    }

    /** Each with the name of its box as its value. */
    public List<Option> boxes() {
        return Stream.concat(known.stream(), ticked().stream())
                .distinct()
                .sorted(String.CASE_INSENSITIVE_ORDER)
                .map(name -> new Option(BOX + name, name))
                .toList();
    }

    private List<String> ticked() {
        return form.under(BOX).keySet().stream()
                .filter(form::checked)
                .map(box -> box.substring(BOX.length()))
                .toList();
    }

    /** The programmes that the form comes to, given those that the user has; null for all. */
    @Nullable
    List<String> chosen(@Nullable List<String> present) {
        // Without the list, a form gives them one to a line, or says nothing of them.
        if (form.values().containsKey("programmes")) {
            return form.as(Lines.class).programmes();
        } else if (!form.checked(SEES)) {
            return present;
        }
        List<String> chosen = new ArrayList<>(ticked());
        String named = Texts.optionalName(NEW, form.value(NEW));
        if (named != null) {
            requireNew(named);
            chosen.add(named);
        }
        boolean limited = !form.value(SEES).equals(ALL);
        if (!limited && !chosen.isEmpty()) {
            throw Refusal.invalid(SEES, "Programmes are chosen below. Limit the user to those, or clear them.");
        } else if (limited && chosen.isEmpty() && !chosen.equals(present)) {
            throw Refusal.invalid(SEES, "Choose a programme below, or the user would see no tests.");
        }
        return limited ? chosen : null;
    }

    /** Another spelling of a programme, or a list of them, would match no test. */
    private void requireNew(String named) {
        for (String part :
                Stream.concat(Stream.of(named), Stream.of(named.split("[,;]"))).toList()) {
            for (String programme : known) {
                if (programme.equalsIgnoreCase(part.strip()) && !known.contains(named)) {
                    throw Refusal.invalid(NEW, Texts.quote(programme) + " is in the list. Tick it there.");
                }
            }
        }
    }
}
