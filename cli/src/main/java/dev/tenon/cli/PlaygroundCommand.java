package dev.tenon.cli;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.tenon.cli.options.Arguments;
import dev.tenon.cli.options.Option;
import dev.tenon.cli.options.Usage;
import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Problem;
import java.io.IOException;
import java.net.BindException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;

/** Serves the playground, which is a static site, on the loopback address. */
final class PlaygroundCommand {
    /** A browser keeps the user's work by the address, so that should be the same each time. */
    private static final int USUAL_PORT = 8086;

    private static final String INDEX = "index.html";
    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "js", "text/javascript",
            "css", "text/css",
            "svg", "image/svg+xml",
            "wasm", "application/wasm");

    private static final Option PORT =
            Option.valued("--port", "NUMBER", "The port (default: " + USUAL_PORT + "); 0 takes any that is free.");

    private final Session session;
    private final long port;

    PlaygroundCommand(Session session, Arguments given) {
        this.session = session;
        Long named = given.number(PORT);
        port = named == null ? USUAL_PORT : named;
        if (port < 0 || port > 0xFFFF) {
            throw new FatalError(Problem.OPTION, "--port takes a number from 0 to 65535");
        }
    }

    static Usage usage() {
        return new Usage("playground", "Serve the playground, for a browser on this computer.")
                .options(List.of(PORT))
                .withoutOptionsOfAs()
                .examples("""
                tenon playground
                tenon playground --port=9000
                """);
    }

    /** Returns only by an exception. */
    int call() throws IOException, InterruptedException, URISyntaxException {
        Path jar = Path.of(PlaygroundCommand.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        HttpServer server = serve(siteBeside(jar), (int) port);
        InetSocketAddress address = server.getAddress();
        session.print("The playground is at http://" + address.getAddress().getHostAddress() + ":" + address.getPort()
                + "/ until you press Ctrl-C.\n");
        new CountDownLatch(1).await();
        return 0;
    }

    /** Where a package has it, or else where a clone builds it. */
    static Path siteBeside(Path jar) {
        return Stream.of("playground", "../../web/target/site")
                .map(place -> jar.resolveSibling(place).normalize())
                .filter(site -> Files.isRegularFile(site.resolve(INDEX)))
                .findFirst()
                .orElseThrow(
                        () -> new FatalError(
                                Problem.FILE,
                                "the playground has not been built"
                                        + "\nrun web/build in Tenon's source, which needs Maven, Node.js 20 or later, and npm"));
    }

    static HttpServer serve(Path site, int port) throws IOException {
        HttpServer server;
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
        } catch (BindException e) {
            throw new FatalError(
                    Problem.OPTION, "cannot listen on port " + port + ": " + e.getMessage() + "\n--port names another");
        }
        server.createContext("/", exchange -> answer(exchange, site));
        server.start();
        return server;
    }

    private static void answer(HttpExchange exchange, Path site) throws IOException {
        try (exchange) {
            String name = exchange.getRequestURI().getPath().substring(1);
            boolean isPlain = name.matches("[\\w./-]*");
            Path file = site.resolve(isPlain && !name.isEmpty() ? name : INDEX).normalize();
            if (!exchange.getRequestMethod().equals("GET")) {
                exchange.sendResponseHeaders(HttpURLConnection.HTTP_BAD_METHOD, -1);
            } else if (!isPlain || !file.startsWith(site) || !Files.isRegularFile(file)) {
                exchange.sendResponseHeaders(HttpURLConnection.HTTP_NOT_FOUND, -1);
            } else {
                String ending = file.toString().replaceFirst(".*\\.", "");
                exchange.getResponseHeaders().set("Content-Type", TYPES.getOrDefault(ending, "text/plain"));
                // The name of an asset changes with its content.
                exchange.getResponseHeaders()
                        .set("Cache-Control", name.startsWith("assets/") ? "max-age=31536000, immutable" : "no-cache");
                exchange.sendResponseHeaders(HttpURLConnection.HTTP_OK, Files.size(file));
                Files.copy(file, exchange.getResponseBody());
            }
        }
    }
}
