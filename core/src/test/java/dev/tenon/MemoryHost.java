package dev.tenon;

import dev.tenon.command.AsCommand;
import dev.tenon.command.Host;
import dev.tenon.command.Machines;
import dev.tenon.source.text.Content;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Runs the {@code as} command on files that are only in memory. */
@SuppressWarnings({"exports", "missing-explicit-ctor"
}) // Tests are compiled into the module, but are no part of its API.
public final class MemoryHost implements Host {
    private static final Machines MACHINES = new Machines();

    public final Map<String, byte[]> files = new HashMap<>();
    public final ByteArrayOutputStream printed = new ByteArrayOutputStream();
    private final ByteArrayOutputStream errors = new ByteArrayOutputStream();

    public int as(List<String> arguments) {
        return AsCommand.run(arguments, this, MACHINES);
    }

    public String messages() {
        return errors.toString(StandardCharsets.UTF_8);
    }

    @Override
    public byte[] read(String name) throws IOException {
        if (!files.containsKey(name)) {
            throw new IOException("No such file or directory");
        }
        return files.get(name);
    }

    @Override
    public byte[] readStandardInput() {
        return files.getOrDefault("-", new byte[0]);
    }

    @Override
    public void write(String name, Content content) {
        files.put(name, content.toArray());
    }

    @Override
    public void remove(String name) {
        files.remove(name);
    }

    @Override
    public void guard(String name) {}

    @Override
    public void release(String name) {}

    @Override
    public boolean isSameFile(String first, String second) {
        return first.equals(second);
    }

    @Override
    public void print(byte[] text) {
        printed.writeBytes(text);
    }

    @Override
    public void printError(byte[] text) {
        errors.writeBytes(text);
    }

    @Override
    public boolean errorsGoToTerminal() {
        return false;
    }

    /** The name that {@code conformance/record} has GNU as use. */
    @Override
    public String workingDirectory() {
        return "/proc/self/cwd";
    }

    @Override
    public String environment(String name) {
        return "";
    }

    @Override
    public String triple() {
        return "x86_64-linux-gnu";
    }
}
