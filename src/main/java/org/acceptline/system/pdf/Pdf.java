package org.acceptline.system.pdf;

import com.openhtmltopdf.outputdevice.helper.BaseRendererBuilder;
import com.openhtmltopdf.outputdevice.helper.ExternalResourceControlPriority;
import com.openhtmltopdf.outputdevice.helper.ExternalResourceType;
import com.openhtmltopdf.pdfboxout.PDFontSupplier;
import com.openhtmltopdf.pdfboxout.PdfRendererBuilder;
import com.openhtmltopdf.svgsupport.BatikSVGDrawer;
import jakarta.ws.rs.core.Response;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.acceptline.system.web.Download;
import org.acceptline.system.web.Headroom;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.multipdf.PDFMergerUtility;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;
import org.apache.pdfbox.util.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * A finished PDF.
 *
 * @param undrawn the codes of the characters that no font could draw
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
public record Pdf(byte[] bytes, List<String> undrawn) {
    /** Where a template wants to be told of characters that could not be drawn. */
    private static final String NOTE_PLACE = "<p class=\"undrawn\"/>";

    private static final long MEMORY_BYTES = 40 << 20;
    private static final float MARGIN = 51;
    private static final float FOOTER_SIZE = 7.5f;

    static {
        com.openhtmltopdf.util.XRLog.setLoggingEnabled(false);
    }

    /**
     * Lays the parts out one after another, so that memory follows the longest part and not the whole.
     * Every page gets the footer, its number, and the watermark if there is one.
     */
    public static Pdf of(List<String> parts, String footer, @Nullable String watermark) {
        return Headroom.holding(MEMORY_BYTES, () -> draw(parts, footer, watermark));
    }

    private static Pdf draw(List<String> parts, String footer, @Nullable String watermark) {
        FontChoice fonts = FontChoice.of(parts);
        String note = fonts.undrawn().isEmpty()
                ? ""
                : "<p class=\"warning\">No font on the server could draw these characters, so they are printed as their codes: "
                        + String.join(", ", fonts.undrawnCodes()) + ". The other formats hold them as typed.</p>";
        try (PDDocument whole =
                Loader.loadPDF(layOut(fonts.drawable(parts.get(0)).replace(NOTE_PLACE, note), fonts))) {
            for (String part : parts.subList(1, parts.size())) {
                try (PDDocument next = Loader.loadPDF(layOut(fonts.drawable(part), fonts))) {
                    new PDFMergerUtility().appendDocument(whole, next);
                }
            }
            PDFont font = FontFile.REGULAR.embedIn(whole);
            int number = 0;
            for (PDPage page : whole.getPages()) {
                stamp(whole, page, font, footer, "Page " + ++number + " of " + whole.getNumberOfPages(), watermark);
            }
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            whole.save(bytes);
            return new Pdf(bytes.toByteArray(), fonts.undrawnCodes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] layOut(String xhtml, FontChoice fonts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (PDDocument document = new PDDocument()) {
            PdfRendererBuilder builder = new PdfRendererBuilder()
                    .usePDDocument(document)
                    .useSVGDrawer(new BatikSVGDrawer())
                    .useExternalResourceAccessControl(
                            Pdf::isEmbeddedPicture, ExternalResourceControlPriority.RUN_BEFORE_RESOLVING_URI)
                    .withProducer("Acceptline")
                    .toStream(bytes);
            PDFontSupplier regular = new PDFontSupplier(FontFile.REGULAR.embedIn(document));
            builder.useFont(regular, "Body", 400, BaseRendererBuilder.FontStyle.NORMAL, true)
                    .useFont(regular, "Regular")
                    .useFont(
                            new PDFontSupplier(FontFile.BOLD.embedIn(document)),
                            "Body",
                            700,
                            BaseRendererBuilder.FontStyle.NORMAL,
                            true);
            StringBuilder families = new StringBuilder("Body, Regular");
            for (int i = 0; i < fonts.fallbacks().size(); i++) {
                builder.useFont(new PDFontSupplier(fonts.fallbacks().get(i).embedIn(document)), "Fallback" + i);
                families.append(", Fallback").append(i);
            }
            builder.withHtmlContent(
                            xhtml.replace("</head>", "<style>body { font-family: " + families + "; }</style></head>"),
                            null)
                    .run();
        }
        return bytes.toByteArray();
    }

    /** Nothing is ever fetched. */
    private static boolean isEmbeddedPicture(String address, ExternalResourceType type) {
        return type == ExternalResourceType.IMAGE_RASTER && address.startsWith("data:image/");
    }

    private static void stamp(
            PDDocument document, PDPage page, PDFont font, String footer, String number, @Nullable String watermark)
            throws IOException {
        float width = page.getMediaBox().getWidth();
        try (PDPageContentStream ink =
                new PDPageContentStream(document, page, PDPageContentStream.AppendMode.APPEND, true, true)) {
            ink.setNonStrokingColor(0.33f, 0.38f, 0.43f);
            write(ink, font, FOOTER_SIZE, Matrix.getTranslateInstance(MARGIN, 30), footer);
            write(
                    ink,
                    font,
                    FOOTER_SIZE,
                    Matrix.getTranslateInstance(width - MARGIN - font.getStringWidth(number) / 1000 * FOOTER_SIZE, 30),
                    number);
            if (watermark != null) {
                PDExtendedGraphicsState faint = new PDExtendedGraphicsState();
                faint.setNonStrokingAlphaConstant(0.11f);
                ink.setGraphicsStateParameters(faint);
                write(
                        ink,
                        font,
                        560_000 / font.getStringWidth(watermark),
                        Matrix.getRotateInstance(Math.PI / 4, width / 2 - 165, 190),
                        watermark);
            }
        }
    }

    private static void write(PDPageContentStream ink, PDFont font, float size, Matrix place, String text)
            throws IOException {
        ink.beginText();
        ink.setFont(font, size);
        ink.setTextMatrix(place);
        ink.showText(text);
        ink.endText();
    }

    public Response toResponse(String name) {
        Response.ResponseBuilder response =
                Response.fromResponse(Download.attachment(name + ".pdf", "application/pdf", bytes));
        return (undrawn.isEmpty()
                        ? response
                        : response.header(
                                "X-Undrawn-Characters",
                                String.join(" ", undrawn.stream().limit(200).toList())))
                .build();
    }
}
