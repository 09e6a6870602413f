package org.acceptline.system.web;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import java.util.List;
import java.util.regex.Matcher;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;

/** Heads a page with a refusal that it has no place for: the field is hidden, or someone's change has taken the form away. */
final class RefusalBanner {
    private static final String MAIN = "<main>";

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance banner(List<String> messages, List<String> typed);
    }

    private RefusalBanner() {}

    static String ensuredOn(String page, Refusal refusal, Form form) {
        List<String> messages =
                refusal.problems().stream().map(Problem::message).toList();
        if (messages.stream().anyMatch(textOf(page)::contains)) {
            return page;
        }
        boolean hasForm = page.contains("id=\"form-" + form.id() + "\"");
        String banner =
                Templates.banner(messages, hasForm ? List.of() : form.changes()).render();
        return page.replaceFirst(MAIN, Matcher.quoteReplacement(MAIN + banner));
    }

    private static String textOf(String page) {
        return page.replaceAll("<[^>]*+>", "")
                .replace("&quot;", "\"")
                .replace("&#39;", "'")
                .replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&amp;", "&");
    }
}
