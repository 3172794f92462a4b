package dev.tenon.isa.decode;

import dev.tenon.assembly.Decoder;
import dev.tenon.isa.match.InstructionTable;
import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.AddedUnits;
import dev.tenon.isa.table.Form;
import dev.tenon.isa.table.Heading;
import dev.tenon.isa.table.Units;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Text;
import dev.tenon.target.Conventions;
import dev.tenon.target.Facts;
import dev.tenon.target.Features;
import dev.tenon.target.RelocationNames;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Disassembles by the forms that assemble. Of those that fit, the chosen processor's come first; among them aliases, in
 * the order of the table, and then the first of the forms with the most fixed bits.
 */
public class TableDecoder implements Decoder {
    /** An instruction's text, and its size with the units that operands add. */
    private record Decoded(Form<Operands> form, long bits, Reading reading, int size) {}

    /** A decoder may live as long as its program, so it starts afresh when it knows this many instructions. */
    private static final int MOST_REMEMBERED = 1 << 17;

    private static final String PLAIN_PREAMBLE = ".text";

    private final InstructionTable table;
    private final RelocationNames relocations;
    private final Features features;
    private final Units units;
    private final int alignment;
    private final int longest;
    private final String preamble;

    /** A statement after which instructions are not rewritten, or nothing. */
    private final String verbatim;

    /** The features of the rows that are for other modes of the processor, whose code looks the same. */
    private final List<String> undecodedModes;

    private final String rawDirective;
    private final String mappingSymbol;
    private final Map<Long, Decoded> seen = new HashMap<>();
    private @Nullable DecodingTree<Form<Operands>> tree;
    private int shortest = 8;

    public TableDecoder(InstructionTable table, Conventions conventions, Features features) {
        this.table = table;
        this.features = features;
        relocations = conventions.relocations();
        units = table.units(conventions.target(), features);
        Facts facts = table.description().facts("instructions", features::has);
        alignment = facts.number("alignment", 1);
        longest = facts.number("longest", alignment);
        preamble = facts.text("preamble", PLAIN_PREAMBLE);
        verbatim = facts.text("verbatim");
        undecodedModes = Text.words(facts.text("undecoded"));
        rawDirective = facts.text("raw");
        mappingSymbol = facts.text("mapping-symbol");
    }

    private boolean isDecoded(Heading<Operands> heading) {
        for (String mode : undecodedModes) {
            if (Text.hasWord(heading.needs(), mode)) {
                return false;
            }
        }
        return true;
    }

    private DecodingTree<Form<Operands>> tree() {
        if (tree == null) {
            List<Form<Operands>> forms = new ArrayList<>();
            Map<String, Boolean> met = new HashMap<>();
            for (Heading<Operands> heading : table.headings()) {
                if (!heading.form().isExpansion() && isListed(heading.form()) && isDecoded(heading)) {
                    forms.add(heading.form());
                }
            }
            Map<Form<Operands>, Long> ranks = new HashMap<>();
            forms.forEach(form -> ranks.put(
                    form, rankOf(form, met.computeIfAbsent(form.needs(), features::satisfy) && isUsual(form))));
            forms.sort(Comparator.comparing(ranks::get));
            List<DecodingTree.Entry<Form<Operands>>> entries = new ArrayList<>();
            for (Form<Operands> form : forms) {
                int size = form.size() - form.addedSize();
                int shift = form.addedSize() * 8;
                long mask = units.inMemoryOrder(form.fixedMask() >>> shift, size);
                entries.add(
                        new DecodingTree.Entry<>(mask, units.inMemoryOrder(form.fixedBits() >>> shift, size), form));
                shortest = Math.min(shortest, form.size());
            }
            tree = new DecodingTree<>(entries);
        }
        return tree;
    }

    /** The lower, the more it is preferred. */
    private static long rankOf(Form<Operands> form, boolean isUsual) {
        long rank = isUsual ? 0 : 1;
        rank = rank << 16 | (form.aliasRank() > 0 ? form.aliasRank() : 0xFFFF);
        rank = rank << 8 | (Long.SIZE - Long.bitCount(form.fixedMask()));
        return rank << 32 | form.place();
    }

