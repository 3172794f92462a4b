package dev.tenon.dialect.gnu.directive;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.DirectiveGroup;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.debug.CallFrames;
import dev.tenon.debug.Frame;
import dev.tenon.debug.PointerEncoding;
import dev.tenon.dialect.gnu.expression.GnuOperands;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import dev.tenon.target.FrameRules;
import java.util.function.Consumer;

/** The {@code .cfi_*} directives, which describe how to find a function's caller. */
public final class FrameDirectives implements DirectiveGroup {
    private final Assembly assembly;
    private final Cursor cursor;
    private final GnuOperands operands;
    private final CallFrames frames;

    public FrameDirectives(Assembly assembly, GnuOperands operands, CallFrames frames) {
        this.assembly = assembly;
        this.cursor = assembly.cursor();
        this.operands = operands;
        this.frames = frames;
    }

    @Override
    public String names() {
        return "cfi_sections cfi_startproc cfi_endproc cfi_def_cfa cfi_def_cfa_register cfi_def_cfa_offset"
                + " cfi_adjust_cfa_offset cfi_offset cfi_rel_offset cfi_val_offset cfi_register cfi_restore"
                + " cfi_undefined cfi_same_value cfi_remember_state cfi_restore_state cfi_return_column"
                + " cfi_signal_frame cfi_window_save cfi_negate_ra_state cfi_escape cfi_personality cfi_lsda"
                + " cfi_negate_ra_state_with_pc cfi_val_encoded_addr cfi_label "
                + assembly.conventions().frames().markDirective();
    }

    @Override
    public Directive directive(String name) {
        FrameRules rules = assembly.conventions().frames();
        if (!rules.exist()) {
            return () -> {
                throw new SourceError(Problem.UNSUPPORTED, "this machine has no directives for call frames");
            };
        }
        int mark = Text.words(rules.markDirective()).indexOf(name);
        if (mark >= 0) {
            return () -> frames.current().addMark(rules.mark().charAt(mark), rules.mark());
        }
        return switch (name) {
            case "cfi_sections" -> this::chooseSections;
            case "cfi_startproc" -> () -> frames.begin(cursor.acceptWord("simple"));
            case "cfi_endproc" -> frames::end;
            case "cfi_personality" -> this::personality;
            case "cfi_lsda" -> this::languageData;
            default -> {
                Consumer<Frame> step = step(name);
                yield () -> {
                    Frame frame = frames.current();
                    frame.advanceToHere();
                    step.accept(frame);
                };
            }
        };
    }

    private Consumer<Frame> step(String name) {
        return switch (name) {
            case "cfi_def_cfa" -> frame -> frame.defineFrame(register(), offset());
            case "cfi_def_cfa_register" -> frame -> frame.rule(Frame.RegisterRule.DEFINES_FRAME, register());
            case "cfi_def_cfa_offset" -> frame -> frame.setFrameOffset(operands.constant());
            case "cfi_adjust_cfa_offset" -> frame -> frame.setFrameOffset(frame.frameOffset() + operands.constant());
            case "cfi_offset" -> frame -> frame.saveAt(register(), offset());
            case "cfi_rel_offset" -> frame -> frame.saveAt(register(), offset() - frame.frameOffset());
            case "cfi_val_offset" -> frame -> frame.valueAt(register(), offset());
            case "cfi_register" -> frame -> frame.saveIn(register(), secondRegister());
            case "cfi_restore" -> frame -> forEachRegister(frame, Frame.RegisterRule.RESTORE);
            case "cfi_undefined" -> frame -> forEachRegister(frame, Frame.RegisterRule.UNDEFINED);
            case "cfi_same_value" -> frame -> forEachRegister(frame, Frame.RegisterRule.SAME_VALUE);
            case "cfi_remember_state" -> Frame::rememberState;
            case "cfi_restore_state" -> Frame::restoreState;
            case "cfi_return_column" -> frame -> frame.setReturnColumn(register());
            case "cfi_signal_frame" -> frame -> frame.setSignalFrame(true);
            case "cfi_escape" -> this::escape;
            case "cfi_val_encoded_addr" -> this::encodedAddress;
            case "cfi_label" -> frame -> frame.label(operands.name(), assembly.position());
            case "cfi_negate_ra_state_with_pc" -> Frame::negateSigningWithAddress;
            default -> Frame::saveWindow;
        };
    }

