package dev.tenon.machine.ia64;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.expression.Operator;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.section.SectionFlags;
import dev.tenon.assembly.section.SectionType;
import dev.tenon.assembly.section.Sections;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.assembly.symbol.SymbolType;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import dev.tenon.target.Register;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The directives that describe a procedure's frame, and the unwind table that is made of them. */
final class Unwind {
    private static final int TABLE_TYPE = 0x70000001;
    private static final int SHORT_FORM = 0xE0;
    private static final int LONG_FORM = 0xF0;

    /** The registers that a prologue saves one by one, in the order of their numbers in a general spill. */
    private static final List<String> SPECIALS =
            List.of("own1", "own6", "own7", "b0", "ar17", "ar18", "ar19", "ar36", "ar40", "ar64", "ar65");

    /** For each: the codes for a general register, for the time, and for offsets from psp and from sp. */
    private static final int[][] CODES = {
        {3, 8, 9, 103},
        {0, 1, -1, 3},
        {11, 116, 117, 118},
        {1, 4, 5, 101},
        {8, 107, 108, 109},
        {9, 110, 111, 112},
        {7, 113, 114, 115},
        {4, 12, 13, 105},
        {10, 14, 15, 106},
        {2, 6, 7, 102},
        {5, 10, 11, 104}
    };

    /** Codes from here on take the long form. */
    private static final int FIRST_LONG = 100;

    private static final int PRIUNAT_IN_MEMORY = 119;
    private static final String OF_PROLOGUE = "fframe vframe vframesp spill save savesp savepsp altrp";

    private final Assembly assembly;
    private final Ia64Operands operands;
    private final Cursor cursor;
    private final Bundler bundler;
    private final Ia64Data data;
    private final boolean isStrict;
    private final List<Symbol> entries = new ArrayList<>();
    private final List<Region> regions = new ArrayList<>();

    /** Saves that belong to the instructions after the next, one each. */
    private final List<Region.Descriptor> laterSaves = new ArrayList<>();

    private final Map<Long, Long> labelledDepths = new HashMap<>();
    private @Nullable Subsection code;
    private @Nullable Symbol start;
    private @Nullable Symbol personality;
    private @Nullable Symbol information;
    private long depth;
    private boolean needsEntry;
    private boolean hasInstructions;

    Unwind(Assembly assembly, Ia64Operands operands, Bundler bundler, Ia64Data data, boolean isStrict) {
        this.assembly = assembly;
        this.operands = operands;
        this.bundler = bundler;
        this.data = data;
        this.isStrict = isStrict;
        cursor = operands.cursor();
    }

    private void complain(String reason) {
        if (isStrict) {
            assembly.diagnostics().error(Problem.BLOCK, reason);
        } else {
            assembly.diagnostics().warning(Problem.BLOCK, reason);
        }
    }

    void perform(String name) {
        String needed = code == null && !name.equals("proc") ? "a procedure" : missingRegion(name);
        if (!needed.isEmpty()) {
            complain("." + name + " belongs in " + needed + ", and is left out");
            cursor.rest();
            return;
        }
        switch (name) {
            case "proc" -> begin();
            case "endp" -> end();
            case "prologue", "body" -> openRegion(name.equals("body"));
            case "personality" -> personality = symbol();
            case "unwentry" -> needsEntry = true;
            case "handlerdata" -> {
                needsEntry = true;
                storeInformation();
            }
            case "unwabi" -> add(new Region.Descriptor(0xFF, number(0xFF), nextNumber(0xFF)));
            case "altrp" -> add(inRegister(6, operands.readRegister("b").number()));
            case "fframe" -> addTimed(coded(0).then(number(Long.MAX_VALUE) / 16));
            case "vframe" -> save(1, "save");
            case "vframesp" -> save(1, "savesp");
            case "spill" -> add(coded(2).then(offset(false)));
            case "save", "savesp", "savepsp" -> save(special(), name);
            case "save.g", "save.f", "save.b", "save.gf" -> saveMasked(name);
            case "restore" -> restore();
            case "label_state", "copy_state" -> state(name.equals("copy_state"));
            default -> spill(name);
        }
    }

    private String missingRegion(String name) {
        boolean isInBody = !regions.isEmpty() && region().isBody;
        if (Text.hasWord(OF_PROLOGUE, name) || name.startsWith("save.")) {
            return regions.isEmpty() || isInBody ? "a prologue" : "";
        }
        if (Text.hasWord("restore label_state copy_state", name)) {
            return isInBody ? "" : "a body";
        }
        boolean isOfAny = name.startsWith("spill") || name.startsWith("restorereg") || name.equals("unwabi");
        return isOfAny && regions.isEmpty() ? "a prologue or a body" : "";
    }

