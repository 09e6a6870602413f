package org.acceptline.demonstration.page;

import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.NullNode;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.List;
import java.util.regex.Pattern;
import org.acceptline.decision.Gimrada;
import org.acceptline.demonstration.Demonstration;
import org.acceptline.demonstration.Demonstrations;
import org.acceptline.demonstration.SettingsInput;
import org.acceptline.web.Form;
import org.acceptline.web.Option;
import org.acceptline.web.Pages;
import org.acceptline.web.Role;
import org.jspecify.annotations.Nullable;

/** Creating a test. */
@Path("/tests/new")
@RolesAllowed(Role.LOGS)
public class NewTestPage {
    private static final List<String> ZONES = ZoneId.getAvailableZoneIds().stream()
            .filter(zone -> zone.equals("UTC")
                    || (zone.contains("/") && !zone.startsWith("Etc/") && !zone.startsWith("SystemV/")))
            .sorted()
            .toList();

    /** What the settings fields offer. */
    public record Choices(List<String> zones, List<String> programmes, List<Option> atCap) {
        static Choices current() {
            return new Choices(
                    ZONES,
                    Demonstration.programmes(),
                    List.of(new Option("accept", "Accept"), new Option("refer", "Refer to a manager")));
        }
    }

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance newTest(Form form, Choices choices);
    }

    private final Pages pages;
    private final Demonstrations tests;

    NewTestPage(Pages pages, Demonstrations tests) {
        this.pages = pages;
        this.tests = tests;
    }

    @GET
    public Response newTest() {
        Form form = Form.named("new-test")
                .with("timeZone", ZoneId.systemDefault().getId())
                .with("capHours", Gimrada.CAP_HOURS);
        return pages.show(() -> Templates.newTest(form, Choices.current()));
    }

    @POST
    public Response create(Form form) {
        return pages.submit(
                form,
                () -> "tests/" + tests.create(pages.actor(), input(form, serials(form.value("units")))),
                refused -> Templates.newTest(refused, Choices.current()));
    }

    static SettingsInput input(Form form, @Nullable List<String> units) {
        BigDecimal cap = form.hours("capHours");
        return new SettingsInput(
                form.value("name"),
                form.hours("requiredMtbfHours"),
                units,
                form.value("equipment"),
                form.value("programme"),
                form.value("contractReference"),
                form.text("timeZone"),
                null,
                cap == null ? NullNode.getInstance() : DecimalNode.valueOf(cap),
                form.text("atCap"));
    }

    /** Serials typed one a line, or between commas. */
    static List<String> serials(String typed) {
        return Pattern.compile("[,\\r\\n]")
                .splitAsStream(typed)
                .filter(serial -> !serial.isBlank())
                .toList();
    }
}
