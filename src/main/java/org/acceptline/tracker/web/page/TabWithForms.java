package org.acceptline.tracker.web.page;

import io.quarkus.qute.TemplateInstance;
import org.acceptline.system.web.Form;
import org.jspecify.annotations.Nullable;

/** A tab that its forms come back to, whether they are carried out or refused. */
public interface TabWithForms {
    TestTab tab();

    default String path(long testId) {
        return tab().path(testId);
    }

    /** The tab as it stands, with the form that was just refused, if any. */
    TemplateInstance page(long testId, @Nullable Form sent);
}
