package org.acceptline.system.reference;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.qute.RawString;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.acceptline.core.input.Refusal;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.ext.heading.anchor.HeadingAnchorExtension;
import org.commonmark.node.Node;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.commonmark.renderer.text.TextContentRenderer;

/** The guide and the reference. The build copies them from docs into the jar, as the Markdown that they are there. */
public final class Manual {
    static final String CONTENTS = "README";

    private static final List<Extension> EXTENSIONS =
            List.of(TablesExtension.create(), HeadingAnchorExtension.create());

    public record Page(String title, RawString html) {}

    private Manual() {}

    /** The name is the file's path in docs, without its ending. */
    static Page page(String name) {
        Node text = Parser.builder().extensions(EXTENSIONS).build().parse(new String(file(name + ".md"), UTF_8));
        String html = HtmlRenderer.builder()
                .extensions(EXTENSIONS)
                .escapeHtml(true)
                .attributeProviderFactory(context -> (node, tag, attributes) -> adapt(name, tag, attributes))
                .build()
                .render(text);
        return new Page(TextContentRenderer.builder().build().render(text.getFirstChild()), new RawString(html));
    }

    static byte[] file(String path) {
        try (InputStream in = Manual.class.getResourceAsStream("/manual/" + path)) {
            if (in == null) {
                throw Refusal.notFound("The manual has no such page.");
            }
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void adapt(String page, String tag, Map<String, String> attributes) {
        attributes.replaceAll(
                (name, value) -> name.equals("href") || name.equals("src") ? address(page, value) : value);
        if (tag.equals("pre") || tag.equals("table")) {
            // These scroll sideways on a phone, which a keyboard must be able to do too.
            attributes.put("tabindex", "0");
        }
    }

    /** A link is written from its own file, and a page's addresses start from the server's root. */
    private static String address(String page, String link) {
        URI target = URI.create("manual/" + page).resolve(link);
        return target.isAbsolute() ? link : target.toString().replaceFirst("(/" + CONTENTS + ")?\\.md\\b", "");
    }
}
