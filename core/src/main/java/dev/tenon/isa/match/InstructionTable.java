package dev.tenon.isa.match;

import dev.tenon.isa.table.Codec;
import dev.tenon.isa.table.Form;
import dev.tenon.isa.table.Heading;
import dev.tenon.isa.table.LinearCodec;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.isa.table.PackedTable;
import dev.tenon.isa.table.Rule;
import dev.tenon.isa.table.Units;
import dev.tenon.isa.table.Vocabulary;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Text;
import dev.tenon.target.Description;
import dev.tenon.target.Facts;
import dev.tenon.target.Features;
import dev.tenon.target.RegisterFile;
import dev.tenon.target.Target;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A machine's forms, with the operand kinds and rules that all tables have. A machine extends it with its own. Any
 * number of assemblies may share one.
 */
public class InstructionTable implements Vocabulary<Operands> {
    private final Description description;
    private final RegisterFile registers;
    private final PackedTable<Operands> table;

    /** The table asks for a kind only when a form is unpacked, which is after this has been made. */
    public InstructionTable(Description description) {
        this.description = description;
        registers = new RegisterFile(description);
        table = new PackedTable<>(description.packedTable(), this);
    }

    public final Description description() {
        return description;
    }

    public final RegisterFile registers() {
        return registers;
    }

    public final PackedTable<Operands> table() {
        return table;
    }

    /** How the table writes a mnemonic that the source has written so. */
    protected String tableSpelling(String mnemonic) {
        return mnemonic;
    }

    /** Without features, the forms of every processor. */
    public List<Form<Operands>> formsOf(String written, @Nullable Features features) {
        String mnemonic = written.isEmpty() ? Form.NO_MNEMONIC : tableSpelling(written);
        List<Form<Operands>> forms = new ArrayList<>();
        String key = mnemonic.indexOf('@') >= 0 ? "" : Text.split(mnemonic, '.').get(0);
        String needs = "";
        boolean areMet = true;
        for (Heading<Operands> heading : table.headingsOf(key)) {
            if (!heading.mnemonic().equals(mnemonic)) {
                continue;
            }
            if (features != null && !heading.needs().equals(needs)) {
                needs = heading.needs();
                areMet = features.satisfy(needs);
            }
            if (areMet) {
                forms.add(heading.form());
            }
        }
        return forms;
    }

    /** The forms of all instructions, not yet unpacked. */
    public final List<Heading<Operands>> headings() {
        List<Heading<Operands>> headings = new ArrayList<>();
        for (String key : table.mnemonics()) {
            // A mnemonic that starts with a dot is a directive's form, and has no key.
            headings.addAll(!key.isEmpty() && key.indexOf('@') < 0 ? table.headingsOf(key) : List.of());
        }
        return headings;
    }

    public final List<String> mnemonics() {
        Set<String> names = new LinkedHashSet<>();
        headings().forEach(heading -> names.add(heading.mnemonic()));
        return new ArrayList<>(names);
    }

    /** A line of advice on getting a feature, or nothing. */
    public String howToAllow(String need) {
        return "\nit needs " + need.replace("/", " or ");
    }

    protected Codec codec(String name) {
        return new LinearCodec(name);
    }

    protected final NumberKind number(String name, NumberKind.Role role) {
        return NumberKind.named(name, role, this::codec);
    }

    /** {@code docs/tables.md} lists the kinds. */
    @Override
    public OperandKind<Operands> kind(String name) {
        List<String> parts = Text.split(name, '/');
        return switch (parts.get(0)) {
            case "label" -> number(parts.get(1), NumberKind.Role.LABEL);
            case "address" -> number(parts.get(1), NumberKind.Role.ADDRESS);
            case "displacement" -> number(parts.get(1), NumberKind.Role.DISPLACEMENT);
            case "cut" -> new CutKind((NumberKind) kind(after(name, 2)), Integer.parseInt(parts.get(1)));
            case "rounded" -> new CutKind((NumberKind) kind(after(name, 1)), 0);
            case "bare" -> LiteralKinds.bare((NumberKind) kind(after(name, 1)));
            case "constant" -> LiteralKinds.constant();
            case "symbol" -> LiteralKinds.symbol();
            case "expression" -> LiteralKinds.expression();
            case "name" -> new NameKind(this::table, parts.get(1), "", parts.size() > 2 ? kind(after(name, 2)) : null);
            case "table" -> new TableKind(parts.get(1), table.formsOf(parts.get(1) + "@"), parts.size() > 2);
            default -> registerOrNumber(name, parts);
        };
    }

    /** What follows that many slashes in the name of a kind. */
    private static String after(String name, int slashes) {
        return slashes == 0 ? name : after(name.substring(name.indexOf('/') + 1), slashes - 1);
    }

    private OperandKind<Operands> registerOrNumber(String name, List<String> parts) {
        List<String> bank = Text.split(parts.get(0) + ".", '.');
        if (!registers.hasBank(bank.get(0))) {
            return number(name, NumberKind.Role.NUMBER);
        }
        return register(bank.get(0), bank.get(1), codec(parts.size() > 1 ? parts.get(1) : "u"));
    }

    protected RegisterKind register(String bank, String suffix, Codec codec) {
        return new RegisterKind(registers, bank, suffix, codec);
    }

    @Override
    public @Nullable OperandKind<Operands> literal(String text) {
        if (Chars.isDigit(text.charAt(0))) {
            return LiteralKinds.number(text);
        }
        if (!Chars.isLetter(text.charAt(0))) {
            return null;
        }
        return LiteralKinds.word(text);
    }

    @Override
    public final long trait(String name) {
        int bit = Text.words(description.lines("trait")).indexOf(name);
        return bit < 0 ? 0 : 1L << bit;
    }

    @Override
    public Rule<Operands> rule(String name) {
        if (!name.equals("differs")) {
            throw new IllegalArgumentException("unknown rule " + name);
        }
        return Rule.require("these registers must be different ones", (unused, a, b, c, d) -> a != b);
    }

    /** Instructions are in the byte order of data, unless the description gives them one. */
    public final Units units(Target target) {
        return units(target, Features.NONE);
    }

    /** The same, where the unit depends on the processor. */
    public final Units units(Target target, Features features) {
        Facts facts = description.facts("instructions", features::has);
        return new Units(
                facts.number("unit", 0),
                facts.text("order", target.bigEndian() ? "big" : "little").equals("big"));
    }
}
