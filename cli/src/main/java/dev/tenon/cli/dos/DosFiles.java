package dev.tenon.cli.dos;

import dev.tenon.source.Text;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** The files of a program, which must be inside one folder. Names are found whatever their case. */
final class DosFiles {
    /** A call that has failed, with DOS's number for the reason. */
    static final class Failure extends Exception {
        private static final long serialVersionUID = 1;

        final int code;

        Failure(int code) {
            this.code = code;
        }
    }

    static final int BAD_FUNCTION = 1;
    static final int ACCESS_DENIED = 5;
    static final int FIRST_HANDLE = 5;

    private static final int FILE_NOT_FOUND = 2;
    private static final int PATH_NOT_FOUND = 3;
    private static final int TOO_MANY_FILES = 4;
    private static final int BAD_HANDLE = 6;
    private static final int BAD_ACCESS = 12;
    private static final int FILE_EXISTS = 80;
    private static final int MOST_HANDLES = 20;
    private static final int READ_AND_WRITE = 2;

    private record Open(RandomAccessFile file, boolean mayRead) {}

    private final Path folder;
    private final Map<Integer, Open> handles = new HashMap<>();

    DosFiles(Path folder) {
        this.folder = folder;
    }

    int create(String name, boolean mustBeNew) throws Failure, IOException {
        Path path = resolve(name);
        if (mustBeNew && Files.exists(path)) {
            throw new Failure(FILE_EXISTS);
        }
        int handle = open(path, READ_AND_WRITE);
        of(handle).file.setLength(0);
        return handle;
    }

    /** The access is 0 to read, 1 to write, or 2 for both. */
    int open(String name, int access) throws Failure, IOException {
        if (access > READ_AND_WRITE) {
            throw new Failure(BAD_ACCESS);
        }
        return open(existing(name), access);
    }

    void close(int handle) throws Failure, IOException {
        of(handle).file.close();
        handles.remove(handle);
    }

    void closeAll() throws IOException {
        for (Open open : handles.values()) {
            open.file.close();
        }
    }

    byte[] read(int handle, int count) throws Failure, IOException {
        if (!of(handle).mayRead) {
            throw new Failure(ACCESS_DENIED);
        }
        byte[] bytes = new byte[count];
        return Arrays.copyOf(bytes, Math.max(0, of(handle).file.read(bytes)));
    }

    /** Writing nothing ends the file where it stands. */
    void write(int handle, byte[] bytes) throws Failure, IOException {
        RandomAccessFile file = of(handle).file;
        if (bytes.length == 0) {
            file.setLength(file.getFilePointer());
        }
        file.write(bytes);
    }

    /** The distance is counted from the start (0), from the current place (1) or from the end (2). */
    long seek(int handle, int from, int distance) throws Failure, IOException {
        RandomAccessFile file = of(handle).file;
        if (from > 2) {
            throw new Failure(BAD_FUNCTION);
        }
        file.seek(distance + (from == 0 ? 0 : from == 1 ? file.getFilePointer() : file.length()));
        return file.getFilePointer();
    }

    void delete(String name, boolean isFolder) throws Failure, IOException {
        Path path = existing(name);
        if (Files.isDirectory(path) != isFolder || path.equals(folder.toRealPath())) {
            throw new Failure(ACCESS_DENIED);
        }
        Files.delete(path);
    }

    void makeFolder(String name) throws Failure, IOException {
        Files.createDirectory(resolve(name));
    }

    void rename(String from, String to) throws Failure, IOException {
        Files.move(existing(from), resolve(to));
    }

    private int open(Path path, int access) throws Failure, IOException {
        int handle = FIRST_HANDLE;
        while (handles.containsKey(handle)) {
            handle++;
        }
        if (handle == MOST_HANDLES || (Files.exists(path) && !Files.isRegularFile(path))) {
            throw new Failure(handle == MOST_HANDLES ? TOO_MANY_FILES : ACCESS_DENIED);
        }
        handles.put(handle, new Open(new RandomAccessFile(path.toFile(), access == 0 ? "r" : "rw"), access != 1));
        return handle;
    }

    private Open of(int handle) throws Failure {
        Open open = handles.get(handle);
        if (open == null) {
            throw new Failure(BAD_HANDLE);
        }
        return open;
    }

    private Path existing(String name) throws Failure, IOException {
        Path path = resolve(name);
        if (!Files.exists(path)) {
            throw new Failure(FILE_NOT_FOUND);
        }
        return path;
    }

    /** The folder counts as the root of drive C. Neither ".." nor a symbolic link leads out of it. */
    private Path resolve(String name) throws Failure, IOException {
        Path root = folder.toRealPath();
        Path path = root;
        for (String part : Text.split(name.replaceFirst("^[cC]:", "").replace('\\', '/'), '/')) {
            if (!Files.isDirectory(path) || part.matches(".*[:*?<>|\"\\p{Cntrl}].*")) {
                throw new Failure(PATH_NOT_FOUND);
            }
            path = find(path, part);
            if (Files.isSymbolicLink(path) && !Files.exists(path)) {
                throw new Failure(ACCESS_DENIED);
            }
            path = Files.exists(path) ? path.toRealPath() : path.normalize();
            if (!path.startsWith(root)) {
                throw new Failure(ACCESS_DENIED);
            }
        }
        return path;
    }

    private static Path find(Path parent, String name) throws IOException {
        Path exact = parent.resolve(name);
        if (Files.exists(exact, LinkOption.NOFOLLOW_LINKS)) {
            return exact;
        }
        try (Stream<Path> entries = Files.list(parent)) {
            return entries.filter(entry -> entry.getFileName().toString().equalsIgnoreCase(name))
                    .sorted()
                    .findFirst()
                    .orElse(exact);
        }
    }
}
