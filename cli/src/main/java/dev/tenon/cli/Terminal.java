package dev.tenon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Has the terminal pass on each key at once and without an echo, as a PC's keyboard does, until this is closed. */
final class Terminal implements AutoCloseable {
    private final String settings;

    private Terminal(String settings) {
        this.settings = settings;
    }

    /** Does nothing where the input is no terminal, which stty finds out, or there is no stty. */
    static Terminal take(boolean ownsStreams) {
        Terminal terminal = new Terminal(ownsStreams ? stty("-g").strip() : "");
        if (terminal.isTaken()) {
            Runtime.getRuntime().addShutdownHook(new Thread(terminal::close));
            stty("-icanon", "-echo", "min", "1");
        }
        return terminal;
    }

    boolean isTaken() {
        return !settings.isEmpty();
    }

    @Override
    public void close() {
        if (isTaken()) {
            stty(settings);
        }
    }

    private static String stty(String... arguments) {
        List<String> command = new ArrayList<>(List.of("stty"));
        command.addAll(List.of(arguments));
        try {
            Process process = new ProcessBuilder(command)
                    .redirectInput(ProcessBuilder.Redirect.INHERIT)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            return new String(process.getInputStream().readAllBytes(), UTF_8);
        } catch (IOException e) {
            return "";
        }
    }
}
