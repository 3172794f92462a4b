package dev.tenon.machine.z8k;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.machine.common.DescribedData;
import dev.tenon.machine.common.TableMachine;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;
import dev.tenon.target.Features;
import org.jspecify.annotations.Nullable;

/** The Z8000 for one assembly: its mode, its directives and the fixups of its data. */
final class Z8kMachine extends TableMachine {
    private static final int SEGMENTED_FLAG = 0x1000;
    private static final int UNSEGMENTED_FLAG = 0x2000;
    private static final int HEXADECIMAL = 16;

    private final InstructionEncoder encoder;

    Z8kMachine(Assembly assembly, TableOptions options, InstructionEncoder encoder) {
        super(assembly, options, encoder);
        this.encoder = encoder;
    }

    static long offsetOf(@Nullable Symbol symbol) {
        return symbol != null && symbol.isLabel() ? symbol.value() : 0;
    }

    /** Even a temporary label has its place among the symbols from here on. */
    @Override
    public void labelDefined(Symbol label) {
        assembly.symbols().list(label);
    }

    /** The header has the mode that the source ends in. */
    @Override
    public int objectFlags() {
        return operands.features().has(Z8kArchitecture.SEGMENTED) ? SEGMENTED_FLAG : UNSEGMENTED_FLAG;
    }

    @Override
    protected Directive directive(String name) {
        Features segmented = Features.NONE.with(Z8kArchitecture.SEGMENTED);
        return switch (name) {
            case "segm", "z8001" -> () -> encoder.select(operands.features().with(segmented));
            case "unsegm", "z8002" -> () -> encoder.select(operands.features().without(segmented));
            case "even" -> () -> assembly.emitter().align(1, null, 0);
            default -> this::string;
        };
    }

    /** {@code sval 'text'}, where a percent sign and two hexadecimal digits are a byte. */
    private void string() {
        Cursor cursor = operands.cursor();
        cursor.expect('\'');
        while (cursor.peek() != '\'') {
            if (cursor.at() >= cursor.end()) {
                throw cursor.expected("an apostrophe at the end of the string");
            }
            int character = Byte.toUnsignedInt(cursor.take());
            assembly.emitter().integer(character == '%' ? digit(cursor) * HEXADECIMAL + digit(cursor) : character, 1);
        }
        cursor.skip(1);
    }

    private static int digit(Cursor cursor) {
        if (Chars.digitValue(cursor.peek()) >= HEXADECIMAL) {
            throw cursor.expected("two hexadecimal digits after the percent sign");
        }
        return Chars.digitValue(cursor.take());
    }

    @Override
    protected FixupKind newDataFixup(int size) {
        return new DescribedData(size, "", operands) {
            @Override
            public void relocate(FixupSite site) {
                if (!site.isLinkedHere() && size <= Integer.BYTES) {
                    site.store(0, offsetOf(site.target()), size);
                }
                super.relocate(site);
            }

            @Override
            public void link(FixupSite site) {
                if (size == Integer.BYTES) {
                    site.store(0, OperandFixup.segmented(site), size);
                } else {
                    super.link(site);
                }
            }
        };
    }
}
