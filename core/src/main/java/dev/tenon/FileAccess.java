package dev.tenon;

import java.io.IOException;

/** Gives an assembly the files that its source names. */
@FunctionalInterface
public interface FileAccess {
    /**
     * Reads a whole file.
     *
     * @param name the name in the source, with an include directory before it if one is being tried
     * @return the content
     * @throws IOException if there is no such file, or it may not be read
     */
    byte[] read(String name) throws IOException;
}
