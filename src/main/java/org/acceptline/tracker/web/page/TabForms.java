package org.acceptline.tracker.web.page;

import org.acceptline.system.web.Form;
import org.jspecify.annotations.Nullable;

/**
 * What became of the form that was last sent from a tab.
 *
 * @param sent the form that was just refused, if any
 * @param done the id of the form that was just carried out, or empty
 * @param saved what that one stored
 * @param undo the number by which this user can undo that, if they can
 */
public record TabForms(
        @Nullable Form sent,
        String done,
        String saved,
        @Nullable Long undo) {
    /** The Overview's form that stops or confirms the units which have run past a decision. */
    public static final String PAST_THE_POINT = "passed";

    public static final String UNDONE = "undone";
    public static final String UNDO_ASKED = "undo-asked";

    public Form named(String id) {
        return blank(id).unless(sent);
    }

    /** The form with nothing but its notice, to be given defaults. */
    public Form blank(String id) {
        return id.equals(done) ? Form.named(id).withNotice(saved).withUndo(undo) : Form.named(id);
    }

    /** The notice of a form that is no longer there to show it. */
    public @Nullable String pageNotice() {
        return switch (done) {
            case TestForms.ELSEWHERE, PAST_THE_POINT -> saved;
            case UNDONE -> "Undone.";
            case UNDO_ASKED -> "Undo is requested. Nothing changes until a manager approves it.";
            default -> null;
        };
    }
}
