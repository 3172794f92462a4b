package dev.tenon.dialect.gnu.listing;

import dev.tenon.assembly.layout.Fragment;
import dev.tenon.assembly.section.Section;
import dev.tenon.source.diagnostics.Report;
import dev.tenon.source.text.FileSource;
import dev.tenon.source.text.SourceFile;
import dev.tenon.source.text.Text;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes the lines of a listing: number, address, bytes and source. */
public final class ListingWriter {
    private static final int NUMBER_COLUMNS = 4;
    private static final int ADDRESS_COLUMNS = 4;
    private static final int FILE_NAME_COLUMNS = 13;

    private final Listing listing;
    private final ListingOptions options;
    private final ListingPages pages;
    private final List<Report> reports;
    private final FileSource files;
    private final int sourceWidth;
    private final int wordSize;

    /** How many lines of each file have been dealt with. */
    private final Map<SourceFile, Integer> linesDone = new HashMap<>();

    private final Map<String, SourceFile> compiledFiles = new HashMap<>();
    private String lastCompiledPlace = "";
    private int index;

    public ListingWriter(
            Listing listing,
            ListingOptions options,
            ListingPages pages,
            List<Report> reports,
            FileSource files,
            int wordSize) {
        this.wordSize = wordSize;
        this.listing = listing;
        this.options = options;
        this.pages = pages;
        this.reports = reports;
        this.files = files;
        this.sourceWidth = Math.min(options.sourceWidth, listing.pageWidth) - 1;
    }

    public void write() {
        pages.startPage(0);
        for (index = 0; index < listing.lines.size(); index++) {
            ListedLine line = listing.lines.get(index);
            pages.noteTitles(line);
            if (options.has('h') && !line.compiledFile.isEmpty()) {
                writeCompiledSource(line);
            }
            int done = linesDone.getOrDefault(line.file, 0);
            linesDone.put(line.file, Math.max(done, line.line));
            if (!line.hidden) {
                writeLine(line, done);
            }
            if (line.endsPage && !line.hidden) {
                pages.startPage(index + 1);
            }
        }
    }

    private void writeLine(ListedLine line, int done) {
        byte[] bytes = bytesOf(line);
        for (int number = done + 1; number <= line.line; number++) {
            writeRows(line, number, number == line.line ? bytes : new byte[0], sourceOf(line.file, number));
        }
        if (line.expansion != null) {
            writeRows(line, line.line, bytes, line.expansion);
        }
    }

    private void writeRows(ListedLine line, int number, byte[] bytes, byte[] source) {
        String prefix = Text.padLeft(" " + number, NUMBER_COLUMNS, ' ') + " ";
        String address = Text.hexDigits(line.first.address() >> listing.addressPower(), ADDRESS_COLUMNS);
        String noAddress = " ".repeat(ADDRESS_COLUMNS);
        int shown = options.firstLineWords(wordSize) * wordSize;
        String words = words(bytes, 0, shown);
        pages.out.add(prefix + (bytes.length == 0 ? noAddress : address + " ") + words);
        pages.out.addRepeated(' ', Math.max(0, options.firstLineWords(wordSize) * (2 * wordSize + 1) - words.length()));
        pages.out.add('\t');
        pages.out.add(source);
        pages.endLine(index);
        if (bytes.length > 0) {
            writeReports(line);
        }
        int step = Math.max(1, options.laterLineWords(wordSize)) * wordSize;
        for (; shown < bytes.length; shown += step) {
            pages.out.add(prefix + noAddress + " " + words(bytes, shown, shown + step));
            pages.endLine(index);
        }
    }

    private void writeReports(ListedLine line) {
        int end = index + 1 < listing.lines.size() ? listing.lines.get(index + 1).earlierReports : reports.size();
        for (Report report : reports.subList(line.earlierReports, end)) {
            pages.out.add("****  " + (report.error() ? "Error: " : "Warning: ") + Text.printable(report.message()));
            pages.endLine(index);
        }
    }

    private void writeCompiledSource(ListedLine line) {
        SourceFile file = compiledFiles.computeIfAbsent(line.compiledFile, this::readIfPossible);
        String place = line.compiledLine + ":" + line.compiledFile;
        if (place.equals(lastCompiledPlace)) {
            return;
        }
        lastCompiledPlace = place;
        int done = linesDone.getOrDefault(file, 0);
        linesDone.put(file, Math.max(done, line.compiledLine));
        String name = Text.printable(file.name())
                + " ".repeat(Math.max(0, FILE_NAME_COLUMNS - file.name().length()));
        int last = file.content().length == 0 ? 0 : Math.min(line.compiledLine, file.lineCount());
        for (int number = Math.max(1, Math.min(done + 1, line.compiledLine)); number <= last; number++) {
            pages.out.add(Text.padLeft(Integer.toString(number), NUMBER_COLUMNS, ' ') + ":" + name + " **** ");
            pages.out.add(sourceOf(file, number));
            pages.endLine(index);
        }
    }

    /** The compiler's source need not be on this machine, and a listing does without it then. */
    private SourceFile readIfPossible(String name) {
        try {
            return new SourceFile(name, files.read(name));
        } catch (IOException e) {
            return new SourceFile(name, new byte[0]);
        }
    }

    private byte[] sourceOf(SourceFile file, int number) {
        int start = file.lineStart(number);
        int end = file.lineEnd(number);
        if (end > start && file.content()[end - 1] == '\r') {
            end--;
        }
        return Arrays.copyOfRange(file.content(), start, Math.max(start, Math.min(end, start + sourceWidth)));
    }

    private byte[] bytesOf(ListedLine line) {
        Section section = line.first.section();
        Fragment last =
                index == listing.lines.size() - 1 ? line.first.subsection().lastFragment() : line.last;
        long start = line.first.address();
        long most = (options.firstLineWords(wordSize) + (long) options.laterLines * options.laterLineWords(wordSize))
                * wordSize;
        long size = Math.min(last.tailAddress() + last.tailSize() - start, most);
        byte[] bytes = new byte[(int) Math.max(0, Math.min(size, Short.MAX_VALUE))];
        if (start + bytes.length <= section.content().length) {
            System.arraycopy(section.content(), (int) start, bytes, 0, bytes.length);
        }
        return bytes;
    }

    private String words(byte[] bytes, int start, int end) {
        StringBuilder text = new StringBuilder();
        for (int i = start; i < Math.min(end, bytes.length); i++) {
            text.append(Text.upper(Text.hexDigits(Byte.toUnsignedInt(bytes[i]), 2)));
            text.append((i + 1) % wordSize == 0 ? " " : "");
        }
        return text.toString();
    }
}
