package org.acceptline.system.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.ext.MessageBodyReader;
import jakarta.ws.rs.ext.Provider;
import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.LinkedHashMap;
import java.util.Map;
import org.acceptline.core.input.Refusal;

/** Makes the {@link Form} that every page action takes, and so is where CSRF is checked. */
@Provider
@Consumes(MediaType.WILDCARD)
public class FormReader implements MessageBodyReader<Form> {
    @Inject
    CurrentRequest current;

    @Inject
    HeldFiles heldFiles;

    @Override
    public boolean isReadable(Class<?> type, Type genericType, Annotation[] annotations, MediaType mediaType) {
        return type == Form.class;
    }

    @Override
    public Form readFrom(
            Class<Form> type,
            Type genericType,
            Annotation[] annotations,
            MediaType mediaType,
            MultivaluedMap<String, String> headers,
            InputStream body)
            throws IOException {
        byte[] bytes = body.readNBytes(Limits.BODY_BYTES + 1);
        if (bytes.length > Limits.BODY_BYTES) {
            throw Limits.tooLarge(Limits.BODY_BYTES);
        }
        Map<String, String> values = new LinkedHashMap<>();
        try {
            io.netty.handler.codec.http.QueryStringDecoder.builder()
                    .hasPath(false)
                    .maxParams(5000)
                    .build(new String(bytes, UTF_8))
                    .parameters()
                    .forEach((name, given) -> values.put(name, String.join(",", given)));
        } catch (IllegalArgumentException e) {
            throw Refusal.invalid("", "The form is not properly encoded.");
        }
        return checked(values);
    }

    /** The form with these values, if it came from one of our pages. */
    public Form checked(Map<String, String> values) {
        if (!current.isOwnForm(values.get("csrf"))) {
            throw Refusal.forbidden("This form did not come from this site in this browser, so nothing was stored. "
                    + "Copy what you typed, reload the page and try again.");
        }
        if (current.isAnothersForm()) {
            throw Refusal.forbidden("Another user has signed in since this was typed, so nothing was stored.");
        }
        return new Form(values.getOrDefault("form", ""), values);
    }
}
