package org.acceptline.formats.tables;

import static java.util.Objects.requireNonNullElse;

import java.io.InputStream;
import java.util.HashSet;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Walks a workbook's XML by local names, so that every namespace, Strict or not, reads alike. It holds little at a time. */
final class Xml {
    private static final int MOST_BYTES_A_STEP = 16 * TableLimits.CELL_CHARACTERS;
    private static final int DEEPEST = 200;
    private static final int MOST_NAMES = 2000;

    private final Set<String> names = new HashSet<>();
    private final XMLStreamReader reader;
    private long bytesThisStep;
    private int depth;

    Xml(InputStream part) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // The JDK counts every &amp; of a document against this, and a large sheet has many.
        factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
        InputStream counted = new org.apache.commons.io.input.ProxyInputStream(part) {
            @Override
            protected void afterRead(int count) {
                bytesThisStep += count;
                if (bytesThisStep > MOST_BYTES_A_STEP) {
                    throw TableLimits.tooLongACell();
                }
            }
        };
        reader = Book.reading(() -> factory.createXMLStreamReader(counted));
    }

    /** The depth of the present element, to give to {@link #nextWithin}. 0 is the whole document. */
    int depth() {
        return depth;
    }

    /** Moves to the next element inside the one at that depth, however deep. False once that one has ended. */
    boolean nextWithin(int outer) {
        return nextWithin(outer, null);
    }

    /** As {@link #nextWithin(int)}, and keeps the text that it passes. */
    boolean nextWithin(int outer, @Nullable StringBuilder text) {
        while (depth >= outer && reader.getEventType() != XMLStreamConstants.END_DOCUMENT) {
            bytesThisStep = 0;
            int event = Book.reading(reader::next);
            if (event == XMLStreamConstants.PROCESSING_INSTRUCTION) {
                note(reader.getPITarget());
            } else if (event == XMLStreamConstants.START_ELEMENT) {
                noteNames();
                if (++depth > DEEPEST) {
                    throw Book.notAWorkbook();
                }
                return true;
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
            } else if (text != null && (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA)) {
                text.append(reader.getTextCharacters(), reader.getTextStart(), reader.getTextLength());
                if (text.length() > TableLimits.CELL_CHARACTERS) {
                    throw TableLimits.tooLongACell();
                }
            }
        }
        return false;
    }

    private void noteNames() {
        note(reader.getLocalName());
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            note(reader.getAttributeLocalName(i));
        }
        for (int i = 0; i < reader.getNamespaceCount(); i++) {
            note(reader.getNamespacePrefix(i));
            note(reader.getNamespaceURI(i));
        }
    }

    /** The parser keeps every name that it meets, and a real workbook has a few hundred. */
    private void note(@Nullable String name) {
        if (name != null && names.add(name) && names.size() > MOST_NAMES) {
            throw Book.notAWorkbook();
        }
    }

    String name() {
        return reader.getLocalName();
    }

    /** Empty if the element has none of that name. */
    String attribute(String name) {
        return requireNonNullElse(reader.getAttributeValue(null, name), "");
    }

    boolean flag(String name) {
        String value = attribute(name);
        return value.equals("1") || value.equals("true");
    }

    int number(String name, int otherwise) {
        String value = attribute(name);
        return value.isEmpty() ? otherwise : Book.reading(() -> Integer.parseUnsignedInt(value) & Integer.MAX_VALUE);
    }

    /** Reads to the end of the present element, and adds its text. */
    StringBuilder addText(StringBuilder text) {
        int own = depth;
        while (nextWithin(own, text)) {
            // Only the text is wanted.
        }
        return text;
    }

    String text() {
        return addText(new StringBuilder()).toString();
    }

    void skip() {
        int own = depth;
        while (nextWithin(own)) {
            // Nothing in it is wanted.
        }
    }
}
