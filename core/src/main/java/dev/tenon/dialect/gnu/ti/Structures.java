package dev.tenon.dialect.gnu.ti;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.DirectiveGroup;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.dialect.gnu.expression.GnuOperands;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Place;
import dev.tenon.source.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Structures and unions, which give names to offsets and store nothing. */
final class Structures implements DirectiveGroup {
    private static final String CONDITIONALS = ".if .elseif .else .endif .ifdef .ifndef .linefile";

    private static final class Structure {
        final String name;
        final boolean isUnion;
        final long start;
        final Place place;

        /** From the start of the structure. The member of a member has a dot in its name. */
        final Map<String, Long> offsets = new LinkedHashMap<>();

        long next;
        long size;
        int spareBits;

        Structure(String name, boolean isUnion, long start, Place place) {
            this.name = name;
            this.isUnion = isUnion;
            this.start = start;
            this.place = place;
        }

        void add(String member, long words) {
            if (!member.isEmpty()) {
                offsets.put(member, next);
            }
            size = Math.max(size, next + words);
            next = isUnion ? 0 : next + words;
            spareBits = 0;
        }

        void add(String member, Structure inner) {
            String prefix = member.isEmpty() ? "" : member + ".";
            inner.offsets.forEach((name, offset) -> offsets.put(prefix + name, next + offset));
            add(member, inner.size);
        }
    }

    private final Assembly assembly;
    private final Cursor cursor;
    private final GnuOperands operands;
    private final Label label;
    private final Map<String, Structure> known = new HashMap<>();
    private final List<Structure> open = new ArrayList<>();

    Structures(Assembly assembly, GnuOperands operands, Label label) {
        this.assembly = assembly;
        this.operands = operands;
        this.label = label;
        cursor = assembly.cursor();
    }

    @Override
    public String names() {
        return "struct union endstruct endunion tag";
    }

    @Override
    public Directive directive(String name) {
        return switch (name) {
            case "struct" -> () -> open.add(new Structure(label.name(), false, operands.constant(), cursor.place()));
            case "union" -> () -> open.add(new Structure(label.name(), true, 0, cursor.place()));
            case "tag" -> this::tag;
            default -> () -> close(name);
        };
    }

    long sizeOf(String name) {
        Structure structure = known.get(name);
        return structure == null ? 0 : structure.size;
    }

    void requireClosed() {
        if (!open.isEmpty()) {
            assembly.diagnostics().errorAt(Problem.BLOCK, innermost().place, "the source ends before this is closed");
        }
    }

    private Structure innermost() {
        return open.get(open.size() - 1);
    }

    /** Reads the statement at the cursor if a structure is open, unless it is one that means the same outside. */
    boolean readMember(String operation) {
        String type = operation.startsWith(".") ? operation.substring(1) : "";
        if (open.isEmpty()
                || Text.hasWord(CONDITIONALS, operation)
                || (!type.isEmpty() && Text.hasWord(names(), type))) {
            return false;
        }
        cursor.word();
        long count = cursor.atEnd() ? 1 : operands.constant();
        Structure structure = innermost();
        if (operation.isEmpty() || type.equals("align") || type.equals("even")) {
            structure.add(label.name(), 0);
        } else if (type.equals("field")) {
            addField(structure, BitFields.checkedWidth(count));
        } else if (isAmong(Constants.LONGS + " " + Constants.FLOATS, type)) {
            addLongs(structure, count, isAmong("float double ldouble", type));
        } else if (isAmong(Constants.BYTES + " " + Constants.WORDS + " string pstring", type)) {
            structure.add(label.name(), count);
        } else {
            throw new SourceError(Problem.BLOCK, Text.quote(operation) + " cannot stand in a structure or a union");
        }
        cursor.expectEnd();
        return true;
    }

    private static boolean isAmong(String types, String type) {
        return !type.isEmpty() && Text.hasWord(types, type);
    }

    /** GNU as pads floating-point members up to a multiple of four words. */
    private void addLongs(Structure structure, long count, boolean areFloats) {
        structure.next += (structure.start + structure.next) & 1;
        long end = structure.start + structure.next + 2 * count;
        structure.add(label.name(), 2 * count + (areFloats ? -end & 3 : 0));
    }

    private void addField(Structure structure, int width) {
        int spare = structure.spareBits;
        if (width > spare) {
            structure.add(label.name(), width > BitFields.WORD_BITS ? 2 : 1);
            structure.spareBits = structure.isUnion ? 0 : -width & (BitFields.WORD_BITS - 1);
            return;
        }
        if (!label.name().isEmpty()) {
            structure.offsets.put(label.name(), structure.next - 1);
        }
        structure.spareBits = spare - width;
    }

    private void close(String directive) {
        if (open.isEmpty() || innermost().isUnion != directive.equals("endunion")) {
            throw new SourceError(Problem.BLOCK, "this ." + directive + " closes nothing");
        }
        Structure structure = open.remove(open.size() - 1);
        if (!label.name().isEmpty()) {
            hidden(label.name()).defineAbsolute(structure.size);
        }
        if (!open.isEmpty()) {
            innermost().add(structure.name, structure);
            return;
        }
        String prefix = structure.name.isEmpty() ? "" : structure.name + ".";
        if (!structure.name.isEmpty()) {
            known.put(structure.name, structure);
            hidden(structure.name).defineAbsolute(structure.start);
        }
        structure.offsets.forEach((name, offset) -> hidden(prefix + name).defineAbsolute(structure.start + offset));
    }

    /** A symbol to define, which the object does not list unless it is global. */
    private Symbol hidden(String name) {
        Symbol symbol = operands.fresh(assembly.symbols().get(name));
        symbol.set(Symbol.TEMPORARY | Symbol.REDEFINABLE);
        return symbol;
    }

    /** Makes a member of a structure's type, or lays a structure over a symbol. */
    private void tag() {
        String type = operands.name();
        Structure structure = known.get(type);
        if (structure == null) {
            throw new SourceError(Problem.UNDEFINED_SYMBOL, "there is no structure or union " + Text.quote(type));
        }
        if (!open.isEmpty()) {
            innermost().add(label.name(), structure);
            return;
        }
        String name = label.requiredName("tag");
        Symbol base = assembly.symbols().find(name);
        if (base == null) {
            throw new SourceError(
                    Problem.UNDEFINED_SYMBOL, Text.quote(name) + " must be defined or declared before .tag");
        }
        structure.offsets.forEach((member, offset) -> hidden(name + "." + member)
                .defineFormula(Expression.of(base, structure.start + offset), assembly.position()));
    }
}
