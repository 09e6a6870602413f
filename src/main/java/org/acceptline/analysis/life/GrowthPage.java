package org.acceptline.analysis.life;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.net.URLEncoder;
import java.util.List;
import org.acceptline.core.input.Texts;
import org.acceptline.core.life.GrowthOverTests;
import org.acceptline.core.statistics.Assessment;
import org.acceptline.formats.chart.LifeCharts;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.progress.LifeLogs;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Growth over a programme's tests. */
@Path("/programme/growth")
@RolesAllowed(Role.READS)
public class GrowthPage {
    /** The tests of one measure. The chart is null if there is none to show. */
    public record Section(GrowthOverTests tests, @Nullable String chart) {}

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance growth(String programme, String back, List<Section> sections);
    }

    @Inject
    Pages pages;

    @Inject
    LifeLogs lives;

    @GET
    public Response show(@RestQuery @Nullable String programme) {
        String name = Texts.name("programme", programme);
        return pages.show(() -> Templates.growth(
                name,
                "programme?programme=" + URLEncoder.encode(name, UTF_8),
                GrowthOverTests.of(lives.ofProgramme(name), Assessment.Asked.USUAL.confidence()).stream()
                        .map(tests -> new Section(tests, tests.hasDetail() ? LifeCharts.overTests(tests) : null))
                        .toList()));
    }
}
