package dev.tenon.disassembly;

import dev.tenon.assembly.Decoder;
import dev.tenon.assembly.object.LoadedSection;
import dev.tenon.source.text.Bytes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Picks the text of an instruction: the first of the decoder's readings that assembles to its very bytes. */
final class Readings {
    /** A name that stands for any symbol that the linker will fill in. */
    private static final String STAND_IN = "elsewhere";

    private final Decoder decoder;
    private final Function<String, byte[]> assembler;
    private final String preamble;
    private final Map<String, byte[]> assembled = new HashMap<>();

    Readings(Decoder decoder, Function<String, byte[]> assembler) {
        this.decoder = decoder;
        this.assembler = assembler;
        this.preamble = "\t" + String.join("\n\t", decoder.preamble()) + "\n";
    }

    Decoder.Reading choose(LoadedSection section, int at, int size, int state, boolean rawOnly) {
        List<Decoder.Reading> readings = decoder.read(section.content(), at, section.address() + at, state);
        for (Decoder.Reading reading : readings.subList(0, rawOnly ? 0 : readings.size() - 1)) {
            if (gives(reading, reading.text(), state, section.content(), at, size)) {
                return reading;
            }
        }
        return readings.get(readings.size() - 1);
    }

    /** True if the instruction has the bytes of one that just names a symbol for the linker. */
    boolean namesSymbol(Decoder.Reading reading, LoadedSection section, int at, int size, int state) {
        int start = Decoder.Aim.startIn(reading.text());
        return start >= 0
                && size > 2
                && gives(reading, reading.text().substring(0, start) + STAND_IN, state, section.content(), at, size);
    }

    private boolean gives(Decoder.Reading reading, String text, int state, byte[] code, int at, int size) {
        String source = "\t" + decoder.directiveFor(state) + "\n\t" + reading.setting() + text + "\n\t.byte 1\n";
        byte[] bytes = assembled.computeIfAbsent(source, unused -> assembler.apply(preamble + source));
        int end = reading.settingSize() + size;
        return bytes.length > end
                && bytes[end] == 1
                && Bytes.same(bytes, reading.settingSize(), Arrays.copyOfRange(code, at, at + size));
    }
}
