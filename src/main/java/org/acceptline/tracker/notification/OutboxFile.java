package org.acceptline.tracker.notification;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;

/** A PDF that goes with an e-mail. It is kept only while its message waits. */
@Entity
class OutboxFile extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long id;

    long messageId;
    String name;
    byte[] content;

    protected OutboxFile() {}

    OutboxFile(long messageId, String name, byte[] content) {
        this.messageId = messageId;
        this.name = name;
        this.content = content;
    }
}
