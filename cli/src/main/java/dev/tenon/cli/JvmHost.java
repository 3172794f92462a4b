package dev.tenon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.command.Host;
import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Content;
import dev.tenon.source.text.Text;
import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Files and streams on the JVM. Relative names start from a folder of the caller's choice. */
final class JvmHost implements Host {
    private static final int GIBIBYTE = 1 << 30;
    private static final int PIECE = 1 << 20;

    private final Path folder;
    private final InputStream in;
    private final OutputStream out;
    private final OutputStream err;

    JvmHost(Path folder, InputStream in, OutputStream out, OutputStream err) {
        this.folder = folder;
        this.in = in;
        this.out = out;
        this.err = err;
    }

    @Override
    public byte[] read(String name) throws IOException {
        try {
            Path file = resolve(name);
            if (Files.isRegularFile(file)) {
                return Files.readAllBytes(file);
            }
            try (InputStream device = Files.newInputStream(file)) {
                return readToEnd(device);
            }
        } catch (FileSystemException e) {
            throw withoutName(e);
        }
    }

    /** A device or a pipe may never end. */
    private static byte[] readToEnd(InputStream stream) throws IOException {
        List<byte[]> pieces = new ArrayList<>();
        for (byte[] piece = stream.readNBytes(PIECE); piece.length > 0; piece = stream.readNBytes(PIECE)) {
            pieces.add(piece);
            if (pieces.size() > GIBIBYTE / PIECE) {
                throw new IOException("it is larger than 1 GiB");
            }
        }
        ByteBuffer whole = ByteBuffer.allocate(
                pieces.stream().mapToInt(piece -> piece.length).sum());
        pieces.forEach(whole::put);
        return whole.array();
    }

    @Override
    public byte[] readStandardInput() throws IOException {
        return readToEnd(in);
    }

    @Override
    public void write(String name, Content content) throws IOException {
        try {
            OutputFiles.write(resolve(name), content.toArray());
        } catch (FileSystemException e) {
            throw withoutName(e);
        }
    }

    @Override
    public void remove(String name) {
        try {
            OutputFiles.remove(resolve(name));
        } catch (IOException e) {
            printError("tenon: Warning: the old output could not be removed\n".getBytes(UTF_8));
        }
    }

    @Override
    public void guard(String name) {
        try {
            OutputFiles.guard(resolve(name));
        } catch (IOException e) {
            throw new FatalError(Problem.FILE, "cannot write " + Text.quote(name) + ": " + e.getMessage());
        }
    }

    @Override
    public void release(String name) {
        OutputFiles.release(folder.resolve(name));
    }

    void makeExecutable(String name) {
        java.io.File file = folder.resolve(name).toFile();
        if (file.isFile() && !file.setExecutable(true, false)) {
            printError("tenon: Warning: the output could not be made executable\n".getBytes(UTF_8));
        }
    }

    PrintStream output() {
        return new PrintStream(new BufferedOutputStream(out), false, UTF_8);
    }

    /** False in a worker, whose streams are its protocol's. */
    boolean ownsStreams() {
        return err instanceof FileOutputStream;
    }

    @Override
    public boolean isSameFile(String first, String second) {
        try {
            return Files.isRegularFile(resolve(second)) && Files.isSameFile(resolve(first), resolve(second));
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public void print(byte[] text) {
        send(out, text);
    }

    @Override
    public void printError(byte[] text) {
        send(err, text);
    }

    /** The JVM cannot tell, so the launcher says. A worker answers in a pipe, whatever its own streams are. */
    @Override
    public boolean errorsGoToTerminal() {
        return ownsStreams() && Boolean.getBoolean("tenon.terminal");
    }

    boolean inputIsTerminal() {
        return ownsStreams() && Boolean.getBoolean("tenon.terminal.input");
    }

    boolean outputIsTerminal() {
        return ownsStreams() && Boolean.getBoolean("tenon.terminal.output");
    }

    /** Like the shell, this prefers $PWD, which keeps the symbolic links that the user went through. */
    @Override
    public String workingDirectory() {
        Path actual = folder.toAbsolutePath();
        String named = environment("PWD");
        try {
            return named.startsWith("/") && Files.isSameFile(Path.of(named), actual)
                    ? named
                    : actual.normalize().toString();
        } catch (IOException | InvalidPathException e) {
            return actual.normalize().toString();
        }
    }

    @Override
    public String environment(String name) {
        return Objects.requireNonNullElse(System.getenv(name), "");
    }

    @Override
    public String triple() {
        return System.getProperty("os.arch").replace("amd64", "x86_64") + "-linux-gnu";
    }

    private Path resolve(String name) throws IOException {
        try {
            return folder.resolve(name);
        } catch (InvalidPathException e) {
            throw new IOException("the name cannot be used on this system", e);
        }
    }

    private static IOException withoutName(FileSystemException e) {
        String reason = e instanceof NoSuchFileException
                ? "No such file or directory"
                : e instanceof AccessDeniedException ? "Permission denied" : e.getReason();
        return new IOException(reason, e);
    }

    /** A closed pipe leaves nobody to tell, and must not spoil the object. */
    private static void send(OutputStream stream, byte[] text) {
        new PrintStream(stream, true, UTF_8).write(text, 0, text.length);
    }

    InputStream input() {
        return in;
    }

    Path folder() {
        return folder.toAbsolutePath();
    }
}
