package dev.tenon.machine.bfin;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Decoder;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.OperandReader;
import dev.tenon.isa.match.Operands;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Text;
import dev.tenon.target.CatalogueList;
import dev.tenon.target.Triple;
import java.util.List;

/** The command-line options of Blackfin. */
final class BfinOptions extends TableOptions {
    BfinOptions(BfinArchitecture architecture, Triple triple) {
        super(architecture, triple);
    }

    private void checkProcessor(String chosen) {
        List<String> parts = Text.split(chosen + "-any", '-');
        CatalogueList.Line line =
                CatalogueList.find(architecture().description().lines("cpu"), parts.get(0));
        if (line == null) {
            throw new FatalError(
                    Problem.OPTION, "unknown processor " + Text.quote(parts.get(0)) + "\n--help lists them");
        }
        String revision = parts.get(1);
        boolean isKnown = revision.length() == 3
                && revision.startsWith("0.")
                && line.words().get(0).contains(revision.substring(2));
        if (!isKnown && !revision.equals("any") && !revision.equals("none")) {
            throw new FatalError(Problem.OPTION, parts.get(0) + " has no revision " + Text.quote(revision));
        }
    }

    @Override
    public Decoder decoder(byte[] attributes) {
        return new BfinDecoder(architecture(), conventions(), features());
    }

    @Override
    public Machine start(Assembly assembly, OperandReader dialect) {
        if (!valueOf("-mcpu=").isEmpty()) {
            checkProcessor(valueOf("-mcpu="));
        }
        Operands operands = new BfinOperands(dialect, architecture(), features(), assembly.symbols());
        return new BfinMachine(assembly, this, new Instructions(assembly, operands, architecture()));
    }
}
