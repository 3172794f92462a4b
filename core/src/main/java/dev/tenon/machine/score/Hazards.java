package dev.tenon.machine.score;

import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Element;
import dev.tenon.isa.table.Form;
import dev.tenon.source.diagnostics.Diagnostics;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Text;
import dev.tenon.target.CatalogueList;
import dev.tenon.target.Description;
import java.util.ArrayList;
import java.util.List;

/** Watches for an instruction that comes too soon after another, by the description's {@code hazard} lines. */
final class Hazards {
    /** An earlier instruction, and how many more must pass before those that wait for it. */
    private record Wait(String cause, CatalogueList.Line hazard, long left) {}

    private final Instructions instructions;
    private final Diagnostics diagnostics;
    private final List<Description.Entry> hazards;
    private List<Wait> waits = List.of();

    Hazards(Instructions instructions, Description description, Diagnostics diagnostics) {
        this.instructions = instructions;
        this.diagnostics = diagnostics;
        hazards = description.entries("hazard", instructions.operands().features()::has);
    }

    /** Called before each instruction is stored. It may store others first. */
    void coming(Form<Operands> form, long bits) {
        String name = nameOf(form, bits);
        for (Wait wait : waits) {
            if (holdsUp(wait, name, form)) {
                if (instructions.has("fixdd")) {
                    fill(wait, name);
                    coming(form, bits);
                    return;
                }
                report(wait, name);
            }
        }
        List<Wait> later = new ArrayList<>(0);
        for (Wait wait : waits) {
            if (wait.left > 1 && !name.equals("pflush")) {
                later.add(new Wait(wait.cause, wait.hazard, wait.left - 1));
            }
        }
        for (Description.Entry entry : hazards) {
            if (Text.hasWord(entry.head(), name)) {
                CatalogueList.Line hazard = new CatalogueList.Line("", Text.words(entry.body()));
                later.add(0, new Wait(name, hazard, hazard.number("count")));
            }
        }
        waits = later;
    }

    private static String nameOf(Form<Operands> form, long bits) {
        for (Element<Operands> element : form.elements()) {
            if (element.label().endsWith("k")) {
                return form.mnemonic() + "/" + element.field().extract(bits);
            }
        }
        return form.mnemonic();
    }

    private boolean holdsUp(Wait wait, String name, Form<Operands> form) {
        String then = wait.hazard.setting("then");
        if (then.equals("all")) {
            return !instructions.is(form, "bubble");
        }
        return instructions.is(form, then) || Text.split(then, ',').contains(name);
    }

    private void fill(Wait wait, String name) {
        boolean flushes = wait.hazard.number("flush") > 0;
        String filler = flushes ? "pflush" : "nop!";
        for (long count = flushes ? 1 : wait.left; count > 0; count--) {
            instructions.storePlain(filler);
        }
        if (!instructions.has("nwarn")) {
            diagnostics.warning(Problem.INSTRUCTION, filler + " is added, since " + tooSoon(wait, name));
        }
    }

    private void report(Wait wait, String name) {
        String reason = tooSoon(wait, name) + "\nput " + wait.left + " more between them, or use .set fixdd";
        if (wait.hazard.number("needed") > 0) {
            diagnostics.error(Problem.INSTRUCTION, reason);
        } else {
            diagnostics.warning(Problem.INSTRUCTION, reason);
        }
    }

    private static String tooSoon(Wait wait, String name) {
        return Text.split(name, '/').get(0) + " comes too soon after "
                + Text.split(wait.cause, '/').get(0);
    }
}
