package dev.tenon.cli;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** One request of Bazel's worker protocol. Fields that Tenon has no use for, such as the inputs' digests, are skipped. */
record WorkRequest(List<String> arguments, int id, String folder, boolean cancels) {

    static WorkRequest read(JsonParser json) throws IOException {
        require(json, json.nextToken() == JsonToken.START_OBJECT, "a request is a JSON object");
        List<String> arguments = new ArrayList<>();
        int id = 0;
        String folder = "";
        boolean cancels = false;
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String field = json.currentName();
            json.nextToken();
            switch (field) {
                case "arguments" -> readStrings(json, arguments);
                case "requestId" -> id = json.getIntValue();
                case "sandboxDir" -> folder = string(json);
                case "cancel" -> cancels = json.getBooleanValue();
                default -> json.skipChildren();
            }
        }
        require(json, json.nextToken() == null, "a line holds one request");
        return new WorkRequest(arguments, id, folder, cancels);
    }

    private static void readStrings(JsonParser json, List<String> strings) throws IOException {
        require(json, json.currentToken() == JsonToken.START_ARRAY, "the arguments are an array");
        while (json.nextToken() != JsonToken.END_ARRAY) {
            strings.add(string(json));
        }
    }

    private static String string(JsonParser json) throws IOException {
        require(json, json.currentToken() == JsonToken.VALUE_STRING, "a string was expected");
        return json.getText();
    }

    private static void require(JsonParser json, boolean condition, String message) throws JsonParseException {
        if (!condition) {
            throw new JsonParseException(json, message);
        }
    }
}