    /** False for a form that is never shown. */
    protected boolean isListed(Form<Operands> form) {
        return !form.has(Form.UNLISTED);
    }

    /** False for a form that is to be shown only if no other fits. */
    protected boolean isUsual(Form<Operands> form) {
        return true;
    }

    /** False if the form's implicit field holds what the machine never puts there. */
    protected boolean hasRightImplicit(Form<Operands> form, long bits) {
        return true;
    }

    /** The size of what is no instruction. */
    protected int rawSizeAt(byte[] code, int at) {
        return alignment;
    }

    @Override
    public List<String> preamble() {
        return verbatim.isEmpty() ? List.of(preamble) : List.of(preamble, verbatim);
    }

    @Override
    public int stateMarkedBy(String name) {
        if (mappingSymbol.isEmpty()) {
            return NO_STATE;
        }
        if (name.equals("$d") || name.startsWith("$d.")) {
            return DATA;
        }
        return name.startsWith(mappingSymbol) ? 0 : NO_STATE;
    }

    @Override
    public int longestInstruction() {
        return longest;
    }

    @Override
    public String directiveFor(int state) {
        return preamble.equals(PLAIN_PREAMBLE) ? "" : preamble;
    }

    @Override
    public int sizeAt(byte[] code, int at, long address, int state) {
        if (address % alignment != 0 || at + alignment > code.length) {
            return 0;
        }
        Decoded decoded = best(code, at);
        int size = decoded == null ? rawSizeAt(code, at) : decoded.size;
        return at + size > code.length ? 0 : size;
    }

    private long window(byte[] code, int at, int size) {
        return Bytes.get(code, at, Math.min(size, code.length - at), false);
    }

    /** A program has the same instructions over and over, so each is decoded once. */
    private @Nullable Decoded best(byte[] code, int at) {
        for (int size = shortest; size <= longest && size < 8 && at + size <= code.length; size += alignment) {
            Decoded known = seen.get(window(code, at, size) << 8 | size);
            if (known != null) {
                return known;
            }
        }
        for (Form<Operands> form : tree().find(window(code, at, 8))) {
            Decoded decoded = decode(form, code, at);
            if (decoded != null) {
                if (seen.size() == MOST_REMEMBERED) {
                    seen.clear();
                }
                if (decoded.size < 8) {
                    seen.put(window(code, at, decoded.size) << 8 | decoded.size, decoded);
                }
                return decoded;
            }
        }
        return null;
    }

    private @Nullable Decoded decode(Form<Operands> form, byte[] code, int at) {
        // Where bits follow what the operands add, each place is tried for them.
        int widestGap = form.addedSize() == 0 ? 0 : longest - form.size();
        Decoded decoded = null;
        for (int gap = 0; decoded == null && gap <= widestGap; gap += alignment) {
            decoded = at + form.size() + gap > code.length ? null : decode(form, code, at, gap);
        }
        return decoded;
    }

    private @Nullable Decoded decode(Form<Operands> form, byte[] code, int at, int gap) {
        int lastSize = form.addedSize();
        int addedStart = at + form.size() - lastSize;
        long bits = units.get(code, at, addedStart - at);
        if (lastSize > 0) {
            bits = bits << (lastSize * 8) | units.get(code, addedStart + gap, lastSize);
        }
        AddedUnits added = new AddedUnits(units, code, at, addedStart);
        String operands = hasRightImplicit(form, bits) ? form.print(bits, added) : null;
        if (operands == null || (lastSize > 0 && added.end() != addedStart + gap)) {
            return null;
        }
        Reading reading = new Reading(joined(form.mnemonic(), operands), pageSizeOf(form));
        return new Decoded(form, bits, reading, added.end() + lastSize - at);
    }

    private static int pageSizeOf(Form<Operands> form) {
        if (form.elementCount() > 0 && form.lastElement().operand() instanceof NumberKind number) {
            return number.pageSize();
        }
        return 1;
    }

