package dev.tenon.samples;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Asks GNU as for the bytes of many lines at once. */
final class GnuAs {
    private static final int BATCH = 1000;
    private static final Pattern ERROR = Pattern.compile("(?im)^t\\.s:(\\d+): (error|internal error|fatal error)");

    private final Path folder;
    private final Map<Sample, String> answers = new HashMap<>();

    /** The folder is for its scratch files. */
    GnuAs(Path folder) {
        this.folder = folder;
    }

    /** The same lines, with the bytes that GNU as gives them. */
    List<Sample> record(List<Sample> samples) throws IOException, InterruptedException {
        for (List<Sample> group : SampleFiles.bySetting(samples).values()) {
            if (!run(group.get(0).setting(), List.of()).isEmpty()) {
                throw new IOException("GNU as fails with no source but the heading "
                        + group.get(0).setting());
            }
            int batch = group.get(0).setting().hasSections() ? BATCH : 1;
            for (int start = 0; start < group.size(); start += batch) {
                ask(group.subList(start, Math.min(group.size(), start + batch)));
            }
        }
        return samples.stream().map(sample -> sample.with(answers.get(sample))).toList();
    }

    /** One line's error may come of the line before it, so a line is refused only when it fails alone. */
    private void ask(List<Sample> samples) throws IOException, InterruptedException {
        String failure = samples.isEmpty() ? "" : run(samples.get(0).setting(), samples);
        if (failure.isEmpty()) {
            return;
        }
        if (samples.size() == 1) {
            answers.put(samples.get(0), Sample.REFUSED);
            return;
        }
        Set<Integer> blamed = ERROR.matcher(failure)
                .results()
                .map(error -> Integer.parseInt(error.group(1)) / 2 - 1)
                .collect(Collectors.toSet());
        List<Sample> rest = new ArrayList<>();
        for (int i = 0; i < samples.size(); i++) {
            if (blamed.contains(i)) {
                ask(List.of(samples.get(i)));
            } else {
                rest.add(samples.get(i));
            }
        }
        int half = rest.size() == samples.size() ? rest.size() / 2 : 0;
        ask(rest.subList(0, half));
        ask(rest.subList(half, rest.size()));
    }

    /** Notes the bytes and returns nothing, or returns the messages of a failure. */
    private String run(Setting setting, List<Sample> samples) throws IOException, InterruptedException {
        StringBuilder source = new StringBuilder(setting.preamble() + "\n");
        for (int i = 0; i < samples.size(); i++) {
            source.append(Sample.inSection(Sample.SECTION + i, samples.get(i).line()));
        }
        boolean isAlone = samples.size() == 1 && !setting.hasSections();
        Files.writeString(folder.resolve("t.s"), isAlone ? samples.get(0).source() : source);
        List<String> command = new ArrayList<>(List.of(setting.triple() + "-as", "t.s", "-o", "t.o"));
        command.addAll(setting.options());
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().put("LC_ALL", "C");
        Process process = builder.start();
        String messages = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            return messages + "\n";
        }
        if (!setting.hasSections()) {
            byte[] object = Files.readAllBytes(folder.resolve("t.o"));
            samples.forEach(sample -> answers.put(sample, Sample.bytesIn(object)));
            return "";
        }
        Sample.read(Files.readAllBytes(folder.resolve("t.o"))).sections().stream()
                .filter(section -> section.name().startsWith(Sample.SECTION))
                .forEach(section -> answers.put(
                        samples.get(Integer.parseInt(section.name().substring(Sample.SECTION.length()))),
                        Sample.bytesOf(section)));
        return "";
    }
}