    private void chooseSections() {
        boolean exceptions = false;
        boolean debugger = false;
        while (!cursor.atEnd()) {
            if (cursor.acceptWord(".eh_frame")) {
                exceptions = true;
            } else if (cursor.acceptWord(".debug_frame")) {
                debugger = true;
            } else if (cursor.acceptWord(".sframe")) {
                frames.addSimpleFrames();
            } else if (assembly.machine().takesFrameSection(cursor.slice(cursor.at(), cursor.nameEnd()))) {
                cursor.word();
                frames.addMachineTables();
            } else {
                throw cursor.expected(".eh_frame, .debug_frame or .sframe");
            }
            cursor.accept(',');
        }
        frames.chooseSections(exceptions, debugger);
    }

    private void personality() {
        Frame frame = frames.current();
        int encoding = encoding();
        frame.setPersonality(encoding == PointerEncoding.OMITTED ? frame.personality() : address(encoding));
        frame.setPersonalityEncoding(encoding);
    }

    private void languageData() {
        Frame frame = frames.current();
        int encoding = encoding();
        frame.setLanguageData(encoding == PointerEncoding.OMITTED ? frame.languageData() : address(encoding));
        frame.setLanguageDataEncoding(encoding);
    }

    private void encodedAddress(Frame frame) {
        int register = register();
        cursor.expect(',');
        int encoding = encoding();
        frame.valueIsAddress(register, encoding, address(encoding));
    }

    private int encoding() {
        int start = cursor.at();
        long encoding = operands.constant();
        if (encoding != PointerEncoding.OMITTED && !PointerEncoding.isSupported(encoding)) {
            throw cursor.errorFrom(
                    Problem.DIRECTIVE, start, "this is not an encoding of a pointer that can be written");
        }
        return (int) encoding;
    }

    private Expression address(int encoding) {
        cursor.expect(',');
        int start = cursor.at();
        Expression address = operands.simplified();
        if (!address.isSymbol() && (!address.isConstant() || PointerEncoding.isRelative(encoding))) {
            throw cursor.errorFrom(Problem.SYNTAX, start, "expected a symbol");
        }
        return address;
    }

    private void escape(Frame frame) {
        do {
            String form = escapeForm();
            Expression value = operands.expression();
            switch (form) {
                case "uleb128", "sleb128" -> frame.escapeAsLeb128(value, form.startsWith("s"));
                case "addr" -> frame.escape(value, assembly.target().addressSize());
                default -> frame.escape(value, form.isEmpty() ? 1 : form.charAt(form.length() - 1) - '0');
            }
        } while (cursor.accept(','));
    }

    /** Reads the word that gives the size of a value in parentheses, if there is one. */
    private String escapeForm() {
        int start = cursor.at();
        String word = cursor.word();
        if (cursor.next() == '(' && Text.hasWord("data2 data4 data8 addr uleb128 sleb128", word)) {
            return word;
        }
        cursor.moveTo(start);
        return "";
    }

    private void forEachRegister(Frame frame, Frame.RegisterRule rule) {
        do {
            frame.rule(rule, register());
        } while (cursor.accept(','));
    }

    private long offset() {
        cursor.expect(',');
        return operands.constant();
    }

    private int secondRegister() {
        cursor.expect(',');
        return register();
    }

    private int register() {
        cursor.accept('%');
        int start = cursor.at();
        long number =
                Chars.startsName(cursor.next()) ? assembly.machine().dwarfRegister() : operands.requiredConstant();
        if (number < 0 || number > Integer.MAX_VALUE) {
            throw new SourceError(
                    Problem.SYNTAX, start, cursor.nameEnd(), "expected a register, or its number in DWARF");
        }
        return (int) number;
    }
}