    @Override
    public byte[] bytesOf(long bits, int size, int state) {
        byte[] bytes = new byte[size];
        units.put(bytes, 0, bits, size);
        return bytes;
    }

    @Override
    public Reading preferred(byte[] code, int at, long address, int state) {
        Decoded decoded = best(code, at);
        return decoded == null ? new Reading(raw(code, at, rawSizeAt(code, at)), "", 0) : decoded.reading;
    }

    @Override
    public List<Reading> read(byte[] code, int at, long address, int state) {
        List<Reading> readings = new ArrayList<>();
        for (Form<Operands> form : tree().find(window(code, at, 8))) {
            Decoded decoded = decode(form, code, at);
            if (decoded != null) {
                readings.add(decoded.reading);
            }
        }
        readings.add(new Reading(raw(code, at, sizeAt(code, at, 0, state)), "", 0));
        return readings;
    }

    private String raw(byte[] code, int at, int size) {
        List<String> text = new ArrayList<>();
        for (int done = 0; done < size; done += alignment) {
            text.add("0x" + Text.hexDigits(units.get(code, at + done, alignment), 2 * alignment));
        }
        return rawDirective + " " + String.join(", ", text);
    }

    @Override
    public String relocationName(int type) {
        return relocations.nameOf(type);
    }

    @Override
    public String explain(byte[] code, int at, int state) {
        Decoded decoded = best(code, at);
        if (decoded == null) {
            return "bytes that are no instruction\n";
        }
        Form<Operands> form = decoded.form;
        long bits = decoded.bits;
        String added = decoded.size == form.size()
                ? ""
                : ", then "
                        + raw(code, at + form.size() - form.addedSize(), decoded.size - form.size())
                                .substring(rawDirective.length() + 1);
        return form.size() * 8 + " bits: 0x" + Text.hexDigits(bits, 2 * form.size()) + added + "\nform: "
                + pattern(form) + "\n\n"
                + FieldDiagram.draw(bits, form.size(), bit -> form.ownerOf(bit, bits, ""))
                + (form.needs().isEmpty() ? "" : "\nneeds: " + describe(form.needs()) + "\n");
    }

    /** What a form needs, for people. */
    protected String describe(String needs) {
        return needs;
    }

    private static String pattern(Form<Operands> form) {
        String mnemonic = form.mnemonic().equals(Form.NO_MNEMONIC) ? "" : form.mnemonic();
        return (mnemonic + " " + form.operandPattern())
                .replace(" " + Form.SUFFIX, "")
                .trim();
    }

    @Override
    public List<String> formsOf(String mnemonic) {
        return table.formsOf(Text.lower(mnemonic), null).stream()
                .map(form -> pattern(form) + "\t" + describe(form.needs()))
                .distinct()
                .toList();
    }

    /**
     * Operands that start with a comma are suffixes of the mnemonic, as in SPARC's {@code be,a,pn}. A word of the row
     * comes after a blank. A kind that prints its own comma may go on with any signs, and ends them with a blank. So are
     * those that start with a dot and a letter, as in {@code add.f}.
     */
    public static String joined(String mnemonic, String operands) {
        if (mnemonic.equals(Form.NO_MNEMONIC)) {
            return operands;
        }
        if (operands.startsWith(Form.SUFFIX)) {
            return mnemonic + operands.substring(Form.SUFFIX.length());
        }
        if (operands.length() > 1 && operands.charAt(0) == '.' && Chars.isLetter(operands.charAt(1))) {
            return (mnemonic + operands).trim();
        }
        StringBuilder text = new StringBuilder(mnemonic);
        int at = 0;
        while (operands.startsWith(",", at)) {
            boolean isWord = operands.startsWith(", ", at);
            text.append(',');
            at += isWord ? 2 : 1;
            while (at < operands.length()
                    && (isWord ? Chars.isLetter(operands.charAt(at)) : operands.charAt(at) != ' ')) {
                text.append(operands.charAt(at++));
            }
            at += operands.startsWith(" ,", at) ? 1 : 0;
        }
        String rest = operands.substring(at).trim();
        return rest.isEmpty() ? text.toString() : text.append(' ').append(rest).toString();
    }
}
