package org.acceptline.system.web;

import static java.util.Objects.requireNonNullElse;

import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Inject;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.ext.Provider;
import jakarta.ws.rs.ext.ReaderInterceptor;
import jakarta.ws.rs.ext.ReaderInterceptorContext;
import java.io.IOException;
import java.io.InputStream;
import org.acceptline.core.input.Refusal;
import org.apache.commons.io.input.ProxyInputStream;
import org.jboss.resteasy.reactive.common.headers.HeaderUtil;
import org.jspecify.annotations.Nullable;

/**
 * Weighs a body as it is read, by the memory that its values will take: three bytes of JSON can become a hundred. A
 * body that weighs too much is refused there and then, whatever length it states.
 */
@Provider
public class RequestBodies implements ReaderInterceptor, ContainerRequestFilter {
    private static final int PER_OBJECT = 64;
    private static final int PER_VALUE = 48;
    private static final int MOST_WEIGHT = 64 << 20;

    /** A million transitions. */
    private static final int MOST_WEIGHT_OF_A_MODEL = 240 << 20;

    /** A form is held as bytes, as text, and as decoded values. */
    private static final int COPIES_OF_A_FORM = 4;

    @Inject
    CurrentRequest current;

    /** Such a form is parsed before any reader sees it. Its files go to disk, but nothing tells yet how much of it they are. */
    @Override
    public void filter(ContainerRequestContext context) {
        RoutingContext request = current.request();
        if (context.getMethod().equals("POST")
                && MediaType.MULTIPART_FORM_DATA_TYPE.isCompatible(context.getMediaType())) {
            String length = Http.header(request, "Content-Length");
            Headroom.untilTheEnd(request)
                    .raiseTo(2 * (length.matches("\\d{1,9}") ? Long.parseLong(length) : Limits.FILES_BYTES));
            // Found as the parser finds it.
            String boundary = HeaderUtil.extractQuotedValueFromHeader(Http.header(request, "Content-Type"), "boundary");
            context.setEntityStream(new PartHeaders(context.getEntityStream(), requireNonNullElse(boundary, "")));
        }
    }

    @Override
    public Object aroundReadFrom(ReaderInterceptorContext context) throws IOException {
        if (context.getType() != InputStream.class) {
            context.setInputStream(new Weighed(context.getInputStream(), current.request()));
        }
        return context.proceed();
    }

    private static final class Weighed extends ProxyInputStream {
        private final RoutingContext request;
        private final int perByte;
        private @Nullable Headroom headroom;
        private long weight;

        Weighed(InputStream body, RoutingContext request) {
            super(body);
            this.request = request;
            perByte = Http.isApi(request) ? 1 : COPIES_OF_A_FORM;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] bytes) throws IOException {
            return read(bytes, 0, bytes.length);
        }

        @Override
        public int read(byte[] bytes, int from, int length) throws IOException {
            int count = super.read(bytes, from, length);
            for (int i = from; i < from + count; i++) {
                weight += perByte + (bytes[i] == ',' ? PER_VALUE : bytes[i] == '{' || bytes[i] == '[' ? PER_OBJECT : 0);
            }
            if (weight >= 1 << 20) {
                makeRoom();
            }
            return count;
        }

        private void makeRoom() {
            if (weight > MOST_WEIGHT
                    && (weight > MOST_WEIGHT_OF_A_MODEL || RequestGuard.limitOf(request) != Limits.MODEL_BYTES)) {
                throw Refusal.tooLarge(
                        "", "The request is too large: it holds more values than the limit. Send it in parts.");
            }
            if (headroom == null) {
                headroom = Headroom.untilTheEnd(request);
            }
            headroom.raiseTo(weight);
        }
    }
}
