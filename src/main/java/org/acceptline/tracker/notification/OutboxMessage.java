package org.acceptline.tracker.notification;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import java.time.Instant;
import org.acceptline.core.logbook.CanonicalJson;
import org.jspecify.annotations.Nullable;

/** A message for one receiver, and what has become of it. */
@Entity
@Table(name = "outbox")
class OutboxMessage extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long id;

    @ManyToOne
    Receiver receiver;

    String message;
    Instant createdAt;
    String state = "waiting";
    int attempts;
    Instant nextAt;

    @Nullable
    String lastError;

    protected OutboxMessage() {}

    OutboxMessage(Receiver receiver, Message content) {
        this.receiver = receiver;
        message = CanonicalJson.of(content);
        createdAt = content.at();
        nextAt = createdAt;
    }

    /** No other server tries it before {@code until}. */
    Outbox.Taken take(Instant until) {
        nextAt = until;
        lastError = null;
        return new Outbox.Taken(
                id,
                receiver.view().id(),
                receiver.view().address(),
                receiver.view().secret(),
                message,
                ++attempts,
                createdAt);
    }

    Outbox.Delivery delivery() {
        return new Outbox.Delivery(
                id,
                receiver.view().id(),
                receiver.view().address(),
                CanonicalJson.read(message, JsonNode.class).path("subject").asText(),
                createdAt,
                state,
                attempts,
                lastError);
    }
}
