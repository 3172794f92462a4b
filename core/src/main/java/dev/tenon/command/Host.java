package dev.tenon.command;

import dev.tenon.source.diagnostics.ReportStyle;
import dev.tenon.source.text.Content;
import java.io.IOException;

/** What the {@code as} command needs of the system that it runs on. An exception's message says why, without the name. */
public interface Host {
    byte[] read(String name) throws IOException;

    byte[] readStandardInput() throws IOException;

    /**
     * Writes a temporary file and renames it, which replaces a symbolic link rather than its target. As with GNU as, a
     * device, a pipe, an empty file and a file in a read-only folder are written in place.
     */
    void write(String name, Content content) throws IOException;

    /** Removes an ordinary file or a link to one, or empties it if its folder is read-only. */
    void remove(String name);

    /** Has the file removed if the process is stopped before {@link #release} is called. */
    void guard(String name);

    void release(String name);

    /** True if both names lead to the same ordinary file. */
    boolean isSameFile(String first, String second);

    void print(byte[] text);

    void printError(byte[] text);

    boolean errorsGoToTerminal();

    /** How reports are shown unless an option says otherwise. */
    default ReportStyle textStyle() {
        boolean colour = errorsGoToTerminal()
                && environment("NO_COLOR").isEmpty()
                && !environment("TERM").equals("dumb");
        return colour ? ReportStyle.COLOUR : ReportStyle.PLAIN;
    }

    String workingDirectory();

    /** An environment variable's value, or nothing. */
    String environment(String name);

    /** The triple of the machine that this is running on. */
    String triple();
}
