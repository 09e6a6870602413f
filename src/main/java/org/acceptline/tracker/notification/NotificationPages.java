package org.acceptline.tracker.notification;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Option;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.Demonstration;

@Path("/notifications")
@RolesAllowed(Role.ADMINISTERS)
public class NotificationPages {
    record Act(boolean remove) {}

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance notifications(
                List<Receiver.View> receivers,
                List<Outbox.Delivery> deliveries,
                List<Option> programmes,
                boolean canMail,
                ZoneId zone,
                Form form);
    }

    @Inject
    Pages pages;

    @Inject
    Outbox outbox;

    @GET
    public Response show() {
        return pages.show(() -> page(Form.named("receiver")));
    }

    @POST
    public Response add(Form form) {
        return pages.submit(form, Receiver.Input.class, outbox::addReceiver, "notifications", this::page);
    }

    @POST
    @Path("{receiverId}")
    public Response act(long receiverId, Form form) {
        return pages.submit(
                form,
                Act.class,
                act -> {
                    if (act.remove()) {
                        Receiver.withId(receiverId).delete();
                    } else {
                        outbox.sendTrial(receiverId, pages.actor());
                    }
                },
                "notifications",
                this::page);
    }

    private TemplateInstance page(Form form) {
        List<Option> programmes = Stream.concat(
                        Stream.of(new Option("", "Every test")),
                        Demonstration.programmes().stream().map(name -> new Option(name, name)))
                .toList();
        return Templates.notifications(
                Receiver.all(), outbox.latest(), programmes, OutboxSender.canMail(), ZoneOffset.UTC, form);
    }
}