    private Region region() {
        return regions.get(regions.size() - 1);
    }

    private Symbol symbol() {
        return assembly.symbols().get(operands.dialect().name());
    }

    private long number(long most) {
        long value = operands.dialect().constant();
        if (value < 0 || value > most) {
            throw new SourceError(Problem.OUT_OF_RANGE, "expected a number from 0 to " + most);
        }
        return value;
    }

    private long nextNumber(long most) {
        cursor.expect(',');
        return number(most);
    }

    private long offset(boolean isFromSp) {
        return (operands.dialect().constant() + (isFromSp ? 0 : 16)) / 4;
    }

    private void add(Region.Descriptor descriptor) {
        region().descriptors.add(descriptor);
    }

    private void addTimed(Region.Descriptor descriptor) {
        descriptor.isTimed = true;
        add(descriptor);
        watch(descriptor);
    }

    private void watch(Region.Descriptor descriptor) {
        bundler.next.watchers.add(slot -> descriptor.slot = slot);
    }

    /** Slots are counted before layout, when what .org skips is not known. */
    void originComing() {
        if (!regions.isEmpty() && assembly.sections().current().equals(code)) {
            throw new SourceError(Problem.UNSUPPORTED, ".org is not supported in a region that has unwind information");
        }
    }

    void instructionRead() {
        hasInstructions = true;
        if (!laterSaves.isEmpty()) {
            watch(laterSaves.remove(0));
        }
    }

    private static Region.Descriptor coded(int code) {
        return code < FIRST_LONG
                ? new Region.Descriptor(SHORT_FORM | code)
                : new Region.Descriptor(LONG_FORM, code - FIRST_LONG);
    }

    private static Region.Descriptor inRegister(int code, int register) {
        return new Region.Descriptor(0xB0 | (code >> 1), (code << 7) | register);
    }

    private void begin() {
        if (code != null) {
            assembly.diagnostics().error(Problem.BLOCK, "the procedure before this one has no .endp");
        }
        entries.clear();
        do {
            Symbol entry = symbol();
            if (!entry.isUndefined()) {
                assembly.diagnostics().error(Problem.REDEFINED_SYMBOL, "the label must come after .proc");
            }
            entry.setType(SymbolType.FUNCTION);
            entries.add(entry);
        } while (cursor.accept(','));
        bundler.flush();
        start = assembly.emitter().here();
        assembly.emitter().align(4, null, 0);
        code = assembly.sections().current();
        regions.clear();
        labelledDepths.clear();
        personality = null;
        information = null;
        depth = 0;
        needsEntry = false;
        hasInstructions = false;
    }

    private void openRegion(boolean isBody) {
        if (information != null) {
            complain("no region can follow .handlerdata");
        } else if (regions.isEmpty() && hasInstructions) {
            assembly.diagnostics().warning(Problem.BLOCK, "the first region should start before any instruction");
        } else if (!isBody && !regions.isEmpty() && !region().isBody) {
            complain("this prologue follows another one");
        }
        Region region = new Region(isBody);
        if (!isBody && !cursor.atEnd()) {
            region.kept = number(0xF);
            cursor.expect(',');
            Expression first = new Expression();
            operands.dialect().expression(first);
            if (!first.isConstant()) {
                throw new SourceError(Problem.OPERANDS, "expected a general register");
            }
            region.firstKeeper = (int) first.addend() & 0x7F;
        }
        depth += isBody ? 0 : 1;
        regions.add(region);
        bundler.next.earlyWatchers.add(slot -> region.start = slot);
    }

    private int special() {
        Register register = operands.readRegister("");
        int index = SPECIALS.indexOf(register.bank() + register.number());
        if (index < 0) {
            throw new SourceError(
                    Problem.OPERANDS, "expected rp, pr, @priunat or an application register that is saved");
        }
        cursor.expect(',');
        return index;
    }

    private void save(int special, String directive) {
        int[] codes = CODES[special];
        if (directive.equals("save")) {
            int register = operands.readRegister("r").number();
            addTimed(coded(codes[1]));
            int bit = List.of("own1", "own6", "ar64", "b0").indexOf(SPECIALS.get(special));
            if (bit < 0 || region().kept < 0 || (region().kept >> bit & 1) == 0) {
                add(inRegister(codes[0], register));
            }
            return;
        }
        boolean isFromSp = directive.equals("savesp");
        if (!isFromSp && codes[2] < 0) {
            throw new SourceError(Problem.OPERANDS, "psp cannot be saved at an offset from itself");
        }
        long offset = offset(isFromSp);
        addTimed(coded(SPECIALS.get(special).equals("own7") ? PRIUNAT_IN_MEMORY : codes[1]));
        add(coded(codes[isFromSp ? 3 : 2]).then(offset));
    }

