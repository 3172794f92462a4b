package dev.tenon.machine.tic6x;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.Emitter;
import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.PlainFrame;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.section.SectionFlags;
import dev.tenon.assembly.section.SectionType;
import dev.tenon.assembly.section.Sections;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.isa.table.Units;
import dev.tenon.source.text.Bytes;
import dev.tenon.target.RelocationNames;
import dev.tenon.target.RelocationRule;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Writes the index and the tables for exceptions, from what the {@code .cfi_*} directives have said of each function. */
final class UnwindTables {
    static final String INDEX = ".c6xabi.exidx";

    private static final int INDEX_TYPE = SectionType.FIRST_PROCESSOR_TYPE + 1;
    private static final int WORD = Tic6xArchitecture.WORD;
    private static final int CANNOT_UNWIND = 1;
    private static final int STANDARD_ROUTINE = 0x80;
    private static final int NO_ROUTINE = -1;
    private static final int LAST_ROUTINE = 15;
    private static final int FOR_STANDARD_FRAMES = 3;
    private static final int FOR_COMPACT_FRAMES = 4;

    /** What is known of the function that is being assembled in one section. */
    private static final class Function {
        @Nullable
        Supplier<PlainFrame> frame;

        @Nullable
        Symbol personality;

        @Nullable
        Symbol table;

        int routine = NO_ROUTINE;
        boolean cannotUnwind;
    }

    private final Assembly assembly;
    private final OperandReader dialect;
    private final Emitter emitter;
    private final Map<Section, Function> functions = new HashMap<>();

    /** The routines that the object names already, so that the linker brings them in. */
    private final Set<Integer> named = new HashSet<>();

    /** The code that {@code .handlerdata} has left. */
    private @Nullable Subsection interrupted;

    UnwindTables(Assembly assembly, OperandReader dialect) {
        this.assembly = assembly;
        this.dialect = dialect;
        emitter = assembly.emitter();
    }

    private Function current() {
        return functions.computeIfAbsent(assembly.currentSection(), unused -> new Function());
    }

    void frameEnded(Supplier<PlainFrame> frame) {
        current().frame = frame;
    }

    Directive directive(String name) {
        return switch (name) {
            case "cantunwind" -> () -> undecided().cannotUnwind = true;
            case "personality" ->
                () -> undecided().personality = assembly.symbols().get(dialect.name());
            case "personalityindex" -> this::chooseRoutine;
            case "handlerdata" -> this::startHandlerData;
            default -> this::endFunction;
        };
    }

    private Function undecided() {
        Function function = current();
        if (function.cannotUnwind || function.personality != null || function.routine != NO_ROUTINE) {
            throw FrameLayout.fault("a function has only one of .cantunwind, .personality and .personalityindex");
        }
        return function;
    }

    private void chooseRoutine() {
        long routine = dialect.constant();
        if (routine < 0 || routine > LAST_ROUTINE) {
            throw FrameLayout.fault("expected a number from 0 to " + LAST_ROUTINE);
        }
        undecided().routine = (int) routine;
    }

    private void startHandlerData() {
        Function function = current();
        Supplier<PlainFrame> frame = function.frame;
        if (frame == null
                || function.cannotUnwind
                || (function.personality == null && function.routine == NO_ROUTINE)) {
            throw FrameLayout.fault("this belongs after .cfi_endproc, and .personality or .personalityindex");
        }
        Subsection code = assembly.sections().current();
        writeTable(function, pack(function, frame.get()), code.section());
        interrupted = code;
    }

    private void endFunction() {
        if (interrupted != null) {
            assembly.sections().enter(interrupted);
            interrupted = null;
        }
        Subsection code = assembly.sections().current();
        Function function = functions.remove(code.section());
        Supplier<PlainFrame> described = function == null ? null : function.frame;
        if (function == null || described == null) {
            return;
        }
        PlainFrame frame = described.get();
        long inline = CANNOT_UNWIND;
        if (function.table == null && !function.cannotUnwind) {
            byte[] words = pack(function, frame);
            inline = Bytes.get(words, 0, WORD, true);
            if (words.length > WORD || function.personality != null) {
                writeTable(function, words, code.section());
                emitter.integer(0, WORD);
            }
        }
        enter(code.section(), INDEX).linkTo(code.section());
        writeIndexEntry(function, frame.start(), inline);
        assembly.sections().enter(code);
    }

