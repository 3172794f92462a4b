package dev.tenon.link;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Where a program goes in memory, and what it may refer to outside itself. */
public final class LinkOptions {
    public long origin;

    /** Whether writable sections start a new page, as an operating system needs. */
    public boolean separatesPages;

    public final Map<String, Long> sectionAddresses = new LinkedHashMap<>();

    /** The label to start at; with none, the customary ones are tried. */
    public String entry = "";

    /** Gives the address of a name that no source defines, or null. */
    public Function<String, @Nullable Long> outside = name -> null;
}
