package dev.tenon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;

/** Assembles text for ARM, and reads the 32-bit ELF object back in forms that tests can compare. */
public final class Assembled {
    public static final String THUMB = ".syntax unified; .thumb; ";

    private final Result result;
    private final ByteBuffer elf;

    private Assembled(Result result) {
        this.result = result;
        byte[] bytes = result.object().orElse(new byte[6]);
        elf = ByteBuffer.wrap(bytes).order(bytes[5] == 2 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }

    public static Assembled of(String source, String... options) {
        return of(Assembler.forTarget("arm-none-eabi", options), source);
    }

    public static Assembled of(Assembler assembler, String source) {
        return new Assembled(assembler.assemble("t.s", source + "\n"));
    }

    public boolean succeeded() {
        return result.object().isPresent();
    }

    /** Each diagnostic as the command prints it. */
    public String messages() {
        return result.diagnostics().stream().map(Diagnostic::toString).collect(Collectors.joining());
    }

    /** Each diagnostic as E or W and its line. */
    public String lines() {
        return result.diagnostics().stream()
                .map(d -> (d.isError() ? "E" : "W") + d.line())
                .collect(Collectors.joining(" "));
    }

    public String text() {
        return hex(".text");
    }

    public String hex(String section) {
        return HexFormat.of().formatHex(bytes(section));
    }

    public byte[] bytes(String section) {
        int header = header(sections().indexOf(section));
        return Arrays.copyOfRange(
                elf.array(), elf.getInt(header + 16), elf.getInt(header + 16) + elf.getInt(header + 20));
    }

    public List<String> sections() {
        assertTrue(succeeded(), this::messages);
        List<String> names = new ArrayList<>();
        for (int i = 0; i < elf.getShort(48); i++) {
            names.add(string(elf.getShort(50), elf.getInt(header(i))));
        }
        return names;
    }

    /** A section's type, flags, size and alignment. */
    public String describe(String section) {
        int header = header(sections().indexOf(section));
        return "type=%x flags=%x size=%d align=%d"
                .formatted(
                        elf.getInt(header + 4),
                        elf.getInt(header + 8),
                        elf.getInt(header + 20),
                        elf.getInt(header + 32));
    }

    /** The symbols other than sections' as name=value, in order. */
    public String symbols() {
        List<String> all = new ArrayList<>();
        for (int i = 1; i < bytes(".symtab").length / 16; i++) {
            if ((elf.get(symbolAt(i) + 12) & 15) != 3) {
                all.add(symbolName(i) + "=" + Integer.toHexString(elf.getInt(symbolAt(i) + 4)));
            }
        }
        return String.join(" ", all);
    }

    /** A symbol's binding, type, visibility and size. */
    public String symbol(String name) {
        int i = 1;
        while (!symbolName(i).equals(name)) {
            i++;
        }
        int at = symbolAt(i);
        return "bind=%d type=%d other=%d size=%d"
                .formatted((elf.get(at + 12) & 255) >> 4, elf.get(at + 12) & 15, elf.get(at + 13), elf.getInt(at + 8));
    }

    /** The relocations of a section as offset:type:symbol, in order. */
    public String relocations(String section) {
        ByteBuffer entries = ByteBuffer.wrap(
                        sections().contains(".rel" + section) ? bytes(".rel" + section) : new byte[0])
                .order(elf.order());
        List<String> all = new ArrayList<>();
        while (entries.hasRemaining()) {
            int offset = entries.getInt();
            int info = entries.getInt();
            all.add(offset + ":" + (info & 255) + ":" + symbolName(info >>> 8));
        }
        return String.join(" ", all);
    }

    private String symbolName(int index) {
        int at = symbolAt(index);
        boolean isSection = (elf.get(at + 12) & 15) == 3;
        return isSection
                ? sections().get(elf.getShort(at + 14))
                : string(sections().indexOf(".strtab"), elf.getInt(at));
    }

    private int symbolAt(int index) {
        return elf.getInt(header(sections().indexOf(".symtab")) + 16) + 16 * index;
    }

    private int header(int index) {
        assertTrue(index >= 0, "no such section");
        return elf.getInt(32) + 40 * index;
    }

    private String string(int table, int offset) {
        int start = elf.getInt(header(table) + 16) + offset;
        int end = start;
        while (elf.get(end) != 0) {
            end++;
        }
        return new String(elf.array(), start, end - start, UTF_8);
    }
}
