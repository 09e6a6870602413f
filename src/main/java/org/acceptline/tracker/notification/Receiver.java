package org.acceptline.tracker.notification;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.Pattern;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.system.web.Required;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** An e-mail address or a webhook that is told of changes of verdict. */
@Entity
public class Receiver extends PanacheEntityBase {
    private static final int LONGEST_ADDRESS = 2000;
    private static final Pattern MAILBOX =
            Pattern.compile("[\\w.!#$%&'*+/=?^`{|}~-]{1,64}@[A-Za-z0-9][A-Za-z0-9.-]{0,250}");

    /** The address is a mailbox, or a URL. With a programme, only its tests are told of. */
    @Required("address")
    record Input(
            @Nullable String address,
            @Nullable String programme,

            @Schema(
                    description =
                            "Whether it is also told when running units pass the point of a decision. Default false")
            @JsonInclude(JsonInclude.Include.NON_NULL)
            @Nullable
            Boolean live,

            @Schema(
                    description =
                            "Whether an e-mail address gets the status reports of its open tests each week. Default false")
            @JsonInclude(JsonInclude.Include.NON_NULL)
            @Nullable
            Boolean weekly) {}

    /** The secret is a webhook's, and null for e-mail. */
    public record View(
            long id,
            String address,
            @Nullable String programme,
            @Nullable String secret,
            boolean live,
            boolean weekly,

            @Schema(description = "Whether it has answered 410, and is sent nothing until a trial")
            boolean gone) {}

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long id;

    private String address;
    private @Nullable String secret;
    private @Nullable String programme;

    private boolean live;
    private boolean weekly;
    private boolean gone;

    /** The Monday of the last week for which its status reports were queued. */
    @SuppressWarnings("UnusedVariable") // read and written by queries
    private @Nullable LocalDate statusWeek;

    protected Receiver() {}

    private Receiver(
            String address, @Nullable String secret, @Nullable String programme, boolean live, boolean weekly) {
        this.live = live;
        this.weekly = weekly;
        this.address = address;
        this.secret = secret;
        this.programme = programme;
    }

    static View add(Input input) {
        String address = Texts.paragraph("address", input.address());
        boolean mail = MAILBOX.matcher(address).matches();
        if (!mail && !isUrl(address)) {
            throw Refusal.invalid(
                    "address",
                    "Give one e-mail address, or a URL that starts with http:// or https:// and holds no user name.");
        }
        boolean weekly = Boolean.TRUE.equals(input.weekly());
        if (weekly && !mail) {
            throw Refusal.invalid("address", "The weekly status report goes only to an e-mail address.");
        }
        Receiver receiver = new Receiver(
                address,
                mail ? null : Webhooks.newSecret(),
                Texts.optionalName("programme", input.programme()),
                Boolean.TRUE.equals(input.live()),
                weekly);
        receiver.persist();
        return receiver.view();
    }

    private static boolean isUrl(String address) {
        try {
            URI uri = new URI(address);
            return address.length() <= LONGEST_ADDRESS
                    && address.matches("https?://.+")
                    && uri.getHost() != null
                    && uri.getUserInfo() == null;
        } catch (URISyntaxException e) {
            return false;
        }
    }

    static Receiver withId(long id) {
        return Receiver.<Receiver>findByIdOptional(id)
                .orElseThrow(() -> Refusal.notFound("There is no receiver " + id + "."));
    }

    static List<View> all() {
        return Receiver.<Receiver>list("order by id").stream()
                .map(Receiver::view)
                .toList();
    }

    View view() {
        return new View(id, address, programme, secret, live, weekly, gone);
    }
}
