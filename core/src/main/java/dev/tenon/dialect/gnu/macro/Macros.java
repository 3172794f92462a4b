package dev.tenon.dialect.gnu.macro;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.DirectiveGroup;
import dev.tenon.assembly.Surveyor;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.dialect.gnu.Words;
import dev.tenon.dialect.gnu.expression.GnuOperands;
import dev.tenon.dialect.gnu.scan.Inputs;
import dev.tenon.source.diagnostics.Limit;
import dev.tenon.source.diagnostics.Limits;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.survey.Site;
import dev.tenon.source.survey.Survey;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Origin;
import dev.tenon.source.text.Place;
import dev.tenon.source.text.Text;
import dev.tenon.target.Format;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Defines and expands macros and repetitions. */
public final class Macros implements DirectiveGroup {
    private static final List<String> MACRO_OPENERS = List.of(".macro");
    private static final List<String> REPEAT_OPENERS = List.of(".rept", ".rep", ".irp", ".irpc", ".irep", ".irepc");

    private final Assembly assembly;
    private final Cursor cursor;
    private final Inputs inputs;
    private final GnuOperands operands;
    private final Words words;
    private final Runnable lineMarker;
    private final MacroArguments arguments;

    /** Those of calls that have been read to their ends. */
    private final List<Bytes> spareBuffers = new ArrayList<>();

    private @Nullable Consumer<Map<String, String>> callListener;
    private boolean alternate;
    private long expansions;
    private long locals;

    public Macros(
            Assembly assembly,
            Inputs inputs,
            GnuOperands operands,
            Words words,
            Runnable lineMarker,
            boolean alternate) {
        this.assembly = assembly;
        this.cursor = assembly.cursor();
        this.inputs = inputs;
        this.operands = operands;
        this.words = words;
        this.lineMarker = lineMarker;
        this.alternate = alternate;
        this.arguments = new MacroArguments(assembly, operands, () -> this.alternate);
    }

    @Override
    public String names() {
        return "macro endm exitm mexit purgem altmacro noaltmacro rept rep irp irep irpc irepc endr";
    }

    @Override
    public Directive directive(String name) {
        return switch (name) {
            case "macro" -> this::define;
            case "exitm", "mexit" -> this::exit;
            case "purgem" -> this::purge;
            case "altmacro" -> () -> alternate = true;
            case "noaltmacro" -> () -> alternate = false;
            case "rept", "rep" -> this::repeat;
            case "irp", "irep" -> () -> iterate(false);
            case "irpc", "irepc" -> () -> iterate(true);
            default -> () -> assembly.diagnostics().warning(Problem.BLOCK, "this ." + name + " closes nothing");
        };
    }

    boolean isAlternate() {
        return alternate;
    }

    void report(Place place, String reason) {
        assembly.diagnostics().errorAt(Problem.MACRO, place, reason);
    }

    Limits limits() {
        return assembly.limits();
    }

    /** For the text of an expansion. */
    Bytes emptyBuffer() {
        Bytes buffer = spareBuffers.isEmpty() ? new Bytes() : spareBuffers.remove(spareBuffers.size() - 1);
        buffer.truncate(0);
        return buffer;
    }

    long expansionCount() {
        return expansions;
    }

    /** What the names that LOCAL makes start with. */
    String localStart() {
        return assembly.conventions().object().format() == Format.ELF ? ".LL" : "LL";
    }

    long nextLocalNumber() {
        return ++locals;
    }

    /** Expands a call; the cursor is after the macro's name. */
    public void call(Macro macro) {
        Block body = macro.body;
        byte[][] values = arguments.bind(macro);
        long round = macro.countCall();
        Bytes text = macro.template(this).expand(values, round, this);
        expansions++;
        Origin origin = body.origin().expansion(body.firstLine(), Origin.Kind.MACRO, macro.name, cursor.place());
        inputs.pushExpansion(text, origin, body.statements() + 1L, () -> {
            spareBuffers.add(text);
            return null;
        });
        if (callListener != null) {
            Map<String, String> named = new HashMap<>();
            for (int i = 0; i < macro.parameters.size(); i++) {
                named.put(macro.parameters.get(i).name(), Text.decode(values[i]));
            }
            callListener.accept(named);
        }
    }

