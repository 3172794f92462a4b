package dev.tenon.cli;

import dev.tenon.cli.options.Arguments;
import dev.tenon.cli.options.Usage;
import dev.tenon.command.Explainer;
import dev.tenon.source.diagnostics.Report;
import dev.tenon.source.text.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

final class ExplainCommand {
    private static final Pattern INTEL_REGISTER = Pattern.compile(
            "(?i)[ ,\\[]([re]?[a-d]x|[re]?[sd]i|[re]?bp|[re]sp|[a-d][lh]|[xyz]mm\\d+|byte ptr|[dq]?word ptr)\\b(?<!it al)");
    private static final Pattern ENCODING = Pattern.compile("(?i)((0x[0-9a-f]++|(\\\\x)?([0-9a-f]{2})++)[\\s,]*+)++");
    private static final Pattern BRANCH = Pattern.compile("[\\w.]+\\s+[\\w.$]+");

    private final List<String> words;
    private final TargetOptions target;
    private final Session session;

    ExplainCommand(Session session, Arguments given) {
        words = given.operands();
        target = new TargetOptions(given);
        this.session = session;
    }

    static Usage usage() {
        return new Usage("explain", "Draw an instruction's encoding field by field, or list the forms of a mnemonic.")
                .operands(
                        "INSTRUCTION...",
                        "An instruction in GNU syntax (for ARM, the unified one), its encoding in hexadecimal, or a mnemonic alone.")
                .options(TargetOptions.OPTIONS)
                .examples("""
                tenon explain 'add r0, r1, #4'
                tenon explain -mthumb 'ldr r0, [sp, #8]'
                tenon explain 0xe2810004
                tenon explain --target=x86_64 48 89 e5
                tenon explain ldrd
                tenon explain 'add $1, 8(%rax)'
                tenon explain --code16 'mov ax, [bx+si]'
                """);
    }

    int call() {
        String statement = String.join(" ", words).trim();
        boolean isIntel =
                !statement.contains("%") && INTEL_REGISTER.matcher(statement).find();
        target.guess(isIntel || statement.contains("%") ? "x86_64-linux-gnu" : "");
        String shown = TargetOptions.tripleShownBy(statement, session);
        // One statement cannot show that x86 code is for 32 bits.
        target.guess(shown.startsWith("i686") ? "x86_64-linux-gnu" : shown);
        Explainer explainer = explainer(isIntel);
        if (isEncoding(statement, explainer)) {
            String digits = statement.replaceAll("(?i)0x|\\\\x|,", " ");
            session.print(explainer.explainEncoding(Text.words(digits)));
            return 0;
        }
        List<String> forms = statement.contains(" ") ? List.of() : explainer.formsOf(statement);
        if (forms.stream()
                .anyMatch(form -> form.substring(0, form.indexOf('\t')).contains(" "))) {
            int width =
                    forms.stream().mapToInt(form -> form.indexOf('\t')).max().orElse(0);
            forms.forEach(form -> session.print(form.replace("\t", " ".repeat(width + 2 - form.indexOf('\t'))) + "\n"));
            return 0;
        }
        List<Report> reports = new ArrayList<>();
        String explanation = explainer.explain(statement, reports);
        if (explanation.isEmpty()
                && BRANCH.matcher(statement).matches()
                && !explainer.endsInRegister(statement)
                && explainsForAnotherMachine(statement)) {
            return 0;
        }
        session.report(reports);
        session.print(explanation);
        return explanation.isEmpty() ? 1 : 0;
    }

    /** With no options, an instruction may be of any processor of its machine. */
    private Explainer explainer(boolean isIntel) {
        String triple = target.triple(session);
        if (triple.matches("(arm|thumb).*")) {
            return new Explainer(target.configure(session, "-mimplicit-it=always", "-mfpu=crypto-neon-fp-armv8"));
        }
        if (isIntel) {
            return new Explainer(target.configure(session, "-msyntax=intel", "-mnaked-reg"));
        }
        boolean takesAll = triple.startsWith("aarch64") && target.others.isEmpty();
        return new Explainer(takesAll ? target.configure(session, "-march=all") : target.configure(session));
    }

    /** Some mnemonics, such as fadd, are made of hexadecimal digits too. */
    private static boolean isEncoding(String statement, Explainer explainer) {
        String first = statement.split("[\\s,]", 2)[0];
        return ENCODING.matcher(statement).matches()
                && (first.length() == 2 || first.matches(".*\\d.*") || first.length() == 8)
                && explainer.formsOf(first).isEmpty();
    }

    /** A branch to a label names no register that would show its machine, so only its mnemonic can. */
    private boolean explainsForAnotherMachine(String statement) {
        if (!target.others.isEmpty()) {
            return false;
        }
        List<String> triples = new ArrayList<>(List.of("x86_64-linux-gnu", "riscv64-linux-gnu"));
        // The machines that run Linux are the likelier ones.
        session.machines.usualTriples().stream()
                .sorted(Comparator.comparing(triple -> !triple.contains("-linux-")))
                .forEach(triples::add);
        for (String triple : triples) {
            target.guess(triple);
            if (!target.triple(session).equals(triple)) {
                return false;
            }
            Explainer other = explainer(false);
            if (other.isBranch(statement)) {
                String explanation = other.explain(statement, new ArrayList<>());
                session.print("read as " + triple + "; --target chooses another machine\n" + explanation);
                return true;
            }
        }
        return false;
    }
}
