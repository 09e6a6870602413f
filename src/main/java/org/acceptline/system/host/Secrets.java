package org.acceptline.system.host;

import java.security.SecureRandom;
import java.util.Base64;

/** Unguessable strings: 256 random bits, safe in URLs and cookies. */
public final class Secrets {
    private static final SecureRandom RANDOM = new SecureRandom();

    private Secrets() {}

    public static String generate() {
        byte[] bits = new byte[32];
        RANDOM.nextBytes(bits);
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bits);
    }
}
