package dev.tenon.cli.dos;

import dev.tenon.segments.LoadImage;
import dev.tenon.segments.Segment;
import dev.tenon.source.Diagnostics;
import dev.tenon.source.Report;
import dev.tenon.source.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A PC with DOS, as far as the programs of a course need one. */
public final class DosMachine {
    /** How a program has ended; the fault is null if it has done so by itself. */
    public record Ending(int status, @Nullable Report fault) {}

    /** Each interrupt starts out pointing to its own byte of this segment, where Tenon takes over. */
    private static final int SERVICE_PARAGRAPH = 0xF000;

    private static final int INTERRUPTS = 256;
    private static final int TEXT_COLUMNS = 32;

    private final State state = new State();
    private final Processor86 processor = new Processor86(state);
    private final Console console;
    private final DosFiles files;
    private final Bios bios;
    private final Dos dos;
    private final Clock clock;
    private Map<Integer, Segment.Line> lines = Map.of();
    private int base;
    private int end;

    public DosMachine(Console console, Consumer<byte[]> errors, Path folder, Clock clock) {
        this.console = console;
        this.clock = clock;
        files = new DosFiles(folder);
        bios = new Bios(state, console);
        dos = new Dos(state, console, files, errors);
        for (int number = 0; number < INTERRUPTS; number++) {
            state.write(0, number * Integer.BYTES, true, number);
            state.write(0, number * Integer.BYTES + Short.BYTES, true, SERVICE_PARAGRAPH);
        }
    }

    /** The image is that of the program's source, if that is at hand. */
    public void load(byte[] file, @Nullable LoadImage image, List<String> arguments) {
        base = Loader.load(state, file, arguments);
        lines = image == null ? Map.of() : image.lines;
        end = image == null ? -1 : base + image.content.length;
    }

    public Ending run(long mostSteps, @Nullable Consumer<String> trace) throws IOException {
        int last = 0;
        try {
            for (long steps = 0; ; steps++) {
                int address = State.address(state.segments[State.CS], state.ip);
                if (address == end && last < end && state.memory[address] == 0) {
                    throw Stop.fault(
                            "the program has run past its last instruction\nend it with mov ax, 4C00h and int 21h");
                }
                last = address;
                if (steps == mostSteps) {
                    throw Stop.fault("the program is still running after " + mostSteps + " steps");
                }
                step(address, trace);
            }
        } catch (Stop stop) {
            Segment.Line line = lines.get(last - base);
            Report fault = line != null
                    ? Diagnostics.error(line.place(), stop.reason)
                    : Report.general(describe(last) + ": " + stop.reason);
            return new Ending(stop.status, stop.reason.isEmpty() ? null : fault);
        } finally {
            console.control("\033[?25h");
            console.flush();
            files.closeAll();
        }
    }

    private void step(int address, @Nullable Consumer<String> trace) {
        Changes changes = trace == null ? null : new Changes(state);
        try {
            processor.step();
            if (state.segments[State.CS] == SERVICE_PARAGRAPH && state.ip < INTERRUPTS) {
                int number = state.ip;
                state.returnFromInterrupt();
                serve(number);
            }
        } finally {
            if (trace != null && changes != null) {
                console.flush();
                trace.accept((describe(address) + " " + changes.describe()).stripTrailing());
            }
        }
    }

    private String describe(int address) {
        Segment.Line line = lines.get(address - base);
        return line == null
                ? "at address %05X".formatted(address)
                : Text.printable(line.place().fileName() + ":" + line.place().reportedLine() + ": "
                        + Text.padRight(line.text().replaceAll(" +", " "), TEXT_COLUMNS));
    }

    private void serve(int number) {
        switch (number) {
            case Processor86.DIVIDE_ERROR ->
                throw Stop.fault(
                        "the divisor is zero, or the quotient does not fit"
                                + "\nDIV by a word divides DX:AX, so clear DX first (CWD before IDIV); DIV by a byte divides AX, and gives at most 255");
            case Processor86.OUT_OF_BOUNDS -> throw Stop.fault("the index is out of its bounds");
            // With no debugger these return at once.
            case Processor86.SINGLE_STEP, Processor86.BREAKPOINT, Processor86.OVERFLOW_TRAP -> {}
            case 0x10 -> bios.video();
            case 0x16 -> bios.keyboard();
            case 0x1A -> bios.clock(LocalTime.now(clock));
            case 0x20 -> throw Stop.exit(0);
            case 0x21 -> dos.call(clock);
            case 0x29 -> console.write(state.register(State.AX, false));
            default -> throw bios.unsupported(number);
        }
    }
}
