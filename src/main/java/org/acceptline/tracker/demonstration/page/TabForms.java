package org.acceptline.tracker.demonstration.page;

import org.acceptline.system.web.Form;
import org.jspecify.annotations.Nullable;

/**
 * What became of the form that was last sent from a tab.
 *
 * @param sent the form that was just refused, if any
 * @param done the id of the form that was just carried out, or empty
 * @param saved what that one stored
 */
public record TabForms(@Nullable Form sent, String done, String saved) {
    public Form named(String id) {
        return blank(id).unless(sent);
    }

    /** The form with nothing but its notice, to be given defaults. */
    Form blank(String id) {
        return Form.named(id).withNotice(id.equals(done) ? saved : null);
    }

    /** The notice of a form that is no longer there to show it. */
    public @Nullable String pageNotice() {
        return done.equals(TestForms.ELSEWHERE) || done.equals(OverviewTab.PAST_THE_POINT) ? saved : null;
    }
}
