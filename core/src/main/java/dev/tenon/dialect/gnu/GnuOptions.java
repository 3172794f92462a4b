package dev.tenon.dialect.gnu;

import java.util.ArrayList;
import java.util.List;

/** The choices that concern the reading of GNU source. */
public final class GnuOptions {
    /** What to say about bytes outside ASCII. */
    public enum Multibyte {
        ALLOW,
        WARN,
        WARN_IN_SYMBOLS
    }

    /** Whether the object says that it needs an executable stack. */
    public enum Stack {
        UNSTATED,
        EXECUTABLE,
        NOT_EXECUTABLE
    }

    public final List<String> includeDirectories = new ArrayList<>();
    public final ListingOptions listing = new ListingOptions();
    public boolean alternateMacros;
    public boolean substituteSectionNames;
    public boolean buildNotes;
    public Multibyte multibyte = Multibyte.ALLOW;
    public Stack stack = Stack.UNSTATED;
}
