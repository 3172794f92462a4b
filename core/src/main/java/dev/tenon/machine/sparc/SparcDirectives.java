package dev.tenon.machine.sparc;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.DataFixup;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.DirectiveGroup;
import dev.tenon.assembly.Expression;
import dev.tenon.assembly.FixupKind;
import dev.tenon.assembly.FixupSite;
import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.Section;
import dev.tenon.assembly.Sections;
import dev.tenon.assembly.Symbol;
import dev.tenon.source.Cursor;
import dev.tenon.source.SourceError;
import dev.tenon.source.Text;
import java.util.Arrays;
import java.util.List;

/** The directives that only SPARC has, and those for data, which take its operators. */
final class SparcDirectives implements DirectiveGroup {
    static final int REGISTER_TYPE = 13;

    private final Assembly assembly;
    private final SparcOperands operands;
    private final OperandReader dialect;
    private final Cursor cursor;
    private final boolean isPic;
    private boolean storesUnaligned;

    SparcDirectives(Assembly assembly, SparcOperands operands, boolean isPic) {
        this.isPic = isPic;
        this.assembly = assembly;
        this.operands = operands;
        dialect = operands.dialect;
        cursor = operands.cursor;
    }

    @Override
    public String names() {
        return "byte half word long xword nword uahalf uaword uaxword 2byte 4byte 8byte common reserve register seg proc empty optim";
    }

    @Override
    public Directive directive(String name) {
        return switch (name) {
            case "byte" -> () -> data("", 1);
            case "half", "uahalf", "2byte" -> () -> data(name.equals("half") ? "" : "UA", Short.BYTES);
            case "word", "long" -> () -> data("", Integer.BYTES);
            case "uaword", "4byte" -> () -> data("UA", Integer.BYTES);
            case "xword", "uaxword", "8byte" -> () -> data(name.equals("xword") ? "" : "UA", Long.BYTES);
            case "nword" -> () -> data("", assembly.target().addressSize());
            case "common", "reserve" -> () -> common(name.equals("reserve"));
            case "register" -> this::register;
            case "seg" -> this::segment;
            default -> cursor::rest;
        };
    }

    /** The tables that the assembler writes itself, such as line tables, are not aligned; its notes are. */
    FixupKind dataFixup(int size) {
        String section = assembly.sections().current().section().name;
        boolean isOwnTable = (cursor.origin == null && !section.startsWith(".gnu.build")) || section.equals(".stab");
        return fixupOf(size > 1 && (storesUnaligned || isOwnTable) ? "UA" : "", size);
    }

    /** The family is what the relocation's name has before its size. */
    private FixupKind fixupOf(String family, int size) {
        int type = SparcRelocations.NAMES.numberOf(family + size * Byte.SIZE);
        return new DataFixup(
                size,
                type,
                family.startsWith("TLS") || family.equals("PLT")
                        ? type
                        : SparcRelocations.NAMES.numberOf("DISP" + size * Byte.SIZE),
                false) {
            @Override
            public boolean isRelative() {
                return family.equals("DISP");
            }

            @Override
            public boolean needsRelocation(Symbol target) {
                return true;
            }

            @Override
            public void relocate(FixupSite site) {
                Symbol target = site.target();
                if (target != null && family.startsWith("TLS")) {
                    site.requireThreadLocal(target);
                }
                super.relocate(site);
            }

            @Override
            public boolean mayUseSection(Symbol target, boolean isDifference) {
                return !isPic || target.isTemporary();
            }
        };
    }

    private void data(String usualFamily, int size) {
        if (!cursor.holds('%')) {
            storesUnaligned = !usualFamily.isEmpty();
            try {
                dialect.integers(size);
            } finally {
                storesUnaligned = false;
            }
            return;
        }
        Expression value = new Expression();
        while (!cursor.atEnd()) {
            String family = cursor.accept('%') ? familyOf(size) : usualFamily;
            if (family.equals(usualFamily)) {
                dialect.expression(value);
            } else {
                operands.inParentheses(value);
            }
            if (value.isSymbolic()) {
                assembly.emitter().fixup(fixupOf(family, size), value);
                assembly.emitter().integer(0, size);
            } else {
                assembly.emitter().value(value, size);
            }
            if (!cursor.accept(',')) {
                return;
            }
        }
    }

    private String familyOf(int size) {
        int start = cursor.at;
        String name = cursor.word();
        for (String family : List.of("DISP", "PLT", "TLS_DTPOFF")) {
            if (name.equals("r_" + Text.lower(family) + size * Byte.SIZE)) {
                return family;
            }
        }
        throw cursor.errorFrom(start, "expected r_disp, r_plt or r_tls_dtpoff, with the size of this value in bits");
    }

    /** These are .comm and .lcomm, but that the name of a segment may stand among their operands. */
    private void common(boolean isLocal) {
        int start = cursor.at;
        Symbol symbol = assembly.symbols().get(dialect.name());
        boolean hasSegment = blankSegment();
        int type = symbol.type();
        if (isLocal) {
            symbol.set(Symbol.DECLARED_LOCAL);
        } else if (hasSegment) {
            symbol.clear(Symbol.DECLARED_LOCAL);
        }
        cursor.at = start;
        Section bss = assembly.sections().bss();
        dialect.common(0, () -> isLocal ? bss.reserved() : bss.subsection(0));
        if (isLocal) {
            symbol.setType(type);
        } else if (hasSegment && symbol.isCommon()) {
            // GNU as writes the size in the place of the alignment.
            symbol.details().commonAlignment = symbol.value();
        }
    }

    private boolean blankSegment() {
        for (String segment : List.of(",\"bss\"", ",\".bss\"", ",\"data\"", ",\".data\"")) {
            int at = cursor.slice(0, cursor.end).indexOf(segment);
            if (at >= 0) {
                Arrays.fill(cursor.text, at, at + segment.length(), (byte) ' ');
                return true;
            }
        }
        return false;
    }

    private void register() {
        operands.startStatement();
        int number = SparcKnowledge.generalNumber(operands.register());
        if (!List.of(2, 3, 6, 7).contains(number)) {
            throw new SourceError("only the registers g2, g3, g6 and g7 can be declared");
        }
        cursor.expect(',');
        boolean isWord = cursor.accept('#');
        String name = dialect.name();
        if (isWord && !Text.hasWord("scratch ignore", name)) {
            throw new SourceError("expected #scratch, #ignore or a name");
        }
        if (operands.declared.add(number) && operands.features.has("wide") && !(isWord && name.equals("ignore"))) {
            Symbol symbol = assembly.symbols().unreachable(isWord ? "" : name);
            symbol.set(Symbol.GLOBAL | Symbol.USED_IN_RELOCATION);
            symbol.setType(REGISTER_TYPE);
            symbol.details().commonAlignment = number;
        }
    }

    private void segment() {
        String name = Text.decode(dialect.string());
        if (!Text.hasWord("text data data1 bss", name)) {
            throw new SourceError("expected \"text\", \"data\", \"data1\" or \"bss\"");
        }
        Sections sections = assembly.sections();
        Section section = name.equals("text") ? sections.text() : name.equals("bss") ? sections.bss() : sections.data();
        sections.enter(section.subsection(name.equals("data1") ? 1 : 0));
    }
}
