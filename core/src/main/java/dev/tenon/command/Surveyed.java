package dev.tenon.command;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Probe;
import dev.tenon.assembly.Surveyor;
import dev.tenon.dialect.alis.AlisReader;
import dev.tenon.dialect.gnu.GnuReader;
import dev.tenon.dialect.hlasm.HlasmOptions;
import dev.tenon.dialect.hlasm.HlasmReader;
import dev.tenon.dialect.masm.MasmOptions;
import dev.tenon.dialect.masm.MasmReader;
import dev.tenon.machine.alis.ByteCode;
import dev.tenon.machine.alis.InstructionSet;
import dev.tenon.machine.alis.Opcode;
import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Limits;
import dev.tenon.source.diagnostics.Report;
import dev.tenon.source.survey.Decoding;
import dev.tenon.source.survey.Survey;
import dev.tenon.source.survey.Words;
import dev.tenon.source.text.FileSource;
import dev.tenon.source.text.SourceFile;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One source, assembled for an editor: nothing is linked or written, and what can be known after errors is kept. */
public record Surveyed(List<Report> reports, Survey survey, Words words) {
    public static Surveyed gnu(Configuration configuration, SourceFile source, FileSource files) {
        Pipeline.Attempt<Surveyed> attempt =
                Pipeline.read(configuration, assembly -> gnu(configuration, assembly, source, files));
        Surveyed result = attempt.result();
        return new Surveyed(attempt.assembly().diagnostics().reports(), result.survey, result.words);
    }

    private static Surveyed gnu(Configuration configuration, Assembly assembly, SourceFile source, FileSource files) {
        Surveyor surveyor = assembly.startSurvey();
        GnuReader reader =
                new GnuReader(assembly, configuration.machine, configuration.dialect, configuration.debug, files);
        boolean isLaidOut = false;
        try {
            reader.read(source);
            reader.end();
            assembly.finish();
            isLaidOut = true;
        } catch (FatalError error) {
            assembly.diagnostics().report(error);
        }
        surveyor.end(isLaidOut);
        Words words = new GnuWords(
                assembly.machine().probe(),
                reader.directiveNames(),
                assembly.machine().decoding());
        return new Surveyed(assembly.diagnostics().reports(), surveyor.survey(), words);
    }

    public static Surveyed masm(DialectOptions given, SourceFile source, FileSource files) {
        MasmOptions options = DosBuild.optionsOf(given.configuration(), given.flavour());
        options.setSurveys(true);
        MasmReader reader =
                MasmReader.read(source, options, files, given.machines().x86());
        return new Surveyed(reader.reports(), reader.survey(), reader.words());
    }

    /** Throws {@link FatalError} for a file that is no text. */
    public static Surveyed hlasm(DialectOptions given, SourceFile source, FileSource files) {
        HlasmOptions options = given.newHlasmOptions();
        MainframeBuild.complete(options, given.configuration());
        Survey survey = new Survey();
        options.setSurvey(survey);
        HlasmReader reader =
                new HlasmReader(source, options, files, given.machines().s390());
        return new Surveyed(reader.reports(), survey, reader.words());
    }

    public static Surveyed alis(SourceFile source, @Nullable Boolean isClassic) {
        AlisReader reader = new AlisReader(source, new Limits());
        boolean classic = isClassic != null ? isClassic : reader.looksClassic();
        InstructionSet set = InstructionSet.of(classic);
        ByteCode program = reader.assemble(set, InstructionSet.of(!classic), classic);
        return new Surveyed(reader.diagnostics().reports(), reader.survey(program, set), new AlisWords(set));
    }

    private record GnuWords(Probe probe, List<String> directives, Decoding decoding) implements Words {
        @Override
        public List<String> mnemonics() {
            return probe.mnemonics().stream().filter(probe::has).toList();
        }

        @Override
        public List<String> registers() {
            return probe.registers();
        }

        @Override
        public String stemOf(String mnemonic) {
            return probe.stemOf(mnemonic);
        }
    }

    private record AlisWords(InstructionSet set) implements Words {
        @Override
        public List<String> mnemonics() {
            return List.copyOf(set.mnemonics());
        }

        @Override
        public List<String> directives() {
            return List.of();
        }

        @Override
        public List<String> formsOf(String mnemonic) {
            Opcode opcode = set.named(mnemonic);
            return opcode == null ? List.of() : List.of(opcode.form() + "\topcode " + opcode.number());
        }

        @Override
        public Decoding decoding() {
            return Decoding.NONE;
        }
    }
}