    private void saveMasked(String name) {
        int file = name.equals("save.b") ? Region.BRANCHES : Region.GENERALS;
        file = name.equals("save.f") ? Region.FLOATS : file;
        long mask = number(file == Region.FLOATS ? 0xFFFFF : (1 << (file + 2)) - 1);
        long floats = name.equals("save.gf") ? nextNumber(0xFFFFF) : 0;
        if (file != Region.FLOATS && !name.equals("save.gf") && cursor.accept(',')) {
            int register = operands.readRegister("r").number();
            add(
                    file == Region.GENERALS
                            ? new Region.Descriptor(0xF1, mask, register)
                            : new Region.Descriptor(0xA0 | (mask >> 1), (mask << 7) | register));
        } else {
            region().masks[file] |= (int) mask;
            region().masks[Region.FLOATS] |= (int) floats;
        }
        laterSaves.clear();
        for (int i = 0; i < Long.bitCount(floats) + Long.bitCount(mask); i++) {
            Region.Descriptor save = new Region.Descriptor();
            save.file = i < Long.bitCount(floats) ? Region.FLOATS : file;
            add(save);
            laterSaves.add(save);
        }
        if (laterSaves.isEmpty()) {
            throw new SourceError(Problem.OPERANDS, "the mask names no register");
        }
        watch(laterSaves.remove(0));
    }

    private void restore() {
        if (!operands.readRegister("r").equals(new Register("r", 12)) || depth == 0) {
            throw new SourceError(Problem.OPERANDS, "expected sp, and a prologue that has not been undone");
        }
        long count = cursor.accept(',') ? number(depth - 1) : depth - 1;
        Region.Descriptor epilogue =
                count < 32 ? new Region.Descriptor(0xC0 | count) : new Region.Descriptor(0xE0).then(count);
        epilogue.countsFromEnd = true;
        addTimed(epilogue);
        depth -= count + 1;
    }

    private void state(boolean copies) {
        long label = number(Long.MAX_VALUE);
        if (!copies) {
            labelledDepths.put(label, depth);
        } else if (!labelledDepths.containsKey(label)) {
            throw new SourceError(Problem.BLOCK, "no .label_state has this number");
        }
        depth = labelledDepths.getOrDefault(label, depth);
        add(
                label < 32
                        ? new Region.Descriptor((copies ? 0xA0 : 0x80) | label)
                        : new Region.Descriptor(copies ? 0xF8 : 0xF0).then(label));
    }

    /** The general directives, which may have a predicate first. */
    private void spill(String name) {
        int predicate = 0;
        if (name.endsWith(".p")) {
            predicate = operands.readRegister("p").number();
            cursor.expect(',');
        }
        int saved = preserved(operands.readRegister(""));
        if (name.contains("reg")) {
            Register home = name.startsWith("spill") && cursor.accept(',') ? operands.readRegister("") : null;
            int file = home == null ? 0 : List.of("r", "f", "b").indexOf(home.bank());
            if (file < 0 || (home == null && name.startsWith("spill"))) {
                throw new SourceError(Problem.OPERANDS, "expected a general, floating-point or branch register");
            }
            int first = (file >> 1 << 7) | saved;
            int second = ((file & 1) << 7) | (home == null ? 0 : home.number());
            addTimed(
                    predicate == 0
                            ? new Region.Descriptor(0xFA, first, second)
                            : new Region.Descriptor(0xFC, predicate, first, second));
            return;
        }
        cursor.expect(',');
        int fromSp = name.startsWith("spillsp") ? 0x80 : 0;
        Region.Descriptor descriptor = predicate == 0
                ? new Region.Descriptor(0xF9, fromSp | saved)
                : new Region.Descriptor(0xFB, fromSp | predicate, saved);
        addTimed(descriptor.then(offset(fromSp != 0)));
    }

