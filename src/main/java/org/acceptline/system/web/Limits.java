package org.acceptline.system.web;

import org.acceptline.core.input.Refusal;

/** The sizes of request that the server takes. */
public final class Limits {
    public static final int BODY_BYTES = 8 << 20;
    /** For a table of transitions or a drift series. It also ends any JSON body that does not state its length. */
    public static final int MODEL_BYTES = 32 << 20;

    public static final int ATTACHMENT_BYTES = 25 << 20;
    /** For a form that carries several attachments, or a record to verify. */
    public static final int FILES_BYTES = 64 << 20;

    public static final int BATCH_ENTRIES = 10_000;
    public static final int PAGE_ITEMS = 1000;
    public static final int EVENT_STREAMS = 2000;

    private Limits() {}

    public static Refusal tooLarge(long limitBytes) {
        return Refusal.tooLarge("", "The request is too large: the limit is " + (limitBytes >> 20) + " MB.");
    }
}
