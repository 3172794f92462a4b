package dev.tenon.source.text;

/** The bytes of a file, which need not all be in memory at once. They can be asked for only once. */
public interface Content {
    /** Takes the pieces in order. It must not keep the array. */
    interface Sink {
        void take(byte[] bytes, int count);
    }

    int size();

    void writeTo(Sink sink);

    default byte[] toArray() {
        Bytes all = new Bytes(size());
        writeTo((bytes, count) -> all.add(bytes, 0, count));
        return all.array();
    }

    static Content of(byte[] whole) {
        return new Content() {
            @Override
            public int size() {
                return whole.length;
            }

            @Override
            public void writeTo(Sink sink) {
                sink.take(whole, whole.length);
            }

            @Override
            public byte[] toArray() {
                return whole;
            }
        };
    }
}