    private static int preserved(Register register) {
        int number = register.number();
        int special = SPECIALS.indexOf(register.bank() + number);
        if (special >= 0) {
            return 0x60 | special;
        } else if (register.bank().equals("r") && number >= 4 && number <= 7) {
            return number;
        } else if (register.bank().equals("f") && ((number >= 2 && number <= 5) || number / 16 == 1)) {
            return 0x20 | number;
        } else if (register.bank().equals("b") && number <= 5) {
            return 0x40 | number;
        }
        throw new SourceError(Problem.OPERANDS, "expected a register that calls preserve");
    }

    private void enter(String stem, int type, long flags) {
        Section text = requireNonNull(code).section();
        String name = stem + (text.name().equals(".text") ? "" : text.name());
        if (text.name().startsWith(".gnu.linkonce.t.")) {
            String kind = type == TABLE_TYPE ? "ia64unw." : "ia64unwi.";
            name = ".gnu.linkonce." + kind + text.name().substring(".gnu.linkonce.t.".length());
        }
        Sections sections = assembly.sections();
        Section section = sections.find(name, text.group());
        if (section == null) {
            section = sections.create(name, text.group(), type, flags);
            section.joinGroup(text.group());
            section.setLinkOnce(text.linkOnce());
            sections.publishSymbol(section);
        }
        if (type == TABLE_TYPE) {
            section.linkTo(text);
        }
        sections.enter(section.subsection(0));
        assembly.emitter().alignWithZeros(3);
    }

    /** Leaves the section of unwind information as the current one, if there is any to store. */
    private void storeInformation() {
        bundler.storeAll();
        bundler.next.watchers.clear();
        bundler.next.earlyWatchers.clear();
        boolean saysNothing = regions.stream().allMatch(region -> region.descriptors.isEmpty() && region.kept < 0);
        if (information != null || (saysNothing && !needsEntry)) {
            return;
        }
        assembly.sections().enter(requireNonNull(code));
        long end = bundler.slotsSoFar();
        regions.forEach(region -> region.start = region.start < 0 ? end : region.start);
        Bytes descriptors = new Bytes();
        for (int i = 0; i < regions.size(); i++) {
            regions.get(i).addTo(descriptors, i + 1 < regions.size() ? regions.get(i + 1).start : end);
        }
        regions.clear();
        descriptors.addRepeated(0, -descriptors.size() & 7);
        enter(".IA_64.unwind_info", SectionType.PROGBITS, SectionFlags.ALLOC);
        information = assembly.emitter().here();
        long handlers = personality == null ? 0 : 3;
        assembly.emitter().integer((1L << 48) | (handlers << 32) | (descriptors.size() / 8), Long.BYTES);
        assembly.emitter().bytes().add(descriptors);
        if (personality != null) {
            data.store(Expression.of(personality, 0), Long.BYTES, "ltoff_fptr");
        }
    }

    private void end() {
        bundler.flush();
        storeInformation();
        Subsection text = requireNonNull(code);
        assembly.sections().enter(text);
        Symbol end = assembly.emitter().here();
        if (information != null) {
            enter(".IA_64.unwind", TABLE_TYPE, SectionFlags.ALLOC | SectionFlags.LINK_ORDER);
            Symbol first = entries.get(0).isLabel() ? assembly.emitter().copyOf(entries.get(0)) : requireNonNull(start);
            for (Symbol place : List.of(first, end, information)) {
                data.store(Expression.of(place, 0), Long.BYTES, "segrel");
            }
            assembly.sections().enter(text);
        }
        code = null;
        List<Symbol> named = new ArrayList<>();
        while (!cursor.atEnd()) {
            named.add(symbol());
            cursor.accept(',');
        }
        if (!named.containsAll(entries) || !entries.containsAll(named)) {
            assembly.diagnostics().warning(Problem.BLOCK, "these are not the names that .proc has");
        }
        for (Symbol entry : entries) {
            if (!entry.isLabel()) {
                assembly.diagnostics().error(Problem.UNDEFINED_SYMBOL, "a name of .proc is no label in the procedure");
            } else if (entry.details().size() == null && entry.details().constantSize() == 0) {
                entry.details().setSize(assembly.symbolFor(Expression.of(Operator.SUBTRACT, end, entry)));
            }
        }
    }

    /** A table that the source has written itself is about .text. */
    void linkTables() {
        for (Section section : assembly.sections().all()) {
            if (section.type() == TABLE_TYPE && section.linkedSection() == null) {
                section.linkTo(assembly.sections().text());
            }
            if (section.type() == TABLE_TYPE) {
                section.repeatLinkInInfo();
            }
        }
    }

    void requireClosed() {
        if (code != null) {
            assembly.diagnostics().error(Problem.BLOCK, "the last procedure has no .endp");
        }
    }
}
