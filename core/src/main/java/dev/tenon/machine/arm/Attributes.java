package dev.tenon.machine.arm;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.Leb128;
import dev.tenon.assembly.OperandReader;
import dev.tenon.source.Bytes;
import dev.tenon.source.Chars;
import dev.tenon.source.Cursor;
import dev.tenon.source.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;

/** One vendor's build attributes. */
final class Attributes {
    private static final int FILE_SCOPE = 1;

    /** After the version, a size, the name "aeabi", a scope and its size. */
    private static final int FIRST_TAG_OFFSET = 16;

    @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
    private record Value(long number, byte[] string) {}

    private final String vendor;
    private final boolean ofAbi;
    private final TreeMap<Long, Value> values = new TreeMap<>();

    Attributes(String vendor, boolean ofAbi) {
        this.vendor = vendor;
        this.ofAbi = ofAbi;
    }

    /** Reads the operands of a directive that sets an attribute. */
    void read(OperandReader reader) {
        Cursor cursor = reader.cursor();
        int start = cursor.at;
        long tag = Chars.isDigit(cursor.next()) || !ofAbi ? reader.constant() : AttributeTag.named(cursor.word());
        if (tag < 0) {
            throw cursor.errorFrom(start, "expected an attribute's number, or a name such as Tag_ABI_align_needed");
        }
        long number = 0;
        byte[] string = {};
        if (AttributeTag.hasNumber(tag, ofAbi)) {
            cursor.expect(',');
            number = reader.constant() & 0xFFFFFFFFL;
        }
        if (AttributeTag.hasString(tag, ofAbi)) {
            cursor.expect(',');
            string = reader.string();
        }
        values.put(tag, new Value(number, string));
    }

    /** Sets an attribute unless the source has. */
    void imply(int tag, long number) {
        if (number != 0) {
            values.putIfAbsent((long) tag, new Value(number, new byte[0]));
        }
    }

    void imply(int tag, String string) {
        values.putIfAbsent((long) tag, new Value(0, Text.encode(string)));
    }

    void implyAll(Attributes implied) {
        implied.values.forEach(values::putIfAbsent);
    }

    /** The number that the ABI's part of a section of attributes gives to a tag, or 0. */
    static int numberIn(byte[] section, int wanted) {
        int at = FIRST_TAG_OFFSET;
        while (at + 1 < section.length && section[at] != wanted) {
            int tag = section[at++];
            if (AttributeTag.hasNumber(tag, true)) {
                while (at < section.length && section[at] < 0) {
                    at++;
                }
                at++;
            }
            if (AttributeTag.hasString(tag, true)) {
                while (at < section.length && section[at] != 0) {
                    at++;
                }
                at++;
            }
        }
        return at + 1 < section.length ? section[at + 1] : 0;
    }

    /** Adds this vendor's part of the section, if it has anything to say. */
    void write(Bytes out, boolean bigEndian) {
        List<Long> tags = new ArrayList<>(values.keySet());
        for (long first :
                ofAbi ? List.of((long) AttributeTag.NO_DEFAULTS, (long) AttributeTag.CONFORMANCE) : List.<Long>of()) {
            if (tags.remove(Long.valueOf(first))) {
                tags.add(0, first);
            }
        }
        Bytes body = new Bytes();
        tags.forEach(tag -> writeOne(body, tag, requireNonNull(values.get(tag))));
        if (body.size() == 0) {
            return;
        }
        int scopeSize = 1 + Integer.BYTES + body.size();
        out.addInteger(Integer.BYTES + vendor.length() + 1L + scopeSize, Integer.BYTES, bigEndian);
        out.addTerminated(vendor);
        out.add(FILE_SCOPE);
        out.addInteger(scopeSize, Integer.BYTES, bigEndian);
        out.add(body);
    }

    private void writeOne(Bytes out, long tag, Value value) {
        if (value.number() == 0 && value.string().length == 0 && !(ofAbi && tag == AttributeTag.NO_DEFAULTS)) {
            return;
        }
        Leb128.add(out, tag, false);
        if (AttributeTag.hasNumber(tag, ofAbi)) {
            Leb128.add(out, value.number(), false);
        }
        if (AttributeTag.hasString(tag, ofAbi)) {
            out.add(value.string());
            out.add(0);
        }
    }
}
