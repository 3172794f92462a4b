package dev.tenon.samples;

import dev.tenon.assembly.MachineOptions;
import dev.tenon.command.CommandLine;
import dev.tenon.command.Machines;
import dev.tenon.isa.decode.TableDecoder;
import dev.tenon.isa.table.Form;
import dev.tenon.machine.common.TableOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;

/** Lines for the machines on which an instruction is its mnemonic and its fields, by {@code NAME-drafting.txt}. */
final class PlainDrafter implements Drafter {
    private final List<Setting> settings = new ArrayList<>();
    private final Map<Setting, MachineOptions> options = new HashMap<>();

    /** For each group of names or operand table, instructions in which a row may stand for the '?'. */
    private final Map<String, List<String>> hosts = new HashMap<>();

    PlainDrafter(String machine) throws IOException {
        for (String line : SampleFiles.linesOf(machine + "-drafting")) {
            String[] halves = line.split(": +", 2);
            if (halves[0].equals("setting")) {
                settings.add(Setting.parse(halves[1]));
            } else {
                hosts.computeIfAbsent(halves[0], unused -> new ArrayList<>()).add(halves[1]);
            }
        }
    }

    @Override
    public List<Setting> settings(TableForm form) {
        return settings.stream()
                .filter(setting -> mayHave(setting, form))
                .limit(hosts.containsKey("choose") ? 1 : settings.size())
                .toList();
    }

    /** Statements may choose another processor, so only options can rule a form out, unless the file says to choose by needs. */
    private boolean mayHave(Setting setting, TableForm row) {
        MachineOptions chosen = options.computeIfAbsent(
                setting,
                unused -> CommandLine.parse(new Machines(), setting.triple(), setting.options())
                        .configuration()
                        .machine());
        return (!setting.preamble().isEmpty() && !hosts.containsKey("choose"))
                || !(chosen instanceof TableOptions described)
                || described.features().satisfy(row.form().needs());
    }

    @Override
    public String line(TableForm row, Setting setting, int manner, int attempt, Random random) {
        String mnemonic = row.form().mnemonic();
        String operands = FieldOperands.draw(row.form(), attempt, random);
        // ARC's suffixes, as in add.ne.f, are an operand that is written as part of the mnemonic.
        if (operands.matches("\\.[a-z].*")) {
            mnemonic += operands.split(" ", 2)[0];
            operands = operands.replaceFirst("\\S+ ?", "");
        }
        if (row.isName()) {
            String group = mnemonic.substring(0, mnemonic.indexOf('@'));
            List<String> choices = hosts.getOrDefault(group, List.of(group + " ?, x3", group + " ?"));
            String name = mnemonic.substring(group.length() + 1) + operands;
            return choices.get(attempt % choices.size())
                    .replace("??", name.toUpperCase(Locale.ROOT))
                    .replace("?", name);
        }
        if (row.isOfDirective()) {
            String host = hosts.getOrDefault("insn-" + row.form().size(), List.of(".insn ? "))
                    .get(0);
            return host.replace("?", mnemonic.substring(".insn_".length()))
                    + (host.endsWith(" ") || operands.isEmpty() ? "" : ", ")
                    + operands;
        }
        return operands.startsWith(",") || operands.startsWith(Form.SUFFIX) || mnemonic.equals(Form.NO_MNEMONIC)
                ? TableDecoder.joined(mnemonic, operands)
                : (mnemonic + " " + operands).strip();
    }
}
