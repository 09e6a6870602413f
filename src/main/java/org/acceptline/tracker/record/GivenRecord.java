package org.acceptline.tracker.record;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Sha256;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Limits;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** A file to verify: a JSON record, or a ZIP of one with its attachments. Nothing is unpacked to disk. */
final class GivenRecord implements AutoCloseable {
    private static final int MOST_NAMED = 20;

    private final Path file;
    private final @Nullable ZipFile zip;

    GivenRecord(Path file) throws IOException {
        this.file = file;
        try (InputStream in = Files.newInputStream(file)) {
            String opening = new String(in.readNBytes(4), ISO_8859_1);
            if (opening.equals("%PDF")) {
                throw new IllegalArgumentException(
                        "This is a PDF, and not an Acceptline JSON record. Verify the .json or the .zip export.");
            }
            zip = opening.startsWith("PK") ? new ZipFile(file.toFile()) : null;
        } catch (ZipException e) {
            throw new IllegalArgumentException("The ZIP is damaged or cut short (" + e.getMessage() + ").", e);
        }
    }

    InputStream json() throws IOException {
        return zip == null ? Files.newInputStream(file) : zip.getInputStream(recordIn(zip));
    }

    private static ZipEntry recordIn(ZipFile zip) {
        return zip.stream()
                .filter(entry -> entry.getName().matches("[^/]+\\.json"))
                .min(comparing(entry -> !entry.getName().startsWith("AR-")))
                .orElseThrow(() -> new IllegalArgumentException(
                        "This ZIP has no JSON record at its top level. Verify the .zip or the .json export."));
    }

    /** Holds the files to the log's attachments, and says how that went; null if there is nothing to say. */
    @Nullable
    String checkAttachments(SortedMap<Long, Entry.Attachment> logged) throws IOException {
        if (zip == null) {
            return logged.isEmpty()
                    ? null
                    : Words.count(logged.size(), "file") + " in the log, not checked: verify the record's ZIP for that";
        }
        Map<String, Entry.Attachment> wanted = new LinkedHashMap<>();
        logged.forEach((id, attachment) -> wanted.put(RecordZip.pathOf(id, attachment), attachment));
        Set<String> record = new HashSet<>(Set.of(recordIn(zip).getName()));
        List<String> problems = new ArrayList<>();
        for (ZipEntry entry : Collections.list(zip.entries())) {
            Entry.Attachment attachment = wanted.remove(entry.getName());
            if (attachment != null) {
                if (!matches(zip, entry, attachment)) {
                    problems.add(entry.getName() + " was changed: it does not match its SHA-256 in the log.");
                }
            } else if (!record.remove(entry.getName()) && !(entry.isDirectory() && entry.getSize() == 0)) {
                problems.add(Verifier.oneLine(entry.getName()) + " is extra: it is no part of the record.");
            }
        }
        wanted.keySet().forEach(path -> problems.add(path + " is missing."));
        if (!problems.isEmpty()) {
            throw new IllegalArgumentException(problems.stream()
                            .limit(MOST_NAMED)
                            .collect(joining("\n"))
                    + (problems.size() > MOST_NAMED ? "\nAnd " + (problems.size() - MOST_NAMED) + " more." : ""));
        }
        return logged.isEmpty() ? "none" : Words.count(logged.size(), "file") + ", matching the SHA-256 in the log";
    }

    /** Reads no more than an attachment can be, whatever the file unpacks to. */
    private static boolean matches(ZipFile zip, ZipEntry entry, Entry.Attachment logged) throws IOException {
        MessageDigest digest = Sha256.digest();
        try (InputStream in = zip.getInputStream(entry)) {
            long bytes = IOUtils.copyLarge(
                    in,
                    new DigestOutputStream(OutputStream.nullOutputStream(), digest),
                    0,
                    Limits.ATTACHMENT_BYTES + 1L);
            return bytes == logged.bytes()
                    && HexFormat.of().formatHex(digest.digest()).equals(logged.sha256());
        } catch (ZipException | java.io.EOFException damaged) {
            return false;
        }
    }

    @Override
    public void close() throws IOException {
        if (zip != null) {
            zip.close();
        }
    }
}
