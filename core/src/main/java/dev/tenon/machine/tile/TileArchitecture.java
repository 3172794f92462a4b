package dev.tenon.machine.tile;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Decoder;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.OperandReader;
import dev.tenon.isa.bundle.BundleDecoder;
import dev.tenon.isa.bundle.Template;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.match.RegisterKind;
import dev.tenon.isa.table.Codec;
import dev.tenon.machine.common.DescribedOptions;
import dev.tenon.machine.common.TableArchitecture;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.target.Description;
import dev.tenon.target.Register;
import dev.tenon.target.Triple;
import java.util.ArrayList;
import java.util.List;

/** The table of TILEPro or of TILE-Gx, which differ only in their descriptions. */
public final class TileArchitecture extends TableArchitecture {
    /** From here on, registers have names that are to be used in the place of their numbers. */
    private static final int FIRST_NAMED = 53;

    public TileArchitecture(Description description) {
        super(description);
    }

    @Override
    public DescribedOptions newOptions(Triple triple) {
        return new TableOptions(this, triple) {
            @Override
            public Decoder decoder(byte[] attributes) {
                return new BundleDecoder(TileArchitecture.this, conventions(), features()) {
                    @Override
                    protected List<String> spell(Template template, List<Part> parts, byte[] code, int at) {
                        return spellings(parts.stream().map(Part::text).toList());
                    }
                };
            }

            @Override
            public Machine start(Assembly assembly, OperandReader dialect) {
                TileOperands operands = new TileOperands(dialect, TileArchitecture.this, features());
                Bundler bundler = new Bundler(assembly, operands, TileArchitecture.this);
                return new TileMachine(assembly, this, bundler, operands);
            }
        };
    }

    /** Without the fillers, and then with them, which says exactly where each instruction goes. */
    private static List<String> spellings(List<String> all) {
        List<String> written = new ArrayList<>(all);
        written.removeIf(Bundler.FILLER::equals);
        return List.of(written.isEmpty() ? Bundler.FILLER : braced(written), braced(all));
    }

    private static String braced(List<String> instructions) {
        return instructions.size() == 1 ? instructions.get(0) : "{ " + String.join(" ; ", instructions) + " }";
    }

    @Override
    protected RegisterKind register(String bank, String suffix, Codec codec) {
        return new RegisterKind(registers(), bank, suffix, codec) {
            @Override
            protected boolean takes(Register register, Operands operands) {
                // Only a numbered name has an r three characters before its end.
                boolean isNumbered =
                        register.number() >= FIRST_NAMED && operands.cursor().peek(-3) == 'r';
                if (isNumbered && operands instanceof TileOperands own && own.wantsCanonicalNames) {
                    operands.warnIfMatched("write r" + register.number() + " as " + nameOf(register.number()));
                }
                return super.takes(register, operands);
            }
        };
    }
}