    private void writeIndexEntry(Function function, Symbol start, long inline) {
        refer("PREL31", start);
        if (function.routine != NO_ROUTINE && named.add(function.routine)) {
            refer("NONE", assembly.symbols().get("__c6xabi_unwind_cpp_pr" + function.routine));
        }
        emitter.integer(0, WORD);
        if (function.table != null) {
            refer("PREL31", function.table);
        }
        emitter.integer(function.table == null ? inline : 0, WORD);
    }

    private void writeTable(Function function, byte[] words, Section code) {
        enter(code, ".c6xabi.extab");
        function.table = emitter.here();
        if (function.personality != null) {
            refer("PREL31", function.personality);
            emitter.integer(0, WORD);
        }
        for (int at = 0; at < words.length; at += WORD) {
            emitter.integer(Bytes.get(words, at, WORD, true), WORD);
        }
    }

    /** Chooses the routine if the source has not. Returns the opcodes after their header, padded to whole words. */
    private byte[] pack(Function function, PlainFrame frame) {
        FrameLayout layout = new FrameLayout(frame, assembly.target().bigEndian());
        Bytes opcodes = layout.opcodes();
        if (function.personality == null && function.routine == NO_ROUTINE) {
            function.routine = usualRoutine(layout, opcodes);
        }
        Bytes out = new Bytes();
        if (function.personality == null) {
            out.add(STANDARD_ROUTINE | function.routine);
        }
        if (function.routine == FOR_STANDARD_FRAMES || function.routine == FOR_COMPACT_FRAMES) {
            if (!layout.fitsInWord()
                    || !(function.routine == FOR_STANDARD_FRAMES ? layout.isStandard : layout.isCompact)) {
                throw FrameLayout.fault("the personality routine cannot unwind a frame of this size and layout");
            }
            out.addInteger(layout.word(), WORD - 1, true);
            return out.toArray();
        }
        if (function.routine == 0 && opcodes.size() >= WORD) {
            throw FrameLayout.fault("the function has too many unwinding steps for its personality routine");
        }
        if (function.routine != 0) {
            out.add((out.size() + opcodes.size()) / WORD);
        }
        out.add(opcodes);
        out.addRepeated(FrameLayout.RETURN, -out.size() & (WORD - 1));
        return out.toArray();
    }

    private static int usualRoutine(FrameLayout layout, Bytes opcodes) {
        if (layout.fitsInWord() && (layout.isStandard || layout.isCompact)) {
            return layout.isCompact ? FOR_COMPACT_FRAMES : FOR_STANDARD_FRAMES;
        }
        return opcodes.size() < WORD ? 0 : 1;
    }

    private Section enter(Section code, String prefix) {
        Sections sections = assembly.sections();
        String name = prefix + (code.name().equals(".text") ? "" : code.name());
        String group = code.linkOnce() ? code.group() : "";
        Section section = sections.find(name, group);
        if (section == null) {
            boolean isIndex = prefix.equals(INDEX);
            long flags = SectionFlags.ALLOC | (isIndex ? SectionFlags.LINK_ORDER : 0);
            section = sections.create(name, group, isIndex ? INDEX_TYPE : SectionType.PROGBITS, flags);
            section.joinGroup(group);
            section.setLinkOnce(code.linkOnce());
            sections.publishSymbol(section);
        }
        sections.enter(section.subsection(0));
        emitter.alignWithZeros(2);
        return section;
    }

    private void refer(String relocation, Symbol symbol) {
        RelocationRule rule = RelocationRule.none()
                .withType(assembly.conventions().relocations().numberOf(relocation))
                .with(RelocationRule.Flag.KEEP_SYMBOL)
                .with(RelocationRule.Flag.LINKER_ONLY);
        emitter.fixup(
                new FieldFixup(List.of(), rule, new Units(WORD, false), RelocationNames.NONE_SUCH),
                Expression.of(symbol, 0));
    }
}
