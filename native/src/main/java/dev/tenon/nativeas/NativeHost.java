package dev.tenon.nativeas;

import dev.tenon.command.Host;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Content;
import dev.tenon.source.text.Text;
import java.io.IOException;
import org.teavm.interop.Address;

/** Files and streams through libc. */
final class NativeHost implements Host {
    private static final int STANDARD_INPUT = 0;
    private static final int STANDARD_OUTPUT = 1;
    private static final int STANDARD_ERROR = 2;
    private static final int CHUNK = 1 << 16;
    private static final int SMALLEST_MAPPED = 1 << 17;
    private static final long LARGEST_FILE = 1L << 30;

    static String string(Address text) {
        Bytes bytes = new Bytes();
        for (int at = 0; text.add(at).getByte() != 0; at++) {
            bytes.add(text.add(at).getByte());
        }
        return bytes.toText();
    }

    @Override
    public byte[] read(String name) throws IOException {
        byte[] path = terminated(name);
        int file = check(Libc.open(Address.ofData(path)));
        try {
            return readAll(file);
        } finally {
            Libc.close(file);
        }
    }

    @Override
    public byte[] readStandardInput() throws IOException {
        return readAll(STANDARD_INPUT);
    }

    @Override
    public void write(String name, Content content) throws IOException {
        byte[] path = terminated(name);
        check(Libc.beginOutput(Address.ofData(path)));
        content.writeTo((bytes, count) -> Libc.addOutput(Address.ofData(bytes), count));
        check(Libc.endOutput(Address.ofData(path)));
    }

    @Override
    public void remove(String name) {
        byte[] path = terminated(name);
        Libc.remove(Address.ofData(path));
    }

    @Override
    public void guard(String name) {
        byte[] path = terminated(name);
        Libc.guard(Address.ofData(path));
    }

    @Override
    public void release(String name) {
        Libc.release();
    }

    @Override
    public boolean isSameFile(String first, String second) {
        byte[] firstPath = terminated(first);
        byte[] secondPath = terminated(second);
        return Libc.sameFile(Address.ofData(firstPath), Address.ofData(secondPath)) != 0;
    }

    @Override
    public void print(byte[] text) {
        Libc.write(STANDARD_OUTPUT, Address.ofData(text), text.length);
    }

    @Override
    public void printError(byte[] text) {
        Libc.write(STANDARD_ERROR, Address.ofData(text), text.length);
    }

    @Override
    public boolean errorsGoToTerminal() {
        return Libc.isTerminal(STANDARD_ERROR) != 0;
    }

    @Override
    public String workingDirectory() {
        return string(Libc.workingDirectory());
    }

    @Override
    public String environment(String name) {
        byte[] terminated = terminated(name);
        return string(Libc.environment(Address.ofData(terminated)));
    }

    @Override
    public String triple() {
        return string(Libc.machine()) + "-linux-gnu";
    }

    /** Nothing may be allocated after this. */
    void saveImage(String dataFile, String heapFile) throws IOException {
        byte[] dataPath = terminated(dataFile);
        byte[] heapPath = terminated(heapFile);
        check(Libc.saveImage(Address.ofData(dataPath), Address.ofData(heapPath)));
    }

    /** A large file is mapped, a small one read straight into an array of its size, and a pipe chunk by chunk. */
    private static byte[] readAll(int file) throws IOException {
        long size = Libc.size(file);
        requireHoldable(size);
        byte[] mapped =
                size >= SMALLEST_MAPPED && file != STANDARD_INPUT ? Libc.map(file, (int) size, new byte[0]) : null;
        if (mapped != null) {
            return mapped;
        }
        byte[] chunk = new byte[size > 0 ? (int) size : CHUNK];
        int count = check(Libc.read(file, Address.ofData(chunk), chunk.length));
        if (count == size) {
            return size > 0 ? chunk : new byte[0];
        }
        Bytes all = new Bytes();
        while (count > 0) {
            requireHoldable((long) all.size() + count);
            all.add(chunk, 0, count);
            count = check(Libc.read(file, Address.ofData(chunk), chunk.length));
        }
        return all.toArray();
    }

    private static void requireHoldable(long size) throws IOException {
        if (size > LARGEST_FILE) {
            throw new IOException("it is larger than 1 GiB");
        }
    }

    private static int check(int result) throws IOException {
        if (result < 0) {
            throw new IOException(string(Libc.lastError()));
        }
        return result;
    }

    private static byte[] terminated(String text) {
        return Text.encode(text + '\0');
    }
}
