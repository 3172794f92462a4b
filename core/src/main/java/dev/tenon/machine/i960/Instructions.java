package dev.tenon.machine.i960;

import static dev.tenon.machine.i960.I960Architecture.USUAL_SCALE;

import dev.tenon.assembly.Assembly;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Form;
import dev.tenon.machine.common.TableArchitecture;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Text;
import dev.tenon.target.CatalogueList;
import dev.tenon.target.FeatureCatalogue;
import dev.tenon.target.Features;
import java.util.ArrayList;
import java.util.List;

/** Gives an index its usual scale, and notices a source that no one processor can run. */
final class Instructions extends InstructionEncoder {
    private static final int SCALE_SHIFT = 7;
    private static final int LARGEST_SCALE = 4;

    /** Set in all opcodes that take an address, and in all addresses that have a place for a scale. */
    private static final long INDEXED = 0x8000_1000L;

    /** The needs that GNU as holds against each other. */
    private static final String WATCHED = "k-series numerics protected ca ca/jx";

    private final TableArchitecture table;
    private final List<Features> processors = new ArrayList<>();

    Instructions(Assembly assembly, Operands operands, TableArchitecture table) {
        super(assembly, operands, table);
        this.table = table;
        FeatureCatalogue catalogue = table.catalogue();
        CatalogueList.names(catalogue.processors()).forEach(name -> processors.add(catalogue.parse(name)));
    }

    @Override
    protected long matched(Form<Operands> form, long bits) {
        if (Text.hasWord(WATCHED, form.needs())) {
            narrowTo(form.needs());
        }
        boolean lacksScale = form.size() == Integer.BYTES
                && (bits & INDEXED) == INDEXED
                && ((bits >> SCALE_SHIFT) & USUAL_SCALE) == USUAL_SCALE;
        return super.matched(form, lacksScale ? bits ^ ((USUAL_SCALE ^ usualScale(form)) << SCALE_SHIFT) : bits);
    }

    private int usualScale(Form<Operands> form) {
        if ((form.traits() & table.trait("no-usual-scale")) != 0) {
            throw new SourceError(Problem.OPERANDS, "three words are no scale, so the index needs one, as in [g1*4]");
        }
        int power = LARGEST_SCALE;
        while (power > 0 && (form.traits() & table.trait("scale-" + (1 << power))) == 0) {
            power--;
        }
        return power;
    }

    private void narrowTo(String needs) {
        if (processors.stream().anyMatch(processor -> processor.satisfy(needs))) {
            processors.removeIf(processor -> !processor.satisfy(needs));
        } else {
            assembly.diagnostics()
                    .warning(Problem.INSTRUCTION, "no one processor has this instruction and those before it");
        }
    }
}
