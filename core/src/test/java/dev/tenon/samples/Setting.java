package dev.tenon.samples;

import dev.tenon.command.CommandLine;
import dev.tenon.command.Machines;
import java.util.List;

/** What samples are assembled with: a triple and options, and statements that come first. */
record Setting(String command, String preamble) {
    static final Machines MACHINES = new Machines();

    static Setting parse(String text) {
        String[] halves = (text + " |").split("\\|", -1);
        return new Setting(halves[0].strip(), halves[1].strip());
    }

    String triple() {
        return command.split(" ", 2)[0];
    }

    /** False for a.out, where each line needs a file of its own. */
    boolean hasSections() {
        return !CommandLine.parse(MACHINES, triple(), List.of())
                .configuration()
                .machine()
                .facts("object")
                .text("format")
                .equals("aout");
    }

    List<String> options() {
        List<String> words = List.of(command.split(" +"));
        return words.subList(1, words.size());
    }

    @Override
    public String toString() {
        return preamble.isEmpty() ? command : command + " | " + preamble;
    }
}
