package org.acceptline.analysis.drift;

import java.time.Instant;
import org.acceptline.core.detection.Detector;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.formats.tables.NamedColumns;
import org.jspecify.annotations.Nullable;

/**
 * What comes with a file of readings, from a form or a query string.
 *
 * @param start when hour zero was, for a file that counts hours
 */
record DriftUpload(
        @Nullable String unit,
        @Nullable String name,
        @Nullable Instant start,
        @Typed(As.INLINE) Detector.Settings settings,
        @Typed(As.INLINE) NamedColumns.Options options) {}
