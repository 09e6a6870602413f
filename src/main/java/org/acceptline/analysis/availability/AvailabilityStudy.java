package org.acceptline.analysis.availability;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.CanonicalJson;

/** A study's row. */
@Entity
@SuppressWarnings("UnusedVariable") // the list reads these columns, so that it need not load documents
public class AvailabilityStudy extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long id;

    private String name = "";
    private String model = "";
    private double availability;
    private long revision;
    private String document = "";

    static AvailabilityStudy withId(long id, LockModeType lock) {
        return AvailabilityStudy.<AvailabilityStudy>findByIdOptional(id, lock)
                .orElseThrow(() -> Refusal.notFound("There is no availability study " + id + "."));
    }

    long id() {
        return id;
    }

    long revision() {
        return revision;
    }

    Study study() {
        return CanonicalJson.read(document, Study.class);
    }

    void adopt(Results solved) {
        name = String.valueOf(solved.study().name());
        model = solved.study().kind().toString();
        availability = solved.limit().availability();
        document = json(solved.study());
        revision++;
    }

    /** By way of bytes, which takes half the memory: a large table comes to 50 MB or more. */
    private static String json(Study study) {
        try {
            return new String(CanonicalJson.MAPPER.writeValueAsBytes(study), UTF_8);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(e);
        }
    }
}
