package org.acceptline.system.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.util.List;
import org.acceptline.support.Lab;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;

class StaticFilesIT {
    private static final String FETCHED_FILES = """
            performance.getEntriesByType("resource")
              .filter((file) => file.transferSize > 0 && /\\.(js|css|woff2)$/.test(file.name)).map((file) => file.name)""";

    @Test
    void aSecondPageFetchesNoStyleScriptOrFont() {
        String rig = "/" + Lab.test(100).path() + "/rig";
        try (Page page = Windows.at(rig, "tester")) {
            page.evaluate("document.fonts.ready.then(() => true)");
            page.navigate(rig + "?selected=2");
            assertThat(page.evaluate("typeof htmx")).isEqualTo("object");
            assertThat((List<?>) page.evaluate(FETCHED_FILES)).isEmpty();
        }
    }

    /** While servers are upgraded one by one, a page of one release can ask another for its files. */
    @Test
    void onlyThisReleasesFilesMayBeKept() {
        String folder = Lab.NOBODY.get("/sign-in").text().replaceFirst("(?s).*\"(static/v-\\w+)/site.css.*", "/$1");
        assertThat(Lab.NOBODY.get(folder + "/site.css").expect(200).header("Cache-Control"))
                .contains("immutable");
        for (String other : List.of("/static/site.css", "/static/v-0/site.css")) {
            assertThat(Lab.NOBODY.get(other).expect(200).header("Cache-Control"))
                    .isEqualTo("no-store");
        }
        assertThat(Lab.NOBODY.get(folder + "/none.css").expect(404).header("Cache-Control"))
                .isEqualTo("no-store");
        Lab.NOBODY.get(folder + "/../../q/metrics").expect(401);
    }
}