    /** Has the arguments of each call handed on by their names, once its expansion is the text being read. */
    public void reportCallsTo(Consumer<Map<String, String>> listener) {
        callListener = listener;
    }

    private void define() {
        long position = assembly.position();
        String name = "";
        List<Macro.Parameter> parameters = new ArrayList<>();
        try {
            String label = takeLabel();
            name = Text.lower(label.isEmpty() ? operands.name() : label);
            while (cursor.accept(',') || !cursor.atEnd()) {
                parameters.add(parameter(parameters));
            }
        } catch (SourceError error) {
            // The body is still skipped, so that its lines raise no errors of their own.
            assembly.diagnostics().report(error);
            name = "";
        }
        Block body = Block.collect(assembly, inputs, MACRO_OPENERS, ".endm", lineMarker);
        if (name.isEmpty()) {
            return;
        }
        if (words.isDirective(name)) {
            assembly.diagnostics()
                    .warningAt(Problem.MACRO, position, Text.quote(name) + " is a directive, so this macro is ignored");
        } else if (words.macro(name) != null) {
            assembly.diagnostics()
                    .errorAt(
                            Problem.MACRO,
                            position,
                            "macro " + Text.quote(name) + " is already defined; .purgem removes it");
        } else {
            words.setMacro(name, new Macro(name, parameters, body));
            survey(name, position, parameters);
        }
    }

    private void survey(String name, long position, List<Macro.Parameter> parameters) {
        Surveyor surveyor = assembly.surveyor();
        if (surveyor != null) {
            Site site = Site.of(cursor.positions().unpack(position));
            List<String> names = new ArrayList<>();
            parameters.forEach(parameter -> names.add(parameter.name()));
            surveyor.survey().define(new Survey.Macro(name, site, cursor.place().reportedLine(), names));
        }
    }

    /** A label before .macro is the macro's name, and its value becomes 0. Gives nothing if there is none. */
    private String takeLabel() {
        List<String> names =
                Text.words(cursor.slice(0, cursor.at()).replace(':', ' ').replace('"', ' '));
        String name = names.size() < 2 ? "" : names.get(names.size() - 2);
        Symbol label = name.isEmpty() ? null : assembly.symbols().find(name);
        if (label == null || !assembly.emitter().isAt(label)) {
            return "";
        }
        label.defineAbsolute(0);
        return name;
    }

    private Macro.Parameter parameter(List<Macro.Parameter> earlier) {
        int start = cursor.at();
        if (!Chars.startsName(cursor.next())) {
            throw cursor.expected("a parameter's name");
        }
        String name = cursor.word();
        for (Macro.Parameter other : earlier) {
            if (other.name().equals(name) || other.takesRest()) {
                throw cursor.errorFrom(
                        Problem.MACRO,
                        start,
                        other.takesRest()
                                ? "no parameter can follow a :vararg one"
                                : "there are two parameters of this name");
            }
        }
        String qualifier = cursor.accept(':') ? cursor.word() : null;
        boolean required = "req".equals(qualifier);
        boolean takesRest = "vararg".equals(qualifier);
        if (qualifier != null && !required && !takesRest) {
            throw cursor.errorFrom(Problem.MACRO, start, "after a parameter's colon comes 'req' or 'vararg'");
        }
        byte[] standard = cursor.accept('=') ? arguments.argument() : new byte[0];
        if (required && standard.length > 0) {
            assembly.diagnostics()
                    .warning(Problem.MACRO, start, cursor.at(), "a required parameter has no use for a default");
            standard = new byte[0];
        }
        return new Macro.Parameter(name, standard, required, takesRest);
    }

