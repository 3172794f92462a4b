package dev.tenon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import dev.tenon.command.Machines;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Serves Bazel's worker protocol in its JSON form: one request a line, one answer a line. Requests with an id above 0
 * are multiplexed, and run on all cores.
 */
final class Worker {
    private static final int WAITING_PER_THREAD = 4;

    private final JsonFactory json = new JsonFactory();
    private final Machines machines = new Machines();
    private final List<String> commonArguments;

    /** The common arguments go before those of each request. */
    Worker(List<String> commonArguments) {
        this.commonArguments = commonArguments;
    }

    /** Returns when the input has ended and every request has been answered. */
    void serve(InputStream in, OutputStream out) throws IOException {
        int threads = Runtime.getRuntime().availableProcessors();
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        Semaphore room = new Semaphore(threads * WAITING_PER_THREAD);
        PrintStream answers = new PrintStream(out, true, UTF_8);
        RequestReader requests = new RequestReader(in);
        try {
            for (String text = requests.next(); text != null; text = requests.next()) {
                WorkRequest request = parse(text, answers);
                if (request == null || request.cancels()) {
                    continue;
                }
                if (request.id() == 0) {
                    run(request, answers);
                    continue;
                }
                room.acquireUninterruptibly();
                pool.execute(() -> {
                    try {
                        run(request, answers);
                    } finally {
                        room.release();
                    }
                });
            }
            room.acquireUninterruptibly(threads * WAITING_PER_THREAD);
        } finally {
            pool.shutdown();
        }
    }

    private @Nullable WorkRequest parse(String text, PrintStream answers) throws IOException {
        try (JsonParser parser = json.createParser(text)) {
            return WorkRequest.read(parser);
        } catch (JsonProcessingException e) {
            answer(answers, idIn(text), 1, "tenon: Error: cannot read the request: " + e.getOriginalMessage() + "\n");
            return null;
        }
    }

    /** A client waits for the answer to each id, so even a request that is not JSON gets its own back if that can be found. */
    private static int idIn(String text) {
        Matcher id = Pattern.compile("\"requestId\"\\s*:\\s*(\\d{1,9})\\b").matcher(text);
        return id.find() ? Integer.parseInt(id.group(1)) : 0;
    }

    private void run(WorkRequest request, PrintStream answers) {
        List<String> arguments = new ArrayList<>(commonArguments);
        arguments.addAll(request.arguments());
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        try {
            int status = Main.run(
                    arguments,
                    new JvmHost(Path.of(request.folder()), InputStream.nullInputStream(), output, output),
                    machines);
            answer(answers, request.id(), status, output.toString(UTF_8));
        } catch (InvalidPathException e) {
            answer(answers, request.id(), 1, "tenon: Error: sandboxDir is not a usable path\n");
        } catch (RuntimeException | VirtualMachineError e) {
            answer(answers, request.id(), 1, "tenon: Error: internal error, please report it: " + e + "\n");
        }
    }

    private void answer(PrintStream answers, int id, int status, String output) {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        try (JsonGenerator generator = json.createGenerator(line)) {
            generator.writeStartObject();
            generator.writeNumberField("exitCode", status);
            generator.writeStringField("output", output);
            generator.writeNumberField("requestId", id);
            generator.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        line.write('\n');
        answers.write(line.toByteArray(), 0, line.size());
    }
}
