package dev.tenon.machine.ia64;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Decoder;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.OperandReader;
import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.match.RegisterKind;
import dev.tenon.isa.table.Codec;
import dev.tenon.isa.table.ListedCodec;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.machine.common.DescribedOptions;
import dev.tenon.machine.common.TableArchitecture;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.text.Text;
import dev.tenon.target.Description;
import dev.tenon.target.Triple;

/** IA-64's table, and the kinds that are its own. */
public final class Ia64Architecture extends TableArchitecture {
    public Ia64Architecture(Description description) {
        super(description);
    }

    @Override
    public DescribedOptions newOptions(Triple triple) {
        return new TableOptions(this, triple) {
            @Override
            public Decoder decoder(byte[] attributes) {
                return new Ia64Decoder(Ia64Architecture.this, conventions(), features());
            }

            @Override
            public Machine start(Assembly assembly, OperandReader dialect) {
                Ia64Operands operands = new Ia64Operands(dialect, Ia64Architecture.this, features());
                return new Ia64Machine(assembly, this, new Bundler(assembly, operands, this), operands);
            }
        };
    }

    @Override
    protected RegisterKind register(String bank, String suffix, Codec codec) {
        return new Kinds.Named(registers(), bank, codec, false);
    }

    @Override
    public OperandKind<Operands> kind(String name) {
        String rest = name.substring(name.indexOf('/') + 1);
        return switch (Text.split(Text.split(name, '/').get(0), '@').get(0)) {
            case "also" -> new Kinds.Named(registers(), rest, codec("u"), true);
            case "among" -> new NumberKind(ListedCodec.of(rest), NumberKind.Role.NUMBER, null);
            case "word" -> new Kinds.Word(number(rest, NumberKind.Role.NUMBER));
            case "mask" -> new NumberKind(new Kinds.Mask(Integer.parseInt(rest)), NumberKind.Role.NUMBER, null);
            case "rest" -> new NumberKind(new Kinds.Rest(), NumberKind.Role.NUMBER, null);
            case "long" -> new Kinds.Whole(name.substring(name.indexOf('@') + 1));
            case "address" -> new Kinds.Target(number(rest, NumberKind.Role.LABEL));
            case "frame" -> new Kinds.Frame();
            default -> super.kind(name);
        };
    }
}
