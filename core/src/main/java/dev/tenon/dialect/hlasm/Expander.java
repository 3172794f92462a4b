package dev.tenon.dialect.hlasm;

import dev.tenon.source.FatalError;
import dev.tenon.source.Limit;
import dev.tenon.source.Text;
import java.util.List;
import java.util.function.Consumer;

/** The macro phase: turns lines into the job's statements, and takes each through a first pass, for what it defines. */
final class Expander {
    private static final int HIGHEST_SEVERITY = 255;
    private static final String PROCESS = "*PROCESS ";

    final Job job;
    final Input input;
    final Messages messages;
    final Pass pass;
    final Variables variables = new Variables(this);
    final AttributeQueries attributes;
    final MacroCalls macros;
    int highestNote;
    private final Conditional conditional;
    private final SequenceCheck sequence = new SequenceCheck();
    private Statement current;
    private Scope lastCalled;
    private int statementCount;
    private long steps;
    private boolean isAtStart = true;
    private boolean hasEnded;
    private boolean isAbandoned;

    Expander(Job job, Script source, int start) {
        this.job = job;
        input = new Input(source, start, job.options.limits);
        messages = job.newMessages();
        current = new Statement(source.lines.get(start), null);
        pass = new Pass(job, false, current);
        lastCalled = input.scope();
        attributes = new AttributeQueries(this, source);
        macros = new MacroCalls(this);
        conditional = new Conditional(this);
    }

    /** False if the rest of the source could not be reached. */
    boolean run() {
        try {
            while (!hasEnded && !isAbandoned) {
                Line line = input.next();
                if (line == null) {
                    report(Fault.warning("the source ends without an END statement", ""));
                    break;
                }
                take(line);
            }
            pass.finish();
        } catch (FatalError error) {
            report(new Fault(Fault.SEVERE, error.reason(), ""));
            isAbandoned = true;
        }
        return !isAbandoned;
    }

    private void take(Line line) {
        Scope scope = input.scope();
        current = new Statement(line, scope.call);
        current.number = statementCount;
        job.options.limits.check(Limit.STATEMENTS, Math.max(0, ++steps - input.position()));
        try {
            if (scope.depth == 0) {
                keep(current);
                reportLayout(line);
                sequence.check(line, this::report);
            }
            if (line.kind() == Line.Kind.STATEMENT) {
                isAtStart &= line.is("ICTL");
                statement(line, scope);
            } else {
                comment(line, scope);
            }
        } catch (Fault fault) {
            report(fault);
        }
    }

    private void comment(Line line, Scope scope) {
        if (scope.depth > 0 && line.kind() == Line.Kind.COMMENT) {
            keep(current);
        }
        String text = line.card().text();
        if (text.regionMatches(true, 0, PROCESS, 0, PROCESS.length())) {
            if (!isAtStart) {
                throw Fault.warning(
                        "*PROCESS counts only before the first statement; this is a comment", PROCESS.strip());
            }
            String options = line.card()
                    .columns(PROCESS.length(), CardFormat.STANDARD.end())
                    .strip();
            for (String operand : Operands.split(options.substring(0, Operands.end(options, 0, false)))) {
                Operands.Option option = Operands.Option.of(operand);
                eachOption(option.word().equals("OVERRIDE") ? option.value() : operand, job.controls::process);
            }
        }
    }

    private void eachOption(String operands, Consumer<String> action) {
        for (String operand : Operands.some(operands)) {
            try {
                action.accept(operand);
            } catch (Fault fault) {
                report(fault);
            }
        }
    }

    private void statement(Line line, Scope scope) {
        String written = variables.substitute(line.operation()).strip();
        String name = Text.upper(written);
        if (name.isEmpty()) {
            throw new Fault(
                    "this statement has no operation\nwhat starts in column 1 is a name; to give one to a place, write NAME DS 0H",
                    line.label());
        }
        Operations.Operation operation = job.operations.find(name);
        operation = operation.kind() == Operations.Kind.NONE ? macros.load(name) : operation;
        if (operation.kind() == Operations.Kind.CONDITIONAL) {
            conditional.perform(operation.name(), line);
            return;
        }
        Statement statement = generate(line, written, scope, operation.kind() == Operations.Kind.MACRO);
        Macro macro = operation.macro();
        if (macro != null) {
            statement.role = scope.depth > 0 ? Statement.Role.INNER_CALL : Statement.Role.LISTED;
            macros.call(macro, statement);
            return;
        }
        statement.directive = operation.name();
        statement.template = operation.template();
        if (statement.template != null || !concernsTheSource(statement)) {
            statement.role = Statement.Role.ASSEMBLED;
            pass.assemble(statement);
        }
        if (operation.kind() == Operations.Kind.NONE) {
            messages.add(
                    statement,
                    messages.hasRoom()
                            ? job.operations.unknown(name, line)
                            : new Fault("unknown operation " + Text.quote(name)));
        }
    }

    /** A line of the open code that has variables is listed twice: as written, and as generated. */
    private Statement generate(Line line, String operation, Scope scope, boolean isCall) {
        String label = line.hasSequenceSymbol()
                ? ""
                : variables.substitute(line.label()).stripTrailing();
        String operands = variables.substitute(line.operands());
        boolean differs = !operands.equals(line.operands());
        if (differs && !isCall) {
            operands = operands.stripLeading();
            operands = operands.substring(0, Operands.end(operands, 0, false));
        }
        differs |= !operation.equals(line.operation()) || (!line.hasSequenceSymbol() && !label.equals(line.label()));
        if (scope.depth > 0 || (differs && !isCall)) {
            current = new Statement(line, scope.call);
            current.isGenerated = true;
            keep(current);
        }
        current.label = label;
        current.operation = operation;
        current.operands = operands;
        return current;
    }

