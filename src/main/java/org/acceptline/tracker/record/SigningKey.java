package org.acceptline.tracker.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.HexFormat;
import org.acceptline.core.logbook.Sha256;

/** An Ed25519 public key, by the JDK. Keys and signatures are written as lower-case hex, which has one spelling. */
public record SigningKey(String publicHex) {
    private static final String ALGORITHM = "Ed25519";
    private static final HexFormat HEX = HexFormat.of();

    static KeyPair generate() {
        try {
            return KeyPairGenerator.getInstance(ALGORITHM).generateKeyPair();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    static SigningKey of(byte[] encoded) {
        return new SigningKey(HEX.formatHex(encoded));
    }

    static String sign(byte[] privateKey, String message) {
        try {
            Signature signer = Signature.getInstance(ALGORITHM);
            signer.initSign(KeyFactory.getInstance(ALGORITHM).generatePrivate(new PKCS8EncodedKeySpec(privateKey)));
            signer.update(message.getBytes(UTF_8));
            return HEX.formatHex(signer.sign());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("The installation's key cannot sign.", e);
        }
    }

    boolean signed(String message, String signatureHex) {
        try {
            Signature checker = Signature.getInstance(ALGORITHM);
            checker.initVerify(
                    KeyFactory.getInstance(ALGORITHM).generatePublic(new X509EncodedKeySpec(HEX.parseHex(publicHex))));
            checker.update(message.getBytes(UTF_8));
            return signatureHex.matches("[0-9a-f]{128}") && checker.verify(HEX.parseHex(signatureHex));
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            return false;
        }
    }

    /** The SHA-256 of the key's X.509 encoding. */
    public String fingerprint() {
        return Sha256.hex(HEX.parseHex(publicHex));
    }
}
