package dev.tenon.command;

import dev.tenon.assembly.Decoder;
import dev.tenon.assembly.object.LoadedFile;
import dev.tenon.assembly.object.LoadedSymbol;
import dev.tenon.disassembly.Targets;
import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Report;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.FileSource;
import dev.tenon.source.text.SourceFile;
import dev.tenon.source.text.Text;
import dev.tenon.target.Conventions;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Draws the encoding of an instruction that is given as text or as numbers. */
public final class Explainer {
    private static final String NAME = "statement";
    private static final String END = "end.of.statement";

    /** Any branch or load can reach a label that is this far ahead. */
    private static final int LABEL_DISTANCE = 16;

    /** What a statement assembles to. The bytes may go on past its end. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
    private record Code(byte[] bytes, long end, int state) {}

    private final Configuration configuration;
    private final Decoder decoder;

    public Explainer(Configuration configuration) {
        this.configuration = configuration;
        decoder = configuration.machine.decoder(new byte[0]);
    }

    /** The forms of a mnemonic; none if there is no such instruction. */
    public List<String> formsOf(String mnemonic) {
        return decoder.formsOf(mnemonic);
    }

    /** Each group of hexadecimal digits is a byte, or a number that is stored as the machine stores instructions. */
    public String explainEncoding(List<String> groups) {
        int state = decoder.usualState();
        Bytes bytes = new Bytes();
        for (String group : groups) {
            int size = (group.length() + 1) / 2;
            if (size > Long.BYTES) {
                throw new FatalError("a number has at most 16 digits; put blanks between the bytes");
            }
            long bits = Long.parseUnsignedLong(group, 16);
            bytes.add(size == 1 ? new byte[] {(byte) bits} : decoder.bytesOf(bits, size, state));
        }
        byte[] code = bytes.toArray();
        StringJoiner out = new StringJoiner("\n");
        for (int at = 0; at < code.length; ) {
            int size = decoder.sizeAt(code, at, at, state);
            String text = size == 0 || at + size > code.length
                    ? ""
                    : decoder.preferred(code, at, at, state).text();
            if (text.isEmpty() || text.startsWith(".")) {
                throw new FatalError((at == 0 ? "this" : "what follows the first " + at + " bytes")
                        + " is not a whole instruction of "
                        + configuration.machine.conventions().syntax().description()
                        + "\n--target chooses another machine, and its options another instruction set");
            }
            out.add(text + "\n" + decoder.explain(code, at, state));
            at += size;
        }
        return out.toString();
    }

    /**
     * Assembles a statement; the reports are added to the list, and after an error the result is empty. A label that the
     * statement ends in, and that no relocation can stand for, is given a place nearby.
     */
    public String explain(String statement, List<Report> reports) {
        Outcome outcome = assemble("", statement, "");
        String label = labelOf(statement);
        if (outcome.object() == null && !label.isEmpty() && !endsInRegister(statement)) {
            Outcome placed = assembleWithLabel(statement, label);
            byte[] withLabel = placed.object();
            if (withLabel != null) {
                reports.addAll(placed.reports);
                Code code = codeOf(withLabel, statement);
                return draw(code) + noteOn(label, code);
            }
        }
        reports.addAll(outcome.reports);
        byte[] object = outcome.object();
        return object == null ? "" : draw(codeOf(object, statement));
    }

    /** True if the statement assembles to an instruction that holds the distance to the label that it ends in. */
    public boolean isBranch(String statement) {
        String label = labelOf(statement);
        byte[] object =
                label.isEmpty() ? null : assembleWithLabel(statement, label).object();
        return object != null && aimOf(codeOf(object, statement)) != null;
    }

    /** Call frames take a register, but no label. */
    public boolean endsInRegister(String statement) {
        String name = labelOf(statement);
        return !name.isEmpty()
                && assemble(".cfi_startproc\n", ".cfi_undefined " + name, ".cfi_endproc\n")
                                .object()
                        != null;
    }

    private Outcome assembleWithLabel(String statement, String label) {
        boolean isNumbered = Chars.isDigit(label.charAt(0));
        String definition = (isNumbered ? label.substring(0, label.length() - 1) : label) + ":\n";
        return isNumbered && label.endsWith("b")
                ? assemble(definition, statement, "")
                : assemble("", statement, "\t.org " + LABEL_DISTANCE + "\n" + definition);
    }

    /** Nothing if the distance was left to a linker that relaxes code. */
    private String noteOn(String label, Code code) {
        Decoder.Aim aim = aimOf(code);
        Conventions conventions = configuration.machine.conventions();
        Targets targets = new Targets(conventions.syntax(), conventions.target().addressSize());
        long place = aim == null ? -1 : targets.addressOf(aim, 0);
        if (place == LABEL_DISTANCE) {
            return "\nhere " + Text.quote(label) + " is " + LABEL_DISTANCE + " bytes ahead\n";
        }
        boolean isBehind = place == 0 && Chars.isDigit(label.charAt(0)) && label.endsWith("b");
        return isBehind ? "\nhere " + Text.quote(label) + " is the instruction's own address\n" : "";
    }

    private Decoder.@Nullable Aim aimOf(Code code) {
        return decoder.sizeAt(code.bytes, 0, 0, code.state) == 0
                ? null
                : decoder.preferred(code.bytes, 0, 0, code.state).aim();
    }

    /** The name, or the reference such as {@code 1f}, that is a statement's last operand; or nothing. */
    private static String labelOf(String statement) {
        int start = statement.length();
        while (start > 0 && Chars.continuesName(statement.charAt(start - 1))) {
            start--;
        }
        String last = statement.substring(start);
        if (last.isEmpty() || start == 0 || " \t,".indexOf(statement.charAt(start - 1)) < 0) {
            return "";
        }
        boolean isReference = last.length() > 1
                && (last.endsWith("f") || last.endsWith("b"))
                && last.chars().limit(last.length() - 1L).allMatch(Chars::isDigit);
        return isReference || Chars.startsName(last.charAt(0)) ? last : "";
    }

    private Outcome assemble(String before, String statement, String after) {
        // In TI's language, what starts in the first column is a label.
        String indent = configuration.machine.conventions().syntax().tiLanguage() ? " " : "";
        return Pipeline.run(
                configuration,
                List.of(
                        new SourceFile(
                                NAME, Text.encode("\t" + decoder.preamble().get(0) + "\n" + before)),
                        new SourceFile(NAME, Text.encode(indent + statement + "\n" + END + ":\n" + after))),
                FileSource.NONE);
    }

    private Code codeOf(byte[] object, String statement) {
        LoadedFile file = new Machines().read(object);
        byte[] code = file.text().content();
        long end = code.length;
        // A machine that marks no states has only code.
        int state = decoder.stateMarkedBy("$d") == Decoder.DATA ? Decoder.DATA : decoder.usualState();
        for (LoadedSymbol name : file.symbols()) {
            int marked = decoder.stateMarkedBy(name.name());
            state = marked >= 0 ? marked : state;
            end = marked == Decoder.DATA || name.name().equals(END) ? Math.min(end, name.value()) : end;
        }
        if (state == Decoder.DATA || end == 0) {
            throw new FatalError("there is no instruction in " + Text.quote(statement));
        }
        return new Code(code, end, state);
    }

    private String draw(Code code) {
        StringJoiner out = new StringJoiner("\n");
        for (int at = 0; at < code.end; at += Math.max(1, decoder.sizeAt(code.bytes, at, at, code.state))) {
            out.add(decoder.explain(code.bytes, at, code.state));
        }
        return out.toString();
    }
}
