package dev.tenon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkerTest {
    @TempDir
    Path folder;

    private String request(int id, String source) {
        return "{\"arguments\":[\"as\",\"--target=arm-none-eabi\",\"%s\",\"-o\",\"%d.o\"],\"inputs\":[{\"path\":\"x\"}],\"requestId\":%d,\"sandboxDir\":\"%s\"}\n"
                .formatted(source, id, id, folder);
    }

    private static List<String> serve(String requests) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new Worker(List.of()).serve(new ByteArrayInputStream(requests.getBytes(UTF_8)), out);
        return out.toString(UTF_8).lines().toList();
    }

    @Test
    void everyMultiplexedRequestIsAnswered() throws IOException {
        Files.writeString(folder.resolve("a.s"), "nop\n");
        StringBuilder requests = new StringBuilder();
        Set<String> expected = new HashSet<>();
        for (int id = 0; id < 40; id++) {
            requests.append(request(id, "a.s"));
            expected.add("{\"exitCode\":0,\"output\":\"\",\"requestId\":" + id + "}");
        }
        assertEquals(expected, new HashSet<>(serve(requests.toString())));
        assertArrayEquals(Files.readAllBytes(folder.resolve("0.o")), Files.readAllBytes(folder.resolve("39.o")));
    }

    @Test
    void aBadRequestDoesNotStopTheWorker() throws IOException {
        Files.writeString(folder.resolve("b.s"), ".error \"\\\"x\\\"\"\n");
        List<String> answers = serve("[1\n{\"arguments\":3}\n" + request(0, "b.s"));
        assertEquals(3, answers.size());
        assertTrue(answers.stream().allMatch(answer -> answer.startsWith("{\"exitCode\":1,")));
        assertTrue(answers.get(2).contains("b.s:1:1: Error: \\\"x\\\"\\n"), answers.get(2));
    }

    @Test
    void requestsNeedNoLineFeedAndAFaultyOneKeepsItsId() throws IOException {
        Files.writeString(folder.resolve("a}.s"), "nop\n");
        List<String> answers =
                serve(request(0, "a}.s").strip() + "{\"arguments\":3,\"requestId\":7}" + request(0, "a}.s"));
        assertEquals(3, answers.size());
        assertEquals(answers.get(0), answers.get(2));
        assertTrue(answers.get(0).startsWith("{\"exitCode\":0,"));
        assertTrue(answers.get(1).endsWith("\"requestId\":7}"), answers.get(1));
    }
}
