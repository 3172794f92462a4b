package dev.tenon.dialect.gnu;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.DirectiveGroup;
import dev.tenon.assembly.Expression;
import dev.tenon.assembly.Symbol;
import dev.tenon.debug.LineState;
import dev.tenon.debug.LineTable;
import dev.tenon.source.Chars;
import dev.tenon.source.Cursor;
import dev.tenon.source.SourceError;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** {@code .file} and {@code .loc}, with which a compiler says where code comes from. */
final class LineDirectives implements DirectiveGroup {
    private static final int CHECKSUM_VERSION = 5;

    private final Assembly assembly;
    private final Cursor cursor;
    private final GnuOperands operands;
    private final LineTable lines;
    private final FileDirectives files;
    private final Listing listing;
    private @Nullable Symbol viewSymbol;
    private boolean viewIsZero;
    private boolean viewIsForced;

    LineDirectives(Assembly assembly, GnuOperands operands, LineTable lines, FileDirectives files, Listing listing) {
        this.listing = listing;
        this.assembly = assembly;
        this.cursor = assembly.cursor();
        this.operands = operands;
        this.lines = lines;
        this.files = files;
    }

    @Override
    public String names() {
        return "loc file loc_mark_labels";
    }

    @Override
    public Directive directive(String name) {
        return switch (name) {
            case "loc" -> this::location;
            case "file" -> this::file;
            default -> () -> lines.markLabels(operands.constant() != 0);
        };
    }

    private void file() {
        if (cursor.next() == '"') {
            files.nameSource(operands.text());
            return;
        }
        long number = operands.constant();
        if (number < 0) {
            throw new SourceError("a file's number cannot be negative");
        }
        if (number == 0) {
            lines.useFileZero();
        }
        String name = operands.text();
        String directory = null;
        BigInteger checksum = null;
        if (lines.version() >= CHECKSUM_VERSION) {
            if (cursor.next() == '"') {
                directory = name;
                name = operands.text();
            }
            checksum = cursor.acceptWord("md5") ? checksum() : null;
        }
        cursor.expectEnd();
        lines.assignFile(number, directory, name, checksum);
    }

    private BigInteger checksum() {
        Expression value = operands.expression();
        if (!value.isBig()) {
            throw new SourceError("an MD5 sum is a number of 128 bits");
        }
        return value.exactValue();
    }

    private void location() {
        LineState state = lines.beginLocation();
        long file = operands.constant();
        long line = operands.constant();
        if (!lines.files().has(file)) {
            throw new SourceError("no .file directive has given a name to file number " + file);
        }
        state.file = (int) file;
        state.line = (int) line;
        state.discriminator = 0;
        if (!listing.lines.isEmpty()) {
            listing.compiledFrom(lines.files().pathOf(state.file), state.line);
        }
        if (Chars.isDigit(cursor.next())) {
            state.column = (int) operands.constant();
        }
        viewSymbol = null;
        viewIsZero = false;
        while (!cursor.atEnd()) {
            option(state);
        }
        if (viewSymbol != null) {
            lines.endLocation(viewSymbol);
        } else if (viewIsZero) {
            lines.endLocationAtViewZero(viewIsForced);
        } else {
            lines.endLocation();
        }
    }

    private void option(LineState state) {
        if (cursor.acceptWord("view")) {
            view();
        } else if (cursor.acceptWord("is_stmt")) {
            state.flags = (state.flags & ~LineState.IS_STATEMENT) | number(1);
        } else if (cursor.acceptWord("discriminator")) {
            state.discriminator = number(Long.MAX_VALUE);
        } else if (cursor.acceptWord("isa")) {
            state.instructionSet = number(Long.MAX_VALUE);
        } else if (cursor.acceptWord("basic_block")) {
            state.flags |= LineState.BASIC_BLOCK;
        } else if (cursor.acceptWord("prologue_end")) {
            state.flags |= LineState.PROLOGUE_END;
        } else if (cursor.acceptWord("epilogue_begin")) {
            state.flags |= LineState.EPILOGUE_BEGIN;
        } else {
            throw cursor.expected("view, is_stmt, discriminator, isa, basic_block, prologue_end or epilogue_begin");
        }
    }

    private int number(long largest) {
        int start = cursor.at;
        long value = operands.constant();
        if (value < 0 || value > largest) {
            throw cursor.errorFrom(start, largest == 1 ? "this must be 0 or 1" : "this cannot be negative");
        }
        return (int) value;
    }

    private void view() {
        int first = cursor.next();
        if (Chars.isDigit(first) || first == '-') {
            int start = cursor.at;
            if (operands.constant() != 0) {
                throw cursor.errorFrom(start, "a view is a symbol, 0 or -0");
            }
            viewIsZero = true;
            viewIsForced = first == '-';
            return;
        }
        viewSymbol = operands.definitions().fresh(operands.symbol());
        assembly.symbols().list(viewSymbol);
    }
}
