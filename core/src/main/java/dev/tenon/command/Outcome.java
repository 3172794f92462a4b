package dev.tenon.command;

import dev.tenon.assembly.object.PlacedLine;
import dev.tenon.source.diagnostics.Report;
import dev.tenon.source.text.Content;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one run through the {@link Pipeline} gave. */
public final class Outcome {
    @Nullable
    Content content;

    private byte @Nullable [] object;
    boolean failed;
    List<Report> reports = List.of();
    List<String> filesRead = List.of();
    byte[] printed = {};
    byte[] listing = {};
    List<PlacedLine> lines = List.of();

    /** The object, which after errors exists only if it was asked for all the same. */
    public byte @Nullable [] object() {
        if (object == null && content != null) {
            object = content.toArray();
            content = null;
        }
        return object;
    }

    public byte[] listing() {
        return listing;
    }

    /** What the source has printed. */
    public byte[] printed() {
        return printed;
    }

    /** Empty unless the configuration is {@link Configuration#mappingLines}. */
    public List<PlacedLine> lines() {
        return lines;
    }

    public boolean failed() {
        return failed;
    }

    public List<Report> reports() {
        return reports;
    }
}