    private void exit() {
        if (inputs.inExpansion()) {
            inputs.leaveExpansion();
        } else {
            assembly.diagnostics().warning(Problem.MACRO, "there is no macro to leave here");
        }
    }

    private void purge() {
        do {
            String name = Text.lower(operands.name());
            if (words.macro(name) == null) {
                assembly.diagnostics().warning(Problem.MACRO, "there is no macro " + Text.quote(name));
            }
            words.setMacro(name, null);
        } while (cursor.accept(','));
    }

    private void repeat() {
        Place call = cursor.place();
        long count = 0;
        try {
            count = operands.constant();
            cursor.expectEnd();
        } catch (SourceError error) {
            assembly.diagnostics().report(error);
        }
        if (count < 0) {
            assembly.diagnostics().error(Problem.OUT_OF_RANGE, "the count of .rept is negative");
        }
        repeat(call, count, REPEAT_OPENERS, ".endr");
    }

    /** Reads the block that starts after this statement that many times. */
    public void repeat(Place call, long count, List<String> openers, String closer) {
        Block body = Block.collect(assembly, inputs, openers, closer, () -> {});
        if (count > 0 && body.statements() > 0) {
            if (count > assembly.limits().get(Limit.STATEMENTS)) {
                assembly.cursor().returnTo(call);
                assembly.limits().check(Limit.STATEMENTS, count);
            }
            boolean isNumbered = Substitution.numbered(body, 0) != body.text();
            start(body, call, count, round -> isNumbered ? Substitution.numbered(body, round) : body.text());
        }
    }

    private void iterate(boolean byCharacter) {
        Place call = cursor.place();
        String name = Chars.startsName(cursor.next()) ? cursor.word() : "";
        if (name.isEmpty()) {
            assembly.diagnostics().report(cursor.expected("a parameter's name"));
        }
        cursor.accept(',');
        boolean isBlank = cursor.atEnd();
        List<byte[]> values = byCharacter ? characters() : items();
        Block body = Block.collect(assembly, inputs, REPEAT_OPENERS, ".endr", () -> {});
        if (isBlank) {
            values.add(new byte[0]);
        }
        if (name.isEmpty() || values.isEmpty()) {
            return;
        }
        List<Bytes> rounds = new ArrayList<>();
        Template template = Substitution.templateOf(body, new ParameterNames(List.of(name)), this, false);
        long size = 0;
        for (byte[] value : values) {
            Bytes text = template.expand(new byte[][] {value}, rounds.size(), this);
            size += text.size();
            assembly.limits().check(Limit.LINE_LENGTH, size);
            rounds.add(text);
        }
        start(body, call, rounds.size(), round -> rounds.get((int) round));
    }

    private List<byte[]> items() {
        List<byte[]> items = new ArrayList<>();
        while (!cursor.atEnd()) {
            items.add(arguments.argument());
            cursor.accept(',');
        }
        return items;
    }

    private List<byte[]> characters() {
        List<byte[]> characters = new ArrayList<>();
        boolean quoted = cursor.accept('"');
        for (; cursor.at() < cursor.end(); cursor.skip(1)) {
            int c = cursor.peek();
            quoted ^= c == '"';
            if ((c != '"' || cursor.at() + 1 < cursor.end()) && (c != ' ' || quoted)) {
                characters.add(new byte[] {(byte) c});
            }
        }
        return characters;
    }

    private void start(Block body, Place call, long count, LongFunction<Bytes> textOfRound) {
        Origin origin = body.origin().expansion(body.firstLine(), Origin.Kind.REPETITION, "", call);
        long[] round = {0};
        long statements = body.statements() > Long.MAX_VALUE / count ? Long.MAX_VALUE : body.statements() * count;
        inputs.pushExpansion(
                textOfRound.apply(0),
                origin,
                statements,
                () -> ++round[0] < count ? textOfRound.apply(round[0]) : null);
    }
}
