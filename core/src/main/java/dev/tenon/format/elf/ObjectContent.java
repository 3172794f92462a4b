package dev.tenon.format.elf;

import dev.tenon.assembly.fixup.Relocations;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.text.Content;
import dev.tenon.source.text.Memory;
import dev.tenon.target.Target;
import java.util.List;
import java.util.function.Consumer;

/** The bytes of a relocatable file whose parts have their places. Large sections are written from where they lie. */
final class ObjectContent implements Content {
    private static final int PIECE = 1 << 16;
    private static final int LARGEST_ENTRY = 64;
    private static final int LOOK_AHEAD = 16;

    /** The sections in the order of their bytes and in that of their table, where the table lies, and the names in it. */
    record Arrangement(
            List<SectionHeader> fileOrder, List<SectionHeader> headers, long tableOffset, StringTable names) {}

    private final Target target;
    private final Arrangement arrangement;
    private final int size;
    private final ElfBytes out;
    private long flushed;

    ObjectContent(Target target, Consumer<ElfBytes> fileHeader, Arrangement arrangement, int size) {
        this.target = target;
        this.arrangement = arrangement;
        this.size = size;
        out = new ElfBytes(target, Math.min(size, 2 * PIECE + LARGEST_ENTRY));
        fileHeader.accept(out);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public void writeTo(Sink sink) {
        for (SectionHeader header : arrangement.fileOrder()) {
            padTo(header.offset, sink);
            if (header.relocations != null) {
                write(header.relocations, sink);
            } else {
                write(header.content, (int) header.sizeInFile(), sink);
            }
        }
        padTo(arrangement.tableOffset(), sink);
        for (SectionHeader header : arrangement.headers()) {
            header.write(out, arrangement.names());
            flushIfFull(sink);
        }
        flush(sink);
    }

    private void padTo(long offset, Sink sink) {
        while (flushed + out.bytes.size() < offset) {
            out.bytes.addRepeated(0, (int) Math.min(PIECE, offset - flushed - out.bytes.size()));
            flushIfFull(sink);
        }
    }

    private void write(byte[] content, int count, Sink sink) {
        if (count < PIECE) {
            out.bytes.add(content, 0, count);
            flushIfFull(sink);
        } else {
            flush(sink);
            sink.take(content, count);
            flushed += count;
        }
    }

    private void write(Relocations relocations, Sink sink) {
        int typeBits = out.isWide() ? 32 : 8;
        for (int i = 0; i < relocations.size(); i++) {
            Memory.prefetch(relocations.symbol(Math.min(i + LOOK_AHEAD, relocations.size() - 1)));
            Symbol symbol = relocations.symbol(i);
            if (symbol != null && symbol.hasDetails() && symbol.details().standIn() != null) {
                symbol = symbol.details().standIn();
            }
            long index = symbol == null ? 0 : symbol.index();
            out.address(relocations.address(i));
            if (target.chainedTypes()) {
                out.word(index);
                out.bytes.addInteger(relocations.type(i), 4, true);
            } else {
                out.address((index << typeBits) | Integer.toUnsignedLong(relocations.type(i)));
            }
            if (target.explicitAddends()) {
                out.address(relocations.addend(i));
            }
            flushIfFull(sink);
        }
    }

    private void flushIfFull(Sink sink) {
        if (out.bytes.size() >= PIECE) {
            flush(sink);
        }
    }

    private void flush(Sink sink) {
        sink.take(out.bytes.array(), out.bytes.size());
        flushed += out.bytes.size();
        out.bytes.truncate(0);
    }
}