    /** Performs the ordinary statements that change how later ones are read; true if that is all that one does. */
    private boolean concernsTheSource(Statement statement) {
        String operands = statement.operands;
        switch (statement.directive) {
            case "COPY" -> copy(Scanner.asName(operands));
            case "MNOTE" -> note(Operands.split(operands, 1, 2));
            case "OPSYN" ->
                rename(
                        Scanner.asName(statement.label),
                        Text.upper(Operands.split(operands, 0, 1).get(0)));
            case "AINSERT" -> insert(Operands.split(operands, 2, 2));
            case "ACONTROL" -> eachOption(operands, option -> job.controls.change(option, false));
            case "ISEQ" -> sequence.set(operands);
            case "ICTL" -> {
                if (!isAtStart || statement.isGenerated) {
                    throw new Fault("ICTL must be the first statement of the source");
                }
                CardFormat.of(operands);
                isAtStart = false;
            }
            default -> {
                prepare(statement);
                return false;
            }
        }
        if (!statement.label.isEmpty() && !statement.directive.equals("OPSYN")) {
            throw Directives.nameless(statement);
        }
        return true;
    }

    private void prepare(Statement statement) {
        hasEnded = statement.directive.equals("END");
        if (statement.directive.equals("REPRO")) {
            Card card = input.scope().depth == 0 ? input.nextCard() : input.nextModelCard();
            if (card == null) {
                throw new Fault("no card follows REPRO");
            }
            statement.operands = card.text();
            listCard(card);
        }
        if (Text.hasWord("PUSH POP", statement.directive)
                && Operands.split(Text.upper(statement.operands)).contains("ACONTROL")) {
            job.controls.pushOrPop(statement.directive.equals("PUSH"));
        }
    }

    private void copy(String name) {
        List<Card> cards = job.library.member(name);
        if (cards.isEmpty()) {
            throw new Fault(
                    Fault.SEVERE,
                    "there is no member " + name + " to copy\nname the directory that has " + name + ".cpy or " + name
                            + ".mac with -I",
                    name);
        }
        List<Line> lines = job.library.lines(cards, CardFormat.STANDARD);
        input.enter(new Script(lines), input.scope());
    }

    private void note(List<String> operands) {
        boolean hasSeverity = !operands.get(1).isEmpty();
        String text = Scanner.asString(operands.get(hasSeverity ? 1 : 0));
        if (hasSeverity && !operands.get(0).equals("*")) {
            int severity = operands.get(0).isEmpty()
                    ? 1
                    : pass.evaluator.absolute(operands.get(0), 0, HIGHEST_SEVERITY, "a severity");
            highestNote = Math.max(highestNote, severity);
            input.scope().highestNote = Math.max(input.scope().highestNote, severity);
            reportAtCall(new Fault(severity, text.replace('\n', ' '), ""));
        }
    }

    private void rename(String name, String old) {
        Operations.Operation operation = job.operations.find(old.isEmpty() ? name : old);
        if (operation.kind() == Operations.Kind.NONE) {
            throw new Fault(
                    "there is no operation " + Text.quote(old.isEmpty() ? name : old) + " for OPSYN to take", old);
        }
        job.operations.define(name, old.isEmpty() ? Operations.Operation.NONE : operation);
    }

    private void insert(List<String> operands) {
        String text = Scanner.asString(operands.get(0));
        Fault.within(text.length(), 1, Card.WIDTH, "the length of a card");
        Card card = new Card(current.card().file(), current.card().number(), text.stripTrailing());
        if (Fault.oneOf(operands.get(1), "FRONT BACK").equals("FRONT")) {
            input.inserted.addFirst(card);
        } else {
            input.inserted.addLast(card);
        }
    }

    /** The next card of the open code, for AREAD; nothing at the end. */
    String takeCard(boolean isListed) {
        Card card = input.nextCard();
        if (card != null && isListed) {
            listCard(card);
        }
        return card == null ? "" : card.columns(1, Card.WIDTH);
    }

    private void listCard(Card card) {
        keep(new Statement(new Line(Line.Kind.COMMENT, List.of(card), "", "", "", "", null), null));
    }

    void listOnly(Line line) {
        keep(new Statement(line, null));
        reportLayout(line);
    }

    void reportLayout(Line line) {
        Fault fault = line.fault();
        if (fault != null) {
            Statement alone = new Statement(line, null);
            alone.number = statementCount;
            messages.add(alone, fault);
        }
    }

    private void keep(Statement statement) {
        if (statement.line.kind() != Line.Kind.HIDDEN) {
            statement.number = ++statementCount;
            job.statements.add(statement);
        }
    }

    void enter(Macro macro, Scope scope) {
        input.enter(macro.body(), scope);
        lastCalled = scope;
    }

    /** Gives up all the macros that are being expanded, or in the open code, the assembly. */
    void abandon(Fault fault) {
        report(fault);
        isAbandoned = input.scope().depth == 0;
        while (input.scope().depth > 0) {
            input.leaveMacro();
        }
    }

    void report(Fault fault) {
        messages.add(current, fault, true);
    }

    void reportAtCall(Fault fault) {
        messages.add(current, fault);
    }

    Statement current() {
        return current;
    }

    Scope lastCalled() {
        return lastCalled;
    }

    int statementCount() {
        return statementCount;
    }
}
